using System.Globalization;
using Dispatch.Model;
using Dispatch.RouteChoice.Diagrams;
using Dispatch.RouteChoice.Regions;

namespace Dispatch.RouteChoice.Tests;

public sealed class EncodingTests
{
    [Theory]
    [InlineData(2, 8, 8)]
    [InlineData(3, 94, 94)]
    [InlineData(4, 1216, 1004)]
    public void Grids_have_the_known_numbers_of_models_and_trips(int side, int models, int trips)
    {
        RegionGraph grid = Graphs.Grid(side, side);
        List<bool[]> found = ModelsOf(Compile(grid));
        int[][] refined = [.. found.Select(values => grid.Refine(FirstTerminal(values), region => values[RelaxedEncoding.Passes(region)]))];
        Assert.Equal(models, found.Count);
        Assert.All(found, values => Assert.True(new PaperClauses(grid, values).Hold));
        Assert.All(refined, trip => Assert.True(grid.IsTrip(trip)));
        Assert.Equal(trips, refined.Distinct(TripComparer.Instance).Count());
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Every_model_satisfies_the_reference_clauses(int side)
    {
        int cells = side * side;
        int[][] clauses =
        [
            .. File.ReadLines(Repository.Data($"routes/grid{side}.cnf")).Where(line => line[0] is not ('c' or 'p'))
                .Select(line => line.Split(' ').SkipLast(1).Select(word => int.Parse(word, CultureInfo.InvariantCulture)).ToArray()),
        ];
        int VariableOf(int number) => number <= cells ? RelaxedEncoding.Passes(number - 1) : RelaxedEncoding.EndsIn(number - cells - 1);
        Assert.All(
            ModelsOf(Compile(Graphs.Grid(side, side))),
            values => Assert.True(clauses.All(clause => clause.Any(literal => values[VariableOf(Math.Abs(literal))] == (literal > 0)))));
    }

    [Fact]
    public void The_diagram_agrees_with_the_clauses_on_every_assignment_of_random_graphs()
    {
        SeededRandom random = new(1, "graphs");
        for (int round = 0; round < 20; round++)
        {
            RegionGraph graph = Graphs.Connected(2 + (round % 5), random);
            Diagram diagram = Compile(graph);
            for (int bits = 0; bits < 1 << diagram.VariableCount; bits++)
            {
                bool[] values = [.. Enumerable.Range(0, diagram.VariableCount).Select(variable => ((bits >> variable) & 1) != 0)];
                Assert.Equal(new PaperClauses(graph, values).Hold, diagram.Descend(node => values[diagram.Nodes[node].Variable]));
            }
        }
    }

    [Fact]
    public void Diagrams_are_ordered_smooth_and_decomposable()
    {
        SeededRandom random = new(2, "graphs");
        foreach (RegionGraph graph in Enumerable.Range(0, 20).Select(_ => Graphs.Connected(14, random)).Append(Graphs.Grid(5, 5)))
        {
            Diagram diagram = Compile(graph);
            ulong[] variables = new ulong[diagram.Nodes.Length];
            foreach ((int index, Node node) in diagram.Nodes.Index().Skip(Diagram.FirstInner))
            {
                (ulong low, ulong high, ulong own) = (variables[node.Low], variables[node.High], node.IsConjunction ? 0 : 1UL << node.Variable);
                Assert.True(node.IsConjunction ? (low & high) == 0 : low == high || node.Low == Diagram.False || node.High == Diagram.False);
                Assert.True(node.IsConjunction || ((low | high) & ((2 * own) - 1)) == 0);
                variables[index] = low | high | own;
            }

            Assert.Equal((1UL << diagram.VariableCount) - 1, variables[diagram.Root]);
            Assert.Contains(diagram.Nodes, node => node.IsConjunction);
        }
    }

    [Theory]
    [InlineData(8, 1_000)]
    [InlineData(40, int.MaxValue)]
    public void A_graph_that_is_too_large_is_given_up(int side, int nodeLimit) => Assert.Null(Compiler.Compile(Graphs.Grid(side, side), nodeLimit));

    private static Diagram Compile(RegionGraph graph) => Compiler.Compile(graph, RouteSpace.NodeLimit)!;

    private static int FirstTerminal(bool[] values) => Enumerable.Range(0, values.Length / 2).First(region => values[RelaxedEncoding.EndsIn(region)]);

    private static List<bool[]> ModelsOf(Diagram diagram)
    {
        IEnumerable<long> Below(int index) => index == Diagram.False ? [] : index == Diagram.True ? [0]
            : diagram.Nodes[index] is { IsConjunction: true } both ? Below(both.Low).SelectMany(_ => Below(both.High), (low, high) => low | high)
            : Below(diagram.Nodes[index].Low).Concat(Below(diagram.Nodes[index].High).Select(bits => bits | (1L << diagram.Nodes[index].Variable)));

        return [.. Below(diagram.Root)
            .Select(bits => Enumerable.Range(0, diagram.VariableCount).Select(variable => ((bits >> variable) & 1) != 0).ToArray())];
    }
}
