namespace Dispatch.Model;

/// <summary>
/// Somewhere a taxi can be: a junction or a point along a road. Only the <see cref="ITravelTimes"/> of its run can
/// interpret it. Stops at equal places share one halt.
/// </summary>
public readonly record struct Place
{
    internal Place(long id) => Id = id;

    /// <summary>A number that tells this place from the others of its map, and means nothing else.</summary>
    public long Id { get; }
}
