namespace Dispatch.Roads;

/// <summary>A road's rank, highest first. A slip road has the rank of the road that it serves.</summary>
internal enum RoadClass
{
    /// <summary>No taxi stops on it.</summary>
    Motorway,
    Trunk,
    Primary,
    Secondary,
    Tertiary,

    /// <summary>An ordinary street, or any road of a map that has no classes.</summary>
    Street,
    Service,
}
