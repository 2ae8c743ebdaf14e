using Dispatch.Input;
using Dispatch.Input.Yaml;
using static System.FormattableString;

namespace Dispatch.Planning.Timetables.Files;

/// <summary>Reads the flow graphs of a YAML network, and makes their copies.</summary>
internal static class YamlFlows
{
    public static List<FlowGraph> Read(IReadOnlyList<YamlNode> nodes, YamlEvents events)
    {
        List<FlowGraph> flows = [];
        HashSet<string> names = [];
        foreach (YamlNode node in nodes)
        {
            List<FlowGraph> copies = CopiesOf(node.WithOnly("name", "optional", "priority", "copies", "arcs"), events);
            if (!copies.Select(copy => copy.Name).Append(node["name"].Name()).Distinct().All(names.Add))
            {
                throw node["name"].Error("is the name of another flow too. Give each flow a name of its own.");
            }

            flows.AddRange(copies);
        }

        return flows;
    }

    private static List<FlowGraph> CopiesOf(YamlNode node, YamlEvents events)
    {
        string name = node["name"].Name();
        int count = (int)(node.Optional("copies")?.Integer(1, NetworkLimits.MostCopies) ?? 1);
        Step[] steps =
            [.. node["arcs"].Items().Select(arc => new Step(arc.WithOnly("from", "to", "event")["from"].Name(), arc["to"].Name(), arc))];
        RequireNoCycle(steps.Length > 0 ? steps : throw node["arcs"].Error("is empty. Give the flow an arc."), name);
        List<int>[] tied = [.. steps.Select(step => events.TieToFlow(step.Written["event"], name, count))];
        FlowGraph graph = new(name, []) { IsOptional = node.Optional("optional")?.Flag() ?? false, Priority = node.Priority() };
        return
        [
            .. Enumerable.Range(0, count).Select(copy => graph with
            {
                Name = count == 1 ? name : Invariant($"{name}/{copy + 1}"),
                Arcs = [.. steps.Select((step, place) => new FlowArc(step.From, step.To, tied[place][copy]))],
            }),
        ];
    }

    /// <summary>
    /// Peels off nodes that no arc enters. Each node that stays is entered from another that stays, so walking back meets a cycle.
    /// </summary>
    private static void RequireNoCycle(Step[] steps, string flow)
    {
        (ILookup<string, Step> leaving, ILookup<string, Step> entering) = (steps.ToLookup(step => step.From), steps.ToLookup(step => step.To));
        Dictionary<string, int> waiting = entering.ToDictionary(node => node.Key, node => node.Count());
        Stack<string> peeled = new(leaving.Select(node => node.Key).Where(node => !entering.Contains(node)));
        while (peeled.TryPop(out string? node))
        {
            leaving[node].Where(step => --waiting[step.To] == 0).ToList().ForEach(step => peeled.Push(step.To));
        }

        bool Stays(Step step) => waiting.GetValueOrDefault(step.From) > 0;
        HashSet<string> walked = [];
        for (Step? step = Array.Find(steps, Stays); step is not null; step = entering[step.From].First(Stays))
        {
            if (!walked.Add(step.From))
            {
                Step closing = entering[step.From].First(Stays);
                throw closing.Written.Origin.Error(
                    $"the arc from {Table.Quote(closing.From)} to {Table.Quote(closing.To)} lies on a cycle of the flow {Table.Quote(flow)}. "
                    + "Remove an arc, or give a place that is passed twice a second node.");
            }
        }
    }

    private sealed record Step(string From, string To, YamlNode Written);
}
