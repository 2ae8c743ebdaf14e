using Dispatch.Terminal;

namespace Dispatch.Planning.Cli;

internal static class Program
{
    public static Tool Tool { get; } = new("dispatch-plan", "Plans balanced tours, bike rebalancing and periodic timetables.", Tool.CommandsBeside(typeof(Program)));

    private static int Main(string[] arguments) => Tool.Run(arguments);
}
