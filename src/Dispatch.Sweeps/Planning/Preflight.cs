using Dispatch.Input;
using Dispatch.Roads;
using Dispatch.Simulation;
using Dispatch.Simulation.Scenarios;

namespace Dispatch.Sweeps.Planning;

/// <summary>Finds the bad settings that show only on the map or in a log, such as an area without roads or an unknown time zone.</summary>
internal static class Preflight
{
    /// <summary>Loads each map, and makes each different demand once.</summary>
    /// <exception cref="InputException">A map or a setting cannot be used.</exception>
    public static void Check(IEnumerable<PlannedRun> runs, CancellationToken cancel)
    {
        IEnumerable<Scenario> scenarios = runs.Select(run => run.Scenario);
        foreach (IGrouping<(string Map, MapOptions Options), Scenario> group in scenarios.GroupBy(run => (run.Map, run.MapOptions)))
        {
            RoadNetwork network = MapLoader.Load(group.Key.Map, group.Key.Options, cancel);
            foreach (Scenario scenario in group.DistinctBy(DemandOf))
            {
                try
                {
                    RunInputs.Prepare(scenario, network, cancel);
                }
                catch (InputException error) when (scenario.Files().Any(file => error.Message.StartsWith(file.Path, StringComparison.Ordinal)))
                {
                    // One damaged log among many must not hold up the others. Its runs will fail, and be recorded so.
                }
            }
        }
    }

    private static string DemandOf(Scenario scenario) => string.Join('\0', ScenarioFile.Describe(scenario)
        .Where(setting => setting.Key.Split('.')[0] is "demand" or "duration" or "snap_limit"));
}
