using Dispatch.Input;
using Dispatch.Roads;
using Dispatch.RouteChoice.Diagrams;
using Dispatch.RouteChoice.Driving;
using Dispatch.RouteChoice.Regions;

namespace Dispatch.RouteChoice;

/// <summary>Every trip between the regions of a map, compiled: all of a model but what it has learned. Immutable.</summary>
internal sealed record RouteSpace(RegionMap Regions, Diagram Diagram)
{
    public const int NodeLimit = 4_000_000;

    /// <summary>Far more than any city compiles with. It spares the work of ordering the regions of a hopeless level.</summary>
    public const int RegionLimit = 5_000;

    /// <summary>The most regions of the default level. With more, a diagram is slow to sample and most trips are never seen.</summary>
    public const int DefaultRegions = 64;

    public RegionPieces Pieces { get; } = new(Regions);

    /// <summary>Compiles at a level or, without one, at the finest that has at most <see cref="DefaultRegions"/> and compiles.</summary>
    /// <exception cref="InputException">The level that was given is too fine, or leaves the map in one region.</exception>
    public static RouteSpace Compile(RoadNetwork network, GeohashLevel? level, CancellationToken cancel = default)
    {
        RouteSpace space = level is { } given ? TryCompile(network, given, cancel) ?? throw TooFine(network, given) : CompileDefault(network, cancel);
        return space.Regions.Count > 1 ? space : throw new InputException(
            network.Info.Path, $"lies within one region at level {space.Regions.Level}, so there is no route to choose. Give a finer --level or a larger map.");
    }

    private static RouteSpace CompileDefault(RoadNetwork network, CancellationToken cancel)
    {
        for (GeohashLevel level = FinestWithFewRegions(network); ; level = level.Coarser)
        {
            if (TryCompile(network, level, cancel) is { } space)
            {
                return space;
            }
        }
    }

    private static GeohashLevel FinestWithFewRegions(RoadNetwork network)
    {
        GeohashLevel level = GeohashLevel.Coarsest;
        while (level != GeohashLevel.Finest && RegionMap.CountAt(network, level.Finer) <= DefaultRegions)
        {
            level = level.Finer;
        }

        return level;
    }

    private static RouteSpace? TryCompile(RoadNetwork network, GeohashLevel level, CancellationToken cancel)
    {
        if (RegionMap.CountAt(network, level) > RegionLimit)
        {
            return null;
        }

        RegionMap regions = new(network, level);
        return Compiler.Compile(regions.Graph, NodeLimit, cancel) is { } diagram ? new(regions, diagram) : null;
    }

    private static InputException TooFine(RoadNetwork network, GeohashLevel level)
    {
        GeohashLevel coarser = new(Math.Min(level.Coarser.Bits, FinestWithFewRegions(network).Bits));
        return new(
            network.Info.Path,
            $"has {RegionMap.CountAt(network, level):N0} regions at level {level}, too many for a diagram of {NodeLimit:N0} nodes. "
            + $"Give a coarser level, such as --level {coarser}.");
    }
}
