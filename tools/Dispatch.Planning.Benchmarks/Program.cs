using Dispatch.Planning.Benchmarks.Rebalancing;
using Dispatch.Planning.Benchmarks.Timetables;
using Dispatch.Planning.Benchmarks.Tours;
using Dispatch.Terminal;

namespace Dispatch.Planning.Benchmarks;

internal static class Program
{
    private static int Main(string[] arguments) =>
        new Tool("planning-benchmarks", "Measures the planners beside published results.",
            [new ToursBenchmark(), new RebalanceBenchmark(), new TimetableBenchmark()]).Run(arguments);
}
