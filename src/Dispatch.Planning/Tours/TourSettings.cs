namespace Dispatch.Planning.Tours;

/// <summary>All but the first are from "CNF Encodings for the Min-Max Multiple Traveling Salesmen Problem".</summary>
internal enum TourMethod
{
    Auto,
    Arithmetic,
    Guide,
    Acyclic,
    Relative,
    Ip,
}

/// <summary>How to plan tours.</summary>
/// <param name="Vehicles">How many tours; each has at least one stop.</param>
internal sealed record TourSettings(int Vehicles)
{
    public TourMethod Method { get; init; }

    public long Seed { get; init; } = 1;

    public int Threads { get; init; } = Math.Min(8, Environment.ProcessorCount);

    /// <summary>Whether a paper's method starts from the stops in the file's order, dealt out in equal numbers.</summary>
    public bool StartsFromEvenSplit { get; init; }

    /// <summary>Whether a paper's method runs as printed: with no lower bound, symmetry breaking or other aid.</summary>
    public bool IsPlain { get; init; }

    /// <summary>A longest tour at which the default method stops without a proof, to measure the time to a target.</summary>
    public double Target { get; init; }
}

/// <summary>What a solver claims, in the problem's own units.</summary>
/// <param name="Status">Never infeasible, since any order of the stops is a plan.</param>
/// <param name="Tours">Empty if none were found in time.</param>
/// <param name="Longest">The longest tour, with each leg rounded down to the solvers' unit.</param>
/// <param name="LowerBound">No plan's longest tour is shorter.</param>
internal sealed record TourAnswer(PlanStatus Status, int[][] Tours, double Longest, double LowerBound);
