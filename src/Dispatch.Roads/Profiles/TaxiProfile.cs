namespace Dispatch.Roads.Profiles;

/// <summary>A licensed taxi: a motor car that also counts as a public service vehicle (psv), driving at the speed limit.</summary>
internal sealed class TaxiProfile : IProfile
{
    // The narrowest class comes first, because its tag overrides those of the wider ones.
    private static readonly string[] Vehicles = ["taxi", "psv", "motorcar", "motor_vehicle", "vehicle"];
    private static readonly string[] Access = [.. Vehicles, "access"];
    private static readonly string[] ForwardAccess = [.. Access.SelectMany(key => new[] { key + ":forward", key })];
    private static readonly string[] BackwardAccess = [.. Access.SelectMany(key => new[] { key + ":backward", key })];
    private static readonly string[] OneWay = [.. Vehicles.Select(vehicle => "oneway:" + vehicle), "oneway"];
    private static readonly string[] Restriction = [.. Vehicles.Select(vehicle => "restriction:" + vehicle), "restriction"];

    public WayRules? ReadWay(Tags tags)
    {
        if (tags["highway"] is not { } highway || tags["area"] == "yes" || UsualKmh(highway, tags) is not { } usual)
        {
            return null;
        }

        (bool forward, bool backward) = Directions(highway, tags);
        forward &= Allows(tags, ForwardAccess) != false;
        backward &= Allows(tags, BackwardAccess) != false;
        double limit = SpeedLimit.Parse(tags["maxspeed"]) ?? usual;
        return !forward && !backward ? null : new(
            tags["motorroad"] == "yes" ? RoadClass.Motorway : Highways.ClassOf(highway),
            forward ? SpeedLimit.Parse(tags["maxspeed:forward"]) ?? limit : 0,
            backward ? SpeedLimit.Parse(tags["maxspeed:backward"]) ?? limit : 0);
    }

    public bool IsBarrier(Tags tags) => tags["barrier"] switch
    {
        null or "no" => false,
        _ when Allows(tags, Access) is { } allowed => !allowed,
        "bollard" or "block" or "jersey_barrier" or "fence" or "wall" or "chain" or "rope" or "log" or "debris" or "planter" or "bus_trap"
            or "sump_buster" or "cycle_barrier" or "motorcycle_barrier" or "stile" or "turnstile" or "kissing_gate" => true,
        _ => tags["locked"] == "yes",
    };

    public TurnRule ReadRestriction(Tags tags, bool hasViaWay)
    {
        bool binds = tags["type"] is null || Restriction.Contains(tags["type"]);
        bool excepted = tags["except"]?.Split([';', ','], StringSplitOptions.TrimEntries).Any(Vehicles.Contains) == true;
        return tags.First(Restriction) is not { } rule || !binds || excepted
            || rule.EndsWith("_on_red", StringComparison.Ordinal) ? TurnRule.None
            : rule.StartsWith("no_", StringComparison.Ordinal) ? TurnRule.Banned
            : rule.StartsWith("only_", StringComparison.Ordinal) ? TurnRule.Only
            : TurnRule.None;
    }

    private static double? UsualKmh(string highway, Tags tags) => highway switch
    {
        "motorway" => 90,
        "trunk" => 60,
        "primary" or "motorway_link" => 50,
        "secondary" or "tertiary" or "trunk_link" or "primary_link" => 40,
        "secondary_link" or "tertiary_link" or "unclassified" or "residential" or "road" => 30,
        "service" when tags["service"] != "emergency_access" => 15,
        "living_street" => 10,
        "busway" when Allows(tags, Vehicles) == true => 30,
        "track" or "pedestrian" when Allows(tags, Vehicles) == true => 10,
        _ => null,
    };

    private static (bool Forward, bool Backward) Directions(string highway, Tags tags) => tags.First(OneWay) switch
    {
        "yes" or "true" or "1" => (true, false),
        "-1" or "reverse" => (false, true),
        "no" or "false" or "0" or "alternating" => (true, true),
        "reversible" => (false, false),
        _ => (true, highway != "motorway" && tags["junction"] is not ("roundabout" or "circular")),
    };

    /// <summary>What the first of the keys with a known value says; null if none has one. Of a list, any value that allows counts.</summary>
    private static bool? Allows(Tags tags, string[] keys)
    {
        foreach (string key in keys)
        {
            if (tags[key]?.Split(';', StringSplitOptions.TrimEntries).Max(Allows) is { } allowed)
            {
                return allowed;
            }
        }

        return null;
    }

    private static bool? Allows(string value) => value switch
    {
        "yes" or "permissive" or "designated" or "official" or "public" or "destination" or "customers" or "taxi" or "psv" => true,
        "no" or "private" or "permit" or "delivery" or "agricultural" or "forestry" or "emergency" or "military" or "bus" => false,
        _ => null,
    };
}
