namespace Dispatch.Model;

/// <summary>The probe of travel times that have no faster way than one pair at a time.</summary>
internal sealed class PairwiseProbe(ITravelTimes times) : ITravelProbe
{
    private Place _pinned;

    public void Pin(Place place) => _pinned = place;

    public Duration TimeFrom(Place origin) => times.Between(origin, _pinned);

    public Duration TimeTo(Place destination) => times.Between(_pinned, destination);
}
