using Dispatch.Model;

namespace Dispatch.Simulation.Engine;

/// <summary>Moves the fleet through time. Only taxis with something to do cost anything.</summary>
internal sealed class Traffic(Driver[] drivers)
{
    // Passing a junction logs nothing and draws no route, so those alarms, the great majority, need no order.
    private readonly TimingWheel _passing = new();
    private readonly PriorityQueue<int, Alarm> _ordered = new();

    /// <summary>When a taxi last arrived or served a stop.</summary>
    public Instant LastAction { get; private set; }

    /// <summary>Has a taxi take up its changed plan at <paramref name="now"/>.</summary>
    public void Redirect(Taxi taxi, Instant now)
    {
        taxi.ArrivesAt = Instant.Max(taxi.ArrivesAt, now);
        drivers[taxi.Id].SetAlarm();
        File(drivers[taxi.Id].Alarm);
    }

    /// <summary>Does all that comes before the decisions of a tick.</summary>
    public void AdvanceTo(Instant tick)
    {
        foreach (Alarm alarm in _passing.TakeBefore(tick))
        {
            Ring(alarm, tick);
        }

        while (_ordered.TryPeek(out _, out Alarm alarm) && alarm.RingsBefore(tick))
        {
            _ordered.Dequeue();
            Ring(alarm, tick);
        }
    }

    /// <summary>Stops the fleet at <paramref name="time"/>, and tells whether any taxi had more to do.</summary>
    public bool CutOff(Instant time)
    {
        Array.ForEach(drivers, driver => driver.CutOff(time));
        return drivers.Any(driver => driver.Alarm != Alarm.None);
    }

    private void Ring(Alarm alarm, Instant tick)
    {
        Driver driver = drivers[alarm.Taxi];
        if (alarm == driver.Alarm)
        {
            driver.Act(tick);
            LastAction = alarm.IsDeparture ? LastAction : alarm.Time;
            File(driver.Alarm);
        }
    }

    private void File(Alarm alarm)
    {
        if (alarm.IsPassing)
        {
            _passing.Add(alarm);
        }
        else if (alarm != Alarm.None)
        {
            _ordered.Enqueue(alarm.Taxi, alarm);
        }
    }
}
