using Dispatch.RouteChoice.Diagrams;
using Dispatch.RouteChoice.Regions;

namespace Dispatch.RouteChoice.Tests;

/// <summary>The slow twin of the encoding: H1 to H5, quantifier by quantifier.</summary>
internal sealed class PaperClauses(RegionGraph graph, bool[] values)
{
    public bool Hold => H1 && H2 && H3 && H4 && H5;

    private IEnumerable<int> All => Enumerable.Range(0, graph.Count);

    private bool H1 => All.Any(S);

    private bool H2 => All.All(i => !N(i) || Adj(i).Any(N));

    private bool H3 => All.All(i => Pairs(All.Where(other => other != i)).All(pair => !S(i) || !S(pair.One) || !S(pair.Other)));

    private bool H4 => All.All(i => !S(i) || (N(i) && NoTwo(Adj(i))));

    private bool H5 =>
        All.All(i => Adj(i).All(j => !(N(i) && N(j)) || S(i) || (Adj(i).Any(k => k != j && N(k)) && NoTwo(Adj(i).Where(l => l != j)))));

    private static IEnumerable<(int One, int Other)> Pairs(IEnumerable<int> items) =>
        items.SelectMany(one => items.Where(other => other > one).Select(other => (one, other)));

    private bool NoTwo(IEnumerable<int> regions) => Pairs(regions).All(pair => !N(pair.One) || !N(pair.Other));

    private int[] Adj(int region) => graph.NeighboursOf(region);

    private bool N(int region) => values[RelaxedEncoding.Passes(region)];

    private bool S(int region) => values[RelaxedEncoding.EndsIn(region)];
}
