using Dispatch.Planning.Cli.Rebalancing;
using Dispatch.Planning.Cli.Timetables;
using Dispatch.Planning.Cli.Tours;
using Dispatch.Terminal;

namespace Dispatch.Planning.Cli;

internal static class Program
{
    public static Tool Tool { get; } = new("dispatch-plan", "Plans balanced tours, bike rebalancing and periodic timetables.",
        [new ToursCommand(), new RebalanceCommand(), new TimetableCommand()]);

    private static int Main(string[] arguments) => Tool.Run(arguments);
}
