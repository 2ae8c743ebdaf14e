namespace Dispatch.Planning.Rebalancing.Mip;

/// <summary>The paper's variable x: a truck of this type drives from one place straight to another.</summary>
internal readonly record struct Arc(int From, int To, int Type)
{
    public static IEnumerable<Arc> AllOf(RebalancingProblem problem) =>
        from start in Enumerable.Range(0, problem.Size)
        from end in Enumerable.Range(0, problem.Size)
        from type in Enumerable.Range(0, problem.Trucks.Length)
        where problem.CanFollow(start, end, problem.Trucks[type].Capacity)
        select new Arc(start, end, type);
}

/// <summary>A valid inequality: the number of these arcs that a plan uses lies in a range.</summary>
internal sealed record ArcCut(Arc[] Arcs, double Least, double Most);
