using Dispatch.Input;
using Dispatch.Input.Yaml;
using static System.FormattableString;

namespace Dispatch.Planning.Timetables.Files;

/// <summary>Reads our own format: named events, constraints, optional parts and flows. docs/timetables.md lists its keys.</summary>
internal static class YamlNetwork
{
    private const int Format = 1;
    private const int MaxBytes = 32 << 20;

    public static PeriodicNetwork Read(string path, int? period)
    {
        YamlNode root = YamlFile.Read(path, MaxBytes);
        if (root.Optional("format") is { } format && format.Integer(1) > Format)
        {
            throw format.Error("is newer than this program reads. Update Dispatch.");
        }

        root.WithOnly("format", "period", "objective", "stops", "events", "flows", "constraints");
        int length = period ?? (int)root["period"].Integer(2, NetworkLimits.LongestPeriod);
        YamlEvents events = new(root["events"], length);
        List<FlowGraph> flows = YamlFlows.Read(root.Optional("flows")?.Items() ?? [], events);
        List<Constraint> constraints = [];
        foreach (YamlNode node in root.Optional("constraints")?.Items() ?? [])
        {
            constraints.AddRange(ConstraintsOf(node, events, length));
            if (constraints.Count > NetworkLimits.MostConstraints)
            {
                throw node.Origin.Error(NetworkFaults.TooManyConstraints);
            }
        }

        PeriodicNetwork network = new(length, events.All, constraints) { Flows = flows, Corridor = CorridorOf(root.Optional("stops")) };
        return network with
        {
            Objective = root.Optional("objective") is { } named
                ? Enum.Parse<Objective>(named.Choice([.. Enum.GetNames<Objective>().Select(name => name.ToLowerInvariant())]), ignoreCase: true)
                : ImpliedObjective(network),
        };
    }

    private static Objective ImpliedObjective(PeriodicNetwork network) =>
        network.Flows.Any(flow => flow.IsOptional) ? Objective.Paths
        : network.Constraints.Any(each => each.IsOptional) ? Objective.Constraints
        : network.Flows.Count > 0 || network.Events.Any(each => each.Cost > 0) ? Objective.Flow
        : Objective.Slack;

    /// <summary>One constraint for each pair of copies that the entry joins.</summary>
    private static IEnumerable<Constraint> ConstraintsOf(YamlNode node, YamlEvents events, int period)
    {
        node.WithOnly("name", "from", "to", "lower", "upper", "weight", "optional", "priority", "group", "relaxable", "between_copies");
        Constraint written = WithOptions(node, BoundsOf(node), period);
        string? name = node.Optional("name")?.Name();
        bool isBetweenCopies = node.Optional("between_copies")?.Flag() ?? false;
        List<(int From, int To)> pairs = events.PairsOf(node["from"], node["to"], isBetweenCopies);
        return pairs.Select((pair, number) => written with
        {
            Name = name is null
                ? $"{events.All[pair.From].Name} > {events.All[pair.To].Name}"
                : pairs.Count > 1 ? Invariant($"{name}/{number + 1}") : name,
            From = pair.From,
            To = pair.To,
            IsRun = !isBetweenCopies && events.All[pair.From].Line is { } line && line == events.All[pair.To].Line,
        });
    }

    private static Constraint BoundsOf(YamlNode node)
    {
        int lower = (int)node["lower"].Integer(-NetworkLimits.LargestBound, NetworkLimits.LargestBound);
        int upper = (int)node["upper"].Integer(-NetworkLimits.LargestBound, NetworkLimits.LargestBound);
        return lower <= upper
            ? new Constraint("", 0, 0, lower, upper)
            : throw node["lower"].Origin.Error(NetworkFaults.BoundsCross(lower, upper));
    }

    private static Constraint WithOptions(YamlNode node, Constraint bounds, int period)
    {
        bool isOptional = node.Optional("optional")?.Flag() ?? false;
        string[] misplaced = isOptional ? ["weight", "relaxable"] : ["priority", "group"];
        if (misplaced.Select(node.Optional).FirstOrDefault(value => value is not null) is { } unused)
        {
            throw unused.Error(isOptional
                ? "has no effect on an optional constraint, which is kept or dropped whole. Remove it; 'priority' says what keeping it is worth."
                : "has an effect only on an optional constraint. Remove it, or add 'optional: true'.");
        }

        return bounds with
        {
            Weight = node.Optional("weight")?.Weight() ?? 0,
            IsOptional = isOptional,
            Priority = node.Priority(),
            Group = node.Optional("group")?.Name(),
            Relaxable = node.Optional("relaxable") switch
            {
                null => 0,
                var most when NumberText.Parse(most.Text()) is not null => (int)Math.Min(most.Integer(0), period),
                var flag => flag.Flag() ? period : 0,
            },
        };
    }

    private static List<(string, double)> CorridorOf(YamlNode? stops) =>
        stops is null ? []
        : stops.List is null ? [.. stops.Entries().Select(stop => (stop.Name.Trim(), stop.Value.Number(-1e9, 1e9)))]
        : [.. stops.Items().Select((stop, place) => (stop.Name(), (double)place))];
}
