namespace Dispatch.Roads.Profiles;

/// <summary>The ranks of OpenStreetMap's <c>highway</c> values.</summary>
internal static class Highways
{
    public static RoadClass ClassOf(string? highway) => highway switch
    {
        "motorway" or "motorway_link" => RoadClass.Motorway,
        "trunk" or "trunk_link" => RoadClass.Trunk,
        "primary" or "primary_link" => RoadClass.Primary,
        "secondary" or "secondary_link" => RoadClass.Secondary,
        "tertiary" or "tertiary_link" => RoadClass.Tertiary,
        "unclassified" or "residential" or "living_street" or "road" => RoadClass.Street,
        _ => RoadClass.Service,
    };
}
