namespace Dispatch.Roads.Graph;

/// <summary>One direction of a road.</summary>
internal readonly record struct Lane(int Id)
{
    public int Road => Id >> 1;

    /// <summary>Whether it runs from the road's <see cref="Graph.Road.To"/> to its <see cref="Graph.Road.From"/>.</summary>
    public bool IsBackward => (Id & 1) != 0;

    public Lane Opposite => new(Id ^ 1);

    public static Lane Of(int road, bool backward) => new((2 * road) + (backward ? 1 : 0));
}
