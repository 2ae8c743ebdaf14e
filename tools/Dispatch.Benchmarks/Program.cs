using Dispatch.Terminal;

namespace Dispatch.Benchmarks;

internal static class Program
{
    private static int Main(string[] arguments) =>
        new Tool("benchmarks", "Measures Dispatch beside its baselines.", Tool.CommandsBeside(typeof(Program))).Run(arguments);
}
