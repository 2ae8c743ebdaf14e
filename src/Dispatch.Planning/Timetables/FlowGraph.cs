namespace Dispatch.Planning.Timetables;

/// <summary>A step from one node of a flow graph to another, which is taken exactly when its event takes place.</summary>
internal sealed record FlowArc(string From, string To, int Event);

/// <summary>A train's choices: a graph without cycles, whose taken arcs form one path from a source to a sink.</summary>
internal sealed record FlowGraph(string Name, IReadOnlyList<FlowArc> Arcs)
{
    /// <summary>Whether it may have no path at all.</summary>
    public bool IsOptional { get; init; }

    /// <summary>What <see cref="Objective.Paths"/> gains by giving it a path, if it is optional.</summary>
    public int Priority { get; init; } = 1;
}
