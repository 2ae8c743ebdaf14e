using Dispatch.Planning.Timetables.Encodings;
using Dispatch.Sat;

namespace Dispatch.Planning.Timetables.Solving;

/// <summary>
/// Explains an infeasible network. Each constraint gets a switch that the solver assumes on, and its core names the culprits.
/// Each of those is then left out in turn, and stays out if the others still conflict.
/// </summary>
internal sealed class ConflictFinder
{
    private readonly SatSolver _solver = new();
    private readonly Dictionary<Constraint, Literal> _switches = [];
    private readonly SearchLimit _limit;

    private ConflictFinder(PeriodicNetwork network, CostModel costs, List<Constraint> suspects, SearchLimit limit)
    {
        _limit = limit;
        PeriodicNetwork switched = network with { Constraints = [.. suspects.Select(each => each with { IsOptional = true })] };
        NetworkEncoder encoder = new(switched.Anchored(costs, hint: null), costs, _solver) { Cancellation = limit.Token };
        encoder.AddRules(EncodingStyle.Base);
        foreach ((Constraint suspect, Constraint withSwitch) in suspects.Zip(switched.Constraints))
        {
            _switches[suspect] = encoder.Keeps(withSwitch);
        }
    }

    /// <summary>The conflict of a network that is proven infeasible.</summary>
    public static Conflict Find(PeriodicNetwork network, CostModel costs, SearchLimit limit)
    {
        List<Constraint> suspects =
            [.. network.Constraints.Where(each => !each.IsOptional && costs.MostSlackOf(each) < network.Period - 1).Distinct()];
        try
        {
            // The first core is usually a small part of the network, and is encoded anew so that the rest costs nothing more.
            suspects = new ConflictFinder(network, costs, suspects, limit).CoreOf(suspects) ?? suspects;
            ConflictFinder finder = new(network, costs, suspects, limit);
            for (int needed = 0; needed < suspects.Count;)
            {
                if (finder.CoreOf([.. suspects[..needed], .. suspects[(needed + 1)..]]) is { } smaller)
                {
                    suspects = smaller;
                }
                else
                {
                    needed++;
                }
            }

            return new Conflict(suspects, IsMinimal: true);
        }
        catch (OperationCanceledException)
        {
            return new Conflict(suspects, IsMinimal: false);
        }
    }

    /// <summary>Some of the constraints that conflict, in their order; null if all can hold.</summary>
    private List<Constraint>? CoreOf(List<Constraint> constraints)
    {
        SatResult result = _solver.Solve([.. constraints.Select(each => _switches[each])], cancellation: _limit.Token);
        HashSet<Literal> core = [.. _solver.Core];
        return result switch
        {
            SatResult.Unsatisfiable => constraints.FindAll(each => core.Contains(_switches[each])),
            SatResult.Satisfiable => null,
            _ => throw new OperationCanceledException(),
        };
    }
}
