using Dispatch.Input;
using Dispatch.Input.Yaml;
using static System.FormattableString;

namespace Dispatch.Planning.Timetables.Files;

/// <summary>The events of a YAML network, by the names that it uses. Where a flow has copies, one name stands for an event in each.</summary>
internal sealed class YamlEvents
{
    private const int MostNamesToList = 12;

    private readonly List<PeriodicEvent> _all = [];
    private readonly Dictionary<string, (List<int> Copies, string? Flow)> _named = [];

    public YamlEvents(YamlNode list, int period)
    {
        foreach (YamlNode node in list.Items())
        {
            PeriodicEvent read = node.Scalar is null ? EventOf(node, period) : new PeriodicEvent(node.Name());
            _all.Add(_named.TryAdd(read.Name, ([_all.Count], null))
                ? read
                : throw node.Origin.Error($"the event {Table.Quote(read.Name)} is listed twice. Give each event a name of its own."));
        }

        if (_all.Count == 0)
        {
            throw list.Error("is empty. List the events.");
        }
    }

    public IReadOnlyList<PeriodicEvent> All => _all;

    /// <summary>Ties an event to an arc of a flow, which makes it optional, and returns its index in each copy of the flow.</summary>
    public List<int> TieToFlow(YamlNode name, string flow, int copies)
    {
        (List<int> indexes, string? owner) = Find(name);
        if (owner is not null)
        {
            throw name.Origin.Error($"the event {Table.Quote(name.Name())} is on another arc already. Give each arc an event of its own.");
        }

        PeriodicEvent original = _all[indexes[0]] with { IsOptional = true };
        _all[indexes[0]] = copies == 1 ? original : CopyOf(original, 1, name);
        for (int copy = 2; copy <= copies; copy++)
        {
            indexes.Add(_all.Count < NetworkLimits.MostEvents ? _all.Count : throw name.Origin.Error(NetworkFaults.TooManyEvents));
            _all.Add(CopyOf(original, copy, name));
        }

        _named[original.Name] = (indexes, flow);
        return indexes;
    }

    /// <summary>What a constraint joins. Within a flow that is each copy to itself, or to every other; elsewhere, all to all.</summary>
    public List<(int From, int To)> PairsOf(YamlNode fromName, YamlNode toName, bool isBetweenCopies)
    {
        ((List<int> starts, string? fromFlow), (List<int> ends, string? toFlow)) = (Find(fromName), Find(toName));
        bool isInOneFlow = fromFlow is not null && fromFlow == toFlow;
        if (isBetweenCopies && !isInOneFlow)
        {
            throw fromName.Origin.Error(
                "'between_copies' needs two events of one flow. Remove it: the copies of other flows are all joined anyway.");
        }

        return
        [
            .. from first in Enumerable.Range(0, starts.Count)
               from second in Enumerable.Range(0, ends.Count)
               where !isInOneFlow || (first != second) == isBetweenCopies
               select (starts[first], ends[second]),
        ];
    }

    private static PeriodicEvent EventOf(YamlNode node, int period) =>
        new(node.WithOnly("name", "line", "stop", "time", "optional", "cost")["name"].Name())
        {
            Line = node.Optional("line")?.Name(),
            Stop = node.Optional("stop")?.Name(),
            FixedTime = (int?)node.Optional("time")?.Integer(0, period - 1),
            IsOptional = node.Optional("optional")?.Flag() ?? false,
            Cost = node.Optional("cost")?.Weight() ?? 0,
        };

    private PeriodicEvent CopyOf(PeriodicEvent original, int copy, YamlNode place)
    {
        string name = Invariant($"{original.Name}/{copy}");
        return _named.ContainsKey(name)
            ? throw place.Origin.Error($"a copy of this event would be called {Table.Quote(name)}, as another event is. Rename one of them.")
            : original with { Name = name, Copy = copy };
    }

    private (List<int> Copies, string? Flow) Find(YamlNode name)
    {
        if (_named.TryGetValue(name.Name(), out (List<int>, string?) found))
        {
            return found;
        }

        string advice = Spelling.Suggest(name.Name(), _named.Keys);
        bool isShort = advice.EndsWith('?') || _named.Count <= MostNamesToList;
        throw name.Origin.Error(NetworkFaults.UnknownEvent(name.Name(), isShort ? advice : "Correct it, or add it to 'events'."));
    }
}
