using Dispatch.Terminal;

namespace Dispatch.Planning.Benchmarks;

internal static class Program
{
    private static int Main(string[] arguments) =>
        new Tool("planning-benchmarks", "Measures the planners beside published results.", Tool.CommandsBeside(typeof(Program))).Run(arguments);
}
