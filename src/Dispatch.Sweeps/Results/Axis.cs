namespace Dispatch.Sweeps.Results;

/// <summary>A dotted key of the scenario, and the values that a sweep tries for it, as text.</summary>
internal sealed record Axis(string Key, IReadOnlyList<string> Values)
{
    /// <summary>Whether it chooses the allocator or one of its options. Such values face the same requests, so they are compared in pairs.</summary>
    public bool IsAllocator => Key.Split('.')[0] == "allocator";
}
