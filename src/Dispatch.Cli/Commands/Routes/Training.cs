using System.Text.Json.Nodes;
using Dispatch.RouteChoice;
using Dispatch.RouteChoice.Evaluation;
using Dispatch.RouteChoice.Traces;
using Dispatch.Terminal;

namespace Dispatch.Cli.Commands.Routes;

/// <summary>A model that was just learned, with what went into it.</summary>
/// <param name="Model">The model.</param>
/// <param name="Examples">Its trips, and those that were held out.</param>
/// <param name="Sieve">The counts of the traces; null for synthetic trips.</param>
/// <param name="Elapsed">The time for compiling, reading or generating, and learning.</param>
internal sealed record Training(RouteModel Model, Examples Examples, TraceSieve? Sieve, TimeSpan Elapsed)
{
    public JsonObject ToJson() => new()
    {
        ["map"] = Model.Regions.Network.Info.Path,
        ["schematic"] = Model.Regions.Network.Info.IsSchematic,
        ["synthetic"] = Sieve is null,
        ["level"] = Model.Regions.Level.Letters,
        ["regions"] = Model.Regions.Count,
        ["diagram_nodes"] = Model.Space.Diagram.Nodes.Length,
        ["learned_trips"] = Model.Trips.Total,
        ["skipped_one_region"] = Model.Trips.WithinOneRegion,
        ["skipped_off_map"] = Sieve?.OffMap ?? 0,
        ["skipped_too_short"] = Sieve?.TooShort ?? 0,
        ["learn_s"] = Math.Round(Elapsed.TotalSeconds, 2),
    };

    public void Print(Screen screen)
    {
        screen.Print(
            $"Regions  {Model.Regions.Count:N0} at level {Model.Regions.Level}, in a diagram of {Model.Space.Diagram.Nodes.Length:N0} nodes");
        screen.Print($"Learned  {Model.Trips.Total:N0} {(Sieve is null ? "synthetic trips" : "traces")} in {Elapsed.TotalSeconds:0.0} s");
        screen.Print($"Skipped  {Model.Trips.WithinOneRegion:N0} that end in their first region"
            + (Sieve is null ? "" : $", {Sieve.OffMap:N0} off the map, {Sieve.TooShort:N0} too short"));
    }
}
