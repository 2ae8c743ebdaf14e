using Dispatch.Model;

namespace Dispatch.Allocators.Reordering;

/// <summary>The link times, in milliseconds, between a new request's two stops and other places.</summary>
internal sealed class RequestLinks(Dispatcher dispatcher)
{
    private const int DrivesKept = 8;

    // In a city, many requests look at a taxi before it reaches its next junction.
    private readonly (Place From, Place To, Duration Drive)[] _ownDrives = new (Place, Place, Duration)[dispatcher.Taxis.Count * DrivesKept];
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

    /// <summary>The link from a taxi's start to the stop at this index of its plan.</summary>
    public long ToOwnStop(Taxi taxi, PlanStart start, int index)
    {
        Place stop = taxi.Stops[index].Place;
        ref (Place From, Place To, Duration Drive) known = ref _ownDrives[(taxi.Id * DrivesKept) + (index % DrivesKept)];
        if (known.From != start.Place || known.To != stop)
        {
            known = (start.Place, stop, dispatcher.TravelTimes.Between(start.Place, stop));
        }

        return start.Place == stop ? 0 : (start.Halt + known.Drive).Milliseconds;
    }
}
