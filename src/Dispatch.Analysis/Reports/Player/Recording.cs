using Dispatch.Model;
using Dispatch.Simulation.Events;

namespace Dispatch.Analysis.Reports.Player;

/// <summary>A drive as numbers in <see cref="Recording.Hops"/>.</summary>
internal sealed record RecordedDrive(Instant Departure, int[] Hops);

internal sealed record RecordedPlan(Instant Time, StopEntry[] Stops);

/// <summary>One taxi within the window.</summary>
internal sealed class RecordedTaxi(Place start)
{
    /// <summary>Where it is before the first of its <see cref="Drives"/>.</summary>
    public Place Start { get; set; } = start;

    public Place Place { get; set; } = start;

    public List<RecordedDrive> Drives { get; } = [];

    /// <summary>The plan in force when the window opens, and each one after it.</summary>
    public List<RecordedPlan> Plans { get; } = [];

    public int OpenStops { get; set; }

    /// <summary>Whether it may be on a drive, which the log tells of only when it ends.</summary>
    public bool MayBeDriving { get; set; }
}

/// <summary>Keeps what the player needs of a run's log, and reads no further than the drives that reach into the window.</summary>
internal sealed class Recording : EventSink
{
    private readonly PlayerWindow _window;
    private readonly Action _finish;
    private readonly RecordedTaxi[] _taxis;
    private readonly Dictionary<(long, long), int> _hopNumbers = [];
    private readonly List<(Place From, Place To)> _hops = [];
    private int? _stillDriving;

    private Recording(ReportedRun run, PlayerWindow window, Action finish)
    {
        (_window, _finish) = (window, finish);
        _taxis = [.. run.Tally.Taxis.Select(taxi => new RecordedTaxi(taxi.Taxi.Start))];
        RejectedAt = new Instant[run.Tally.Trips.Count];
        Array.Fill(RejectedAt, Instant.Never);
    }

    public IReadOnlyList<RecordedTaxi> Taxis => _taxis;

    /// <summary>Each piece of road that is driven, once.</summary>
    public IReadOnlyList<(Place From, Place To)> Hops => _hops;

    /// <summary>By request; <see cref="Instant.Never"/> unless it is rejected by the end of the window.</summary>
    public Instant[] RejectedAt { get; }

    public static Recording Of(ReportedRun run, PlayerWindow window, CancellationToken cancel)
    {
        using var reading = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        Recording recording = new(run, window, reading.Cancel);
        try
        {
            run.Play(recording, reading.Token);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            // The rest of the log lies past the window.
        }

        return recording;
    }

    public override void Planned(Instant time, int taxi, ReadOnlySpan<StopEntry> stops)
    {
        if (time > _window.End)
        {
            return;
        }

        RecordedTaxi recorded = _taxis[taxi];
        (recorded.OpenStops, recorded.MayBeDriving) = (stops.Length, true);
        if (time <= _window.Start)
        {
            recorded.Plans.Clear();
        }

        recorded.Plans.Add(new RecordedPlan(time, stops.ToArray()));
    }

    public override void Sent(Instant time, int taxi, Place destination) => _taxis[taxi].MayBeDriving |= time <= _window.End;

    public override void Rejected(Instant time, int request, RejectionReason reason) =>
        RejectedAt[request] = time <= _window.End ? time : Instant.Never;

    public override void Stopped(Instant time, int taxi, StopEntry stop)
    {
        _taxis[taxi].OpenStops--;
        NoteStandstill(time, _taxis[taxi]);
    }

    public override void Drove(Instant time, DriveEntry drive)
    {
        RecordedTaxi taxi = _taxis[drive.Taxi];
        if (time < _window.Start && drive.Path is [.., var end])
        {
            taxi.Start = taxi.Place = end;
        }
        else if (drive.Departure <= _window.End && !drive.Path.IsEmpty)
        {
            int[] hops = new int[drive.Path.Length];
            for (int i = 0; i < hops.Length; i++)
            {
                hops[i] = NumberOf(taxi.Place, drive.Path[i]);
                taxi.Place = drive.Path[i];
            }

            taxi.Drives.Add(new RecordedDrive(drive.Departure, hops));
        }

        NoteStandstill(time, taxi);
    }

    private void NoteStandstill(Instant time, RecordedTaxi taxi)
    {
        if (time <= _window.End)
        {
            taxi.MayBeDriving = taxi.OpenStops > 0;
            return;
        }

        _stillDriving ??= _taxis.Count(other => other.MayBeDriving);
        _stillDriving -= taxi.MayBeDriving ? 1 : 0;
        taxi.MayBeDriving = false;
        if (_stillDriving == 0)
        {
            _finish();
        }
    }

    private int NumberOf(Place from, Place to)
    {
        if (!_hopNumbers.TryGetValue((from.Id, to.Id), out int number))
        {
            _hopNumbers[(from.Id, to.Id)] = number = _hops.Count;
            _hops.Add((from, to));
        }

        return number;
    }
}
