namespace Dispatch.Model;

/// <summary>Hears the decisions that a <see cref="Dispatcher"/> has accepted, after they have taken effect.</summary>
internal interface IDispatchListener
{
    void Planned(Taxi taxi);

    void Sent(Taxi taxi, Place destination);

    void Rejected(Request request, RejectionReason reason);

    void Held(Request request, Instant until);

    void BarelyServed(Request request);
}
