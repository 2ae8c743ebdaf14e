using Dispatch.Model;
using Dispatch.Simulation.Events;

namespace Dispatch.Analysis.Verification;

/// <summary>Follows each request from its arrival to its end: order, seats, time limits, and nobody lost or counted twice.</summary>
internal sealed class RiderAudit(Findings findings) : EventSink
{
    private readonly List<Cabin> _taxis = [];
    private readonly List<Rider> _riders = [];
    private bool _mayRunLate;

    private enum Stage
    {
        Asked,
        Accepted,
        Aboard,
        Arrived,
        Rejected,
    }

    public override void Started(RunHeader header) => _mayRunLate = header.DriversChooseRoutes;

    public override void TaxiAdded(in TaxiEntry taxi) => _taxis.Add(new Cabin(taxi));

    public override void Requested(Instant time, in RequestEntry request) => _riders.Add(new Rider(request));

    public override void Planned(Instant time, int taxi, ReadOnlySpan<StopEntry> stops)
    {
        Queue<StopEntry> plan = _taxis[taxi].Plan;
        plan.Clear();
        foreach (StopEntry stop in stops)
        {
            plan.Enqueue(stop);
            Rider rider = _riders[stop.Request];
            if (rider.Stage is Stage.Arrived or Stage.Rejected || time < rider.Request.RequestedAt)
            {
                findings.Add(Check.Accounting, $"{rider} is planned at {time}, before it was made or after it has ended");
            }
            else if (rider.Stage == Stage.Asked)
            {
                rider.Stage = Stage.Accepted;
            }
        }
    }

    public override void Rejected(Instant time, int request, RejectionReason reason)
    {
        Rider rider = _riders[request];
        if (rider.Stage != Stage.Asked)
        {
            findings.Add(Check.Accounting, $"{rider} is rejected at {time}, though it was decided before");
        }

        rider.Stage = Stage.Rejected;
    }

    public override void Stopped(Instant time, int taxi, StopEntry stop)
    {
        (Cabin cabin, Rider rider) = (_taxis[taxi], _riders[stop.Request]);
        if (!cabin.Plan.TryDequeue(out StopEntry planned) || planned != stop)
        {
            findings.Add(Check.Order, $"{cabin} serves {rider} at {time}, which is not the next stop of its plan");
        }

        if (time > cabin.Taxi.ShiftEnd && !_mayRunLate)
        {
            findings.Add(Check.Limits, $"{cabin} serves {rider} at {time}, after its shift");
        }

        if (stop.IsPickup)
        {
            Board(time, cabin, rider);
        }
        else
        {
            Leave(time, cabin, rider);
        }
    }

    public override void Ended(Instant time, bool cutOff)
    {
        foreach (Rider rider in _riders.Where(rider => rider.Stage is not (Stage.Arrived or Stage.Rejected)))
        {
            if (!cutOff)
            {
                findings.Add(Check.Accounting, $"{rider} is neither served nor rejected");
            }
            else if (rider.Stage != Stage.Asked && rider.Request.LatestArrival < time && !_mayRunLate)
            {
                findings.Add(Check.Limits, $"{rider} has not arrived at the cut-off, but was promised by {rider.Request.LatestArrival}");
            }
        }
    }

    private void Board(Instant time, Cabin cabin, Rider rider)
    {
        if (rider.Stage != Stage.Accepted)
        {
            findings.Add(Check.Order, $"{rider} boards at {time}, but is not waiting");
        }

        if (time < rider.Request.Earliest || (time > rider.Request.LatestPickup && !_mayRunLate))
        {
            findings.Add(Check.Limits, $"{rider} boards at {time}, outside {rider.Request.Earliest} to {rider.Request.LatestPickup}");
        }

        (rider.Stage, rider.Cabin) = (Stage.Aboard, cabin);
        cabin.People += rider.Request.Party;
        if (cabin.People > cabin.Taxi.Seats)
        {
            findings.Add(Check.Seats, $"{cabin} has {cabin.People} people in {cabin.Taxi.Seats} seats at {time}");
        }
    }

    private void Leave(Instant time, Cabin cabin, Rider rider)
    {
        if (rider.Stage != Stage.Aboard || rider.Cabin != cabin)
        {
            findings.Add(Check.Order, $"{rider} leaves {cabin} at {time}, but is not in it");
            return;
        }

        if (time > rider.Request.LatestArrival && !_mayRunLate)
        {
            findings.Add(Check.Limits, $"{rider} arrives at {time}, but was promised by {rider.Request.LatestArrival}");
        }

        rider.Stage = Stage.Arrived;
        cabin.People -= rider.Request.Party;
    }

    private sealed class Cabin(TaxiEntry taxi)
    {
        public TaxiEntry Taxi { get; } = taxi;

        public Queue<StopEntry> Plan { get; } = [];

        public long People { get; set; }

        public override string ToString() => $"taxi {Taxi.Name}";
    }

    private sealed class Rider(RequestEntry request)
    {
        public RequestEntry Request { get; } = request;

        public Stage Stage { get; set; }

        public Cabin? Cabin { get; set; }

        public override string ToString() => $"request {Request.Name}";
    }
}
