using Dispatch.Terminal;

namespace Dispatch.Cli;

internal static class Program
{
    public static Tool Tool { get; } = new("dispatch", "Simulates real-time taxi sharing on a road map.", Tool.CommandsBeside(typeof(Program)));

    private static int Main(string[] arguments) => Tool.Run(arguments);
}
