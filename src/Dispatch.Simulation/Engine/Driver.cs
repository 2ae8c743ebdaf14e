using System.Runtime.InteropServices;
using Dispatch.Model;
using Dispatch.Roads;
using Dispatch.Simulation.Events;

namespace Dispatch.Simulation.Engine;

/// <summary>Carries out one taxi's plan: drives to the next stop junction by junction, halts, waits and serves.</summary>
internal sealed class Driver(Taxi taxi, Dispatcher dispatcher, Router router, IDriverRoutes? ownRoutes, EventSink events)
{
    private readonly List<Waypoint> _route = [];
    private Place _routeEnd;
    private int _nextWaypoint;

    // The drive under way, up to the place that the taxi is heading for. Empty while the taxi stands.
    private readonly List<Place> _driven = [];
    private Instant _departure;
    private Distance _length;
    private Distance _lastHop;

    /// <summary>The alarm that <see cref="SetAlarm"/> last gave; any other of this taxi's is out of date.</summary>
    public Alarm Alarm { get; private set; } = Alarm.None;

    private Place Goal => taxi.Stops is [var next, ..] ? next.Place : taxi.Destination ?? taxi.Place;

    /// <summary>Works out what the taxi does next.</summary>
    public Alarm SetAlarm()
    {
        Place goal = Goal;
        bool isDriving = _driven.Count > 0;
        return Alarm =
            goal != taxi.Place ? Alarm.ToDepart(Instant.Max(taxi.ArrivesAt, taxi.HaltEndsAt), taxi, isDriving && HasRouteTo(goal))
            : isDriving || taxi.Destination is not null ? Alarm.ToAct(taxi.ArrivesAt, taxi)
            : taxi.Stops is [var next, ..] ? Alarm.ToAct(next.Time, taxi)
            : Alarm.None;
    }

    /// <summary>Does what the alarm was set for. A moving taxi passes every junction that it leaves before <paramref name="tick"/>.</summary>
    public void Act(Instant tick)
    {
        if (Alarm.IsDeparture)
        {
            DriveOn(Alarm.Time, tick);
        }
        else if (_driven.Count > 0 || taxi.Stops.IsEmpty)
        {
            taxi.Destination = null;
            EndDrive(Alarm.Time);
        }
        else
        {
            Stop stop = taxi.ServeNextStop(dispatcher.StopTime);
            events.Stopped(Alarm.Time, taxi.Id, new StopEntry(stop.Request.Id, stop.IsPickup));
        }
    }

    /// <summary>Logs the drive under way as far as the last junction passed.</summary>
    public void CutOff(Instant time)
    {
        if (_driven.Count > 0 && taxi.ArrivesAt > time)
        {
            _driven.RemoveAt(_driven.Count - 1);
            _length -= _lastHop;
        }

        EndDrive(time);
    }

    private void DriveOn(Instant time, Instant tick)
    {
        if (!Alarm.IsPassing && !HasRouteTo(Goal))
        {
            ChooseRoute(Goal);
        }

        if (_driven.Count == 0)
        {
            (_departure, _length) = (time, Distance.Zero);
        }

        do
        {
            Waypoint behind = _nextWaypoint == 0 ? default : _route[_nextWaypoint - 1];
            Waypoint ahead = _route[_nextWaypoint++];
            time += ahead.Elapsed - behind.Elapsed;
            _lastHop = ahead.Travelled - behind.Travelled;
            _length += _lastHop;
            _driven.Add(ahead.Place);
        }
        while (time < tick && _driven[^1] != _routeEnd);

        dispatcher.Move(taxi, _driven[^1], time);
        if (ownRoutes is not null)
        {
            dispatcher.Reschedule(taxi);
        }
    }

    private bool HasRouteTo(Place goal) => _nextWaypoint < _route.Count && _routeEnd == goal;

    private void ChooseRoute(Place goal)
    {
        (_nextWaypoint, _routeEnd) = (0, goal);
        if (ownRoutes is null)
        {
            router.FindPath(taxi.Place, goal, _route);
        }
        else
        {
            ownRoutes.FindPath(taxi.Place, goal, _route);
        }
    }

    private void EndDrive(Instant time)
    {
        if (_driven.Count > 0)
        {
            events.Drove(time, new DriveEntry(taxi.Id, _departure, _length, CollectionsMarshal.AsSpan(_driven)));
            _driven.Clear();
        }
    }
}
