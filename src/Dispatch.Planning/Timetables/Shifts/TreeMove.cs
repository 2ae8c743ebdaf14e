namespace Dispatch.Planning.Timetables.Shifts;

/// <summary>
/// Gives new times to a whole tree of nodes at once, usually a line, while all others stay. No arc joins two of its nodes but
/// those of its links, so dynamic programming from the leaves finds the best of all their combinations of times.
/// </summary>
internal sealed class TreeMove(ContractedNetwork network, CostRows rows, Heat heat)
{
    private const int MostNodes = 256;
    private const int InTree = 1 << 30;

    private readonly float[][] _rows = new float[MostNodes][];
    private readonly List<(int Parent, Link Link)> _tree = [];
    private readonly Queue<(int Parent, Link Link)> _offered = [];

    // For each node, how many of its neighbours are in the tree, plus InTree if it is too. All 0 between moves.
    private readonly int[] _contacts = new int[network.NodeCount];

    /// <summary>Grows a tree along tight links and retimes it, marking its nodes in <paramref name="isMoved"/>.</summary>
    public void Apply(int root, int[] times, bool[] isMoved)
    {
        Grow(root);
        for (int place = 0; place < _tree.Count; place++)
        {
            PriceAgainstOutside(_rows[place] ??= rows.NewRow(), _tree[place].Link.Other, times);
        }

        for (int place = _tree.Count - 1; place > 0; place--)
        {
            rows.AddCheapest(_rows[_tree[place].Parent], _rows[place], _tree[place].Link);
        }

        times[root] = heat.Choose(_rows[0].AsSpan(0, network.Period));
        for (int place = 1; place < _tree.Count; place++)
        {
            (int parent, Link link) = _tree[place];
            int earliest = Periodic.Add(times[_tree[parent].Link.Other], link.FirstLead, network.Period);
            times[link.Other] = Periodic.Add(earliest, heat.Choose(link.Costs, _rows[place].AsSpan(earliest)), network.Period);
        }

        foreach ((_, Link member) in _tree)
        {
            (isMoved[member.Other], _contacts[member.Other]) = (true, 0);
            foreach (Link link in network.Links[member.Other])
            {
                _contacts[link.Other] = 0;
            }
        }
    }

    private void Grow(int root)
    {
        _tree.Clear();
        _offered.Clear();
        Add((-1, new Link(root, 0, null)));
        while (_tree.Count < MostNodes && _offered.TryDequeue(out (int Parent, Link Link) offer))
        {
            if (_contacts[offer.Link.Other] == 1)
            {
                Add(offer);
            }
        }
    }

    private void Add((int Parent, Link Link) member)
    {
        _contacts[member.Link.Other] += InTree;
        foreach (Link link in network.Links[member.Link.Other])
        {
            if (++_contacts[link.Other] == 1 && link.Costs is not null)
            {
                _offered.Enqueue((_tree.Count, link));
            }
        }

        _tree.Add(member);
    }

    private void PriceAgainstOutside(float[] row, int node, int[] times)
    {
        rows.Clear(row);
        foreach (ref readonly ArcEnd end in network.Ends[node].AsSpan())
        {
            if (_contacts[end.Other] < InTree)
            {
                rows.AddArc(row, end, Periodic.Wrap(end.Offset - times[end.Other], network.Period));
            }
        }
    }
}
