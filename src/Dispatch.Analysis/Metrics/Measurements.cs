using Dispatch.Model;

namespace Dispatch.Analysis.Metrics;

/// <summary>The distributions and totals of a run from which its metrics are read.</summary>
internal sealed class Measurements
{
    /// <param name="tally">The finished run.</param>
    /// <param name="runtimes">The allocator's milliseconds per request, which no event log holds.</param>
    public Measurements(Tally tally, IReadOnlyList<float> runtimes)
    {
        Tally = tally;
        Served = [.. tally.Trips.Where(trip => trip.IsServed)];
        Waits = new Sample(Served.Select(trip => trip.Wait?.Seconds));
        Delays = new Sample(Served.Select(trip => trip.Delay?.Seconds));
        Speeds = new Sample(Served.Select(trip => trip.Speed));
        Runtimes = new Sample(runtimes.Select(runtime => (double?)runtime));
    }

    public Tally Tally { get; }

    public IReadOnlyList<Trip> Trips => Tally.Trips;

    public IReadOnlyList<Trip> Served { get; }

    /// <summary>Seconds, of the served requests.</summary>
    public Sample Waits { get; }

    /// <summary>Seconds, of the served requests.</summary>
    public Sample Delays { get; }

    /// <summary>Metres a second, of the served requests.</summary>
    public Sample Speeds { get; }

    /// <summary>Milliseconds, of all requests.</summary>
    public Sample Runtimes { get; }

    public double Kilometres(Func<TaxiTotals, Distance> of) => Tally.Taxis.Sum(taxi => of(taxi).Millimetres) / 1e6;
}
