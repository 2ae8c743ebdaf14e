namespace Dispatch.Roads.Index;

/// <summary>The few vertices by which a pinned place is left, or entered, laid out for many queries.</summary>
internal interface IPinnedVertices
{
    void Clear();

    /// <summary>Adds a vertex that lies <paramref name="milliseconds"/> from the place.</summary>
    void Add(int vertex, int milliseconds);

    /// <summary>The fastest drive between the place and a vertex, in milliseconds.</summary>
    int Meet(int vertex);
}
