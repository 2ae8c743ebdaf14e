using Dispatch.Model;

namespace Dispatch.Allocators.Reordering;

/// <summary>The link times, in milliseconds, between a new request's two stops and other places.</summary>
internal sealed class RequestLinks(Dispatcher dispatcher)
{
    private readonly ITravelProbe _pickupProbe = dispatcher.TravelTimes.CreateProbe();
    private readonly ITravelProbe _dropoffProbe = dispatcher.TravelTimes.CreateProbe();
    private readonly long _stopTime = dispatcher.StopTime.Milliseconds;
    private Place _pickup;
    private Place _dropoff;

    public long Direct { get; private set; }

    public void Pin(Request request)
    {
        (_pickup, _dropoff) = (request.Pickup, request.Dropoff);
        _pickupProbe.Pin(_pickup);
        _dropoffProbe.Pin(_dropoff);
        Direct = ToDropoff(_pickup);
    }

    public long ToPickup(PlanStart start) => start.Place == _pickup ? 0 : (start.Halt + _pickupProbe.TimeFrom(start.Place)).Milliseconds;

    public long ToPickup(Place stop) => stop == _pickup ? 0 : _stopTime + _pickupProbe.TimeFrom(stop).Milliseconds;

    public long FromPickup(Place stop) => stop == _pickup ? 0 : _stopTime + _pickupProbe.TimeTo(stop).Milliseconds;

    public long ToDropoff(Place stop) => stop == _dropoff ? 0 : _stopTime + _dropoffProbe.TimeFrom(stop).Milliseconds;

    public long FromDropoff(Place stop) => stop == _dropoff ? 0 : _stopTime + _dropoffProbe.TimeTo(stop).Milliseconds;

    /// <summary>The link from a plan's start to one of the taxi's own stops.</summary>
    public long Between(PlanStart start, Place stop) =>
        start.Place == stop ? 0 : (start.Halt + dispatcher.TravelTimes.Between(start.Place, stop)).Milliseconds;
}
