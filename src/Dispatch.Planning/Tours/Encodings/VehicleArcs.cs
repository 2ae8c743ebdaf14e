using Dispatch.Sat;
using Dispatch.Sat.Encodings;

namespace Dispatch.Planning.Tours.Encodings;

/// <summary>The variables x, one for each arc and vehicle, with Eqs. 2 to 6. Only subtours remain to be ruled out.</summary>
internal sealed class VehicleArcs : ITourEncoding
{
    private readonly IClauseSink _sink;
    private readonly Literal[][,] _drives;

    public VehicleArcs(IClauseSink sink, int cities, int vehicles, CancellationToken cancellation)
    {
        (_sink, CityCount) = (sink, cities);
        _drives = [.. Enumerable.Range(0, vehicles).Select(_ => ReachabilityLaws.NewTable(sink, cities, (from, to) => from != to))];
        foreach (int vehicle in Vehicles)
        {
            LeavesAndReturnsOnce(vehicle);
        }

        for (int stop = 1; stop < cities; stop++)
        {
            cancellation.ThrowIfCancellationRequested();
            VisitedOnce(stop);
            LeftByItsVisitor(stop);
        }
    }

    public int CityCount { get; }

    public int VehicleCount => _drives.Length;

    public IEnumerable<SoftLeg> SoftLegs =>
        from vehicle in Vehicles
        from origin in Enumerable.Range(0, CityCount)
        from destination in Others(origin)
        select new SoftLeg(vehicle, origin, destination, [!Drives(vehicle, origin, destination)]);

    private IEnumerable<int> Vehicles => Enumerable.Range(0, VehicleCount);

    public Literal Drives(int vehicle, int from, int to) => _drives[vehicle][from, to];

    /// <summary>The arc's variable for each vehicle.</summary>
    public Literal[] AnyDrives(int from, int to) => Array.ConvertAll(_drives, drives => drives[from, to]);

    public Literal DefineVisit(int vehicle, int stop)
    {
        Literal visit = _sink.NewVariable();
        _sink.AddClause([!visit, .. Entering(stop, vehicle)]);
        _sink.AddClause([!visit, .. Leaving(stop, vehicle)]);
        foreach (int driver in Vehicles)
        {
            Array.ForEach([.. Entering(stop, driver), .. Leaving(stop, driver)], arc => _sink.AddClause(!arc, driver == vehicle ? visit : !visit));
        }

        return visit;
    }

    public int[][] Decode(Func<Literal, bool> isTrue) =>
        [.. Vehicles.Select(vehicle => TourWalk.Follow(from => Others(from).First(to => isTrue(Drives(vehicle, from, to)))))];

    private IEnumerable<int> Others(int city) => Enumerable.Range(0, CityCount).Where(other => other != city);

    private Literal[] Leaving(int city, int vehicle) => [.. Others(city).Select(to => Drives(vehicle, city, to))];

    private Literal[] Entering(int city, int vehicle) => [.. Others(city).Select(from => Drives(vehicle, from, city))];

    /// <summary>Eqs. 2 and 3.</summary>
    private void LeavesAndReturnsOnce(int vehicle)
    {
        _sink.AddExactlyOnePairwise(Leaving(0, vehicle));
        _sink.AddExactlyOnePairwise(Entering(0, vehicle));
    }

    /// <summary>Eqs. 4 and 5.</summary>
    private void VisitedOnce(int stop)
    {
        _sink.AddExactlyOnePairwise([.. Vehicles.SelectMany(vehicle => Entering(stop, vehicle))]);
        _sink.AddExactlyOnePairwise([.. Vehicles.SelectMany(vehicle => Leaving(stop, vehicle))]);
    }

    /// <summary>Eq. 6: a vehicle enters a stop if and only if it leaves it.</summary>
    private void LeftByItsVisitor(int stop)
    {
        foreach (int vehicle in Vehicles)
        {
            (Literal[] entering, Literal[] leaving) = (Entering(stop, vehicle), Leaving(stop, vehicle));
            Array.ForEach(entering, arc => _sink.AddClause([!arc, .. leaving]));
            Array.ForEach(leaving, arc => _sink.AddClause([!arc, .. entering]));
        }
    }
}
