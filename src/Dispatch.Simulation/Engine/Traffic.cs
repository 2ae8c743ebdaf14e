using Dispatch.Model;

namespace Dispatch.Simulation.Engine;

/// <summary>Moves the fleet through time. Only taxis with something to do cost anything.</summary>
internal sealed class Traffic(Driver[] drivers)
{
    private readonly PriorityQueue<int, Alarm> _alarms = new();

    /// <summary>When a taxi last arrived or served a stop.</summary>
    public Instant LastAction { get; private set; }

    /// <summary>Has a taxi take up its changed plan at <paramref name="now"/>.</summary>
    public void Redirect(Taxi taxi, Instant now)
    {
        taxi.ArrivesAt = Instant.Max(taxi.ArrivesAt, now);
        Alarm before = drivers[taxi.Id].Alarm;
        Alarm alarm = drivers[taxi.Id].SetAlarm();
        if (alarm != before && alarm != Alarm.None)
        {
            _alarms.Enqueue(taxi.Id, alarm);
        }
    }

    /// <summary>Does all that comes before the decisions of a tick.</summary>
    public void AdvanceTo(Instant tick)
    {
        while (_alarms.TryPeek(out int taxi, out Alarm alarm) && alarm.RingsBefore(tick))
        {
            Driver driver = drivers[taxi];
            Alarm next = Alarm.None;
            if (alarm == driver.Alarm)
            {
                driver.Act(tick);
                next = driver.SetAlarm();
                LastAction = alarm.Time;
            }

            _ = next == Alarm.None ? _alarms.Dequeue() : _alarms.DequeueEnqueue(taxi, next);
        }
    }

    /// <summary>Stops the fleet at <paramref name="time"/>, and tells whether any taxi had more to do.</summary>
    public bool CutOff(Instant time)
    {
        Array.ForEach(drivers, driver => driver.CutOff(time));
        return drivers.Any(driver => driver.Alarm != Alarm.None);
    }
}
