using Dispatch.Model;
using Dispatch.Roads;
using Dispatch.Simulation.Events;

namespace Dispatch.Analysis.Verification;

/// <summary>Follows each taxi over the bare road graph: no jump, no impossible speed, no halt cut short, no work before the shift.</summary>
internal sealed class MovementAudit(RoadNetwork network, Duration stopTime, Findings findings) : EventSink
{
    private readonly List<Position> _taxis = [];
    private readonly List<(Place Pickup, Place Dropoff)> _requests = [];

    public override void TaxiAdded(in TaxiEntry taxi)
    {
        _taxis.Add(new Position(taxi.Name, taxi.ShiftStart) { Place = taxi.Start });
        if (!network.Contains(taxi.Start))
        {
            findings.Add(Check.Movement, $"taxi {taxi.Name} starts off the map");
        }
    }

    public override void Requested(Instant time, in RequestEntry request) => _requests.Add((request.Pickup, request.Dropoff));

    public override void Drove(Instant time, DriveEntry drive)
    {
        Position taxi = _taxis[drive.Taxi];
        if (drive.Departure < taxi.ShiftStart)
        {
            findings.Add(Check.Limits, $"taxi {taxi.Name} drives off at {drive.Departure}, before its shift");
        }

        if (drive.Departure < taxi.FreeAt)
        {
            findings.Add(Check.Speed, $"taxi {taxi.Name} drives off at {drive.Departure}, but is driving or halted until {taxi.FreeAt}");
        }

        (Duration needed, Distance length) = Follow(taxi, drive);
        if (time - drive.Departure < needed)
        {
            findings.Add(Check.Speed, $"taxi {taxi.Name} takes {time - drive.Departure} from {drive.Departure} for a drive that needs {needed}");
        }

        if (length != drive.Length)
        {
            findings.Add(Check.Movement, $"taxi {taxi.Name} logs {drive.Length} from {drive.Departure} for roads of {length}");
        }

        taxi.FreeAt = time;
    }

    public override void Stopped(Instant time, int taxi, StopEntry stop)
    {
        Position position = _taxis[taxi];
        if (position.Place != (stop.IsPickup ? _requests[stop.Request].Pickup : _requests[stop.Request].Dropoff))
        {
            findings.Add(Check.Movement, $"taxi {position.Name} serves a stop at {time} without having driven there");
        }

        if (time < position.ShiftStart)
        {
            findings.Add(Check.Limits, $"taxi {position.Name} serves a stop at {time}, before its shift");
        }

        position.FreeAt = time + stopTime;
    }

    private (Duration Time, Distance Length) Follow(Position taxi, DriveEntry drive)
    {
        (Duration time, Distance length) = (Duration.Zero, Distance.Zero);
        foreach (Place next in drive.Path)
        {
            if (network.TryHop(taxi.Place, next, out Duration hopTime, out Distance hopLength))
            {
                (time, length) = (time + hopTime, length + hopLength);
            }
            else
            {
                findings.Add(Check.Movement, $"taxi {taxi.Name} jumps on its drive from {drive.Departure}: no legal road leads from place {taxi.Place.Id} to {next.Id}");
            }

            taxi.Place = next;
        }

        return (time, length);
    }

    private sealed record Position(string Name, Instant ShiftStart)
    {
        public Place Place { get; set; }

        public Instant FreeAt { get; set; }
    }
}
