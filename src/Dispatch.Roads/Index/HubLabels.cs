using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Index;

/// <summary>For one direction of travel, each vertex's label: its hubs, by rising rank, and the drive between it and each.</summary>
/// <param name="First">Where each vertex's entries begin, and last their total.</param>
/// <param name="Hubs">Each entry's hub, as its rank.</param>
/// <param name="Milliseconds">Each entry's time. A query of time alone reads no further.</param>
/// <param name="Trails">Each entry's length and way to the hub.</param>
internal sealed record HubLabels(int[] First, int[] Hubs, int[] Milliseconds, Trail[] Trails)
{
    public Cost CostOf(int entry) => Cost.Of(Milliseconds[entry], Trails[entry].Millimetres);

    /// <summary>Moves to the next vertex towards the hub, and to that vertex's entry for it; false at the hub itself.</summary>
    public bool StepTowardsHub(ref int entry, out int vertex)
    {
        Trail trail = Trails[entry];
        vertex = trail.NextVertex;
        if (Milliseconds[entry] == 0)
        {
            return false;
        }

        entry = First[vertex] + trail.NextSlot;
        return true;
    }
}

/// <summary>The length of the drive to a hub, and the neighbour that is nearer to it, packed with the hub's slot in that neighbour's label.</summary>
internal readonly record struct Trail(uint Millimetres, uint Next)
{
    /// <summary>The most hubs in a label. The other bits of <see cref="Next"/> number every vertex that <see cref="MapLimits"/> allows.</summary>
    public const int Slots = 1 << 11;

    public int NextVertex => (int)(Next / Slots);

    public int NextSlot => (int)(Next % Slots);

    public static uint Pack(int vertex, int slot) => ((uint)vertex * Slots) + (uint)slot;
}
