using Dispatch.Model;
using Dispatch.Simulation.Events;

namespace Dispatch.Analysis.Verification;

/// <summary>Checks that time never runs backwards, and that a run is cut off only where its scenario says.</summary>
internal sealed class ClockAudit(Instant? scenarioCutOff, Findings findings) : EventSink
{
    private Instant _now;

    public override void Requested(Instant time, in RequestEntry request) => Pass(time);

    public override void Planned(Instant time, int taxi, ReadOnlySpan<StopEntry> stops) => Pass(time);

    public override void Sent(Instant time, int taxi, Place destination) => Pass(time);

    public override void Held(Instant time, int request, Instant until) => Pass(time);

    public override void Rejected(Instant time, int request, RejectionReason reason) => Pass(time);

    public override void Unproven(Instant time, int request) => Pass(time);

    public override void Drove(Instant time, DriveEntry drive) => Pass(time);

    public override void Stopped(Instant time, int taxi, StopEntry stop) => Pass(time);

    public override void Ended(Instant time, bool cutOff)
    {
        Pass(time);
        if (cutOff && time != scenarioCutOff)
        {
            findings.Add(Check.Log, $"the run is cut off at {time}, which the scenario does not ask for");
        }
    }

    private void Pass(Instant time)
    {
        if (time < _now)
        {
            findings.Add(Check.Log, $"an event at {time} follows one at {_now}");
        }

        _now = time;
    }
}
