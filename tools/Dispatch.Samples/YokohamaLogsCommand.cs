using System.CommandLine;
using Dispatch.Output;
using Dispatch.Terminal;

namespace Dispatch.Samples;

internal sealed class YokohamaLogsCommand : ICommand
{
    public Command Build(Screen screen)
    {
        Argument<string> folder = new("DIR") { Description = "The folder to write the logs to." };
        Option<bool> force = new("--force") { Description = "Replace the logs that are there." };
        Command command = new("yokohama-logs", "Writes the seven synthetic Yokohama logs.") { folder, force };
        command.SetAction(parsed =>
        {
            for (int day = 1; day <= YokohamaLog.Days; day++)
            {
                string path = Path.Combine(parsed.GetRequiredValue(folder), $"synthetic-day-{day}.csv");
                WholeFile.WriteText(path, parsed.GetValue(force), new YokohamaLog(day).Write);
                screen.Print(path);
            }
        });
        return command.WithExamples("samples yokohama-logs scenarios/yokohama --force");
    }
}
