namespace Dispatch.Roads;

/// <summary>A spot on the road network, before a heading is chosen for it. Equal spots are equal values.</summary>
/// <param name="Id">A junction's number, or a road's number plus one in the high half and the step along it in the low half.</param>
internal readonly record struct RoadPoint(long Id)
{
    public bool IsJunction => Id >> 32 == 0;

    public int Junction => (int)Id;

    public int Road => (int)(Id >> 32) - 1;

    public int Step => (int)Id;

    public static RoadPoint Along(int road, int step) => new(((road + 1L) << 32) + step);
}
