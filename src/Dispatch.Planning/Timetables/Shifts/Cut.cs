namespace Dispatch.Planning.Timetables.Shifts;

/// <summary>A set of nodes that move by the same time, so that only the arcs which leave it change their slack.</summary>
internal sealed class Cut(ContractedNetwork network, CostRows rows, Heat heat)
{
    private readonly List<int> _nodes = [];
    private readonly bool[] _isInside = new bool[network.NodeCount];
    private readonly float[] _row = rows.NewRow();

    public int Count => _nodes.Count;

    public int this[int place] => _nodes[place];

    public bool Contains(int node) => _isInside[node];

    public void Add(int node)
    {
        _isInside[node] = true;
        _nodes.Add(node);
    }

    public void Clear()
    {
        foreach (int node in _nodes)
        {
            _isInside[node] = false;
        }

        _nodes.Clear();
    }

    /// <summary>Prices every shift, 0 included, and makes the one that the heat draws.</summary>
    public void Shift(int[] times)
    {
        int period = network.Period;
        rows.Clear(_row);
        foreach (int node in _nodes)
        {
            foreach (ref readonly ArcEnd end in network.Ends[node].AsSpan())
            {
                if (!_isInside[end.Other])
                {
                    rows.AddArc(_row, end, end.Phase(times[node], times[end.Other], period));
                }
            }
        }

        int shift = heat.Choose(_row.AsSpan(0, period));
        foreach (int node in _nodes)
        {
            times[node] = Periodic.Add(times[node], shift, period);
        }
    }
}
