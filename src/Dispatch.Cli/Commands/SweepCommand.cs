using System.CommandLine;
using Dispatch.Cli.Sweeping;
using Dispatch.Terminal;

namespace Dispatch.Cli.Commands;

internal sealed class SweepCommand : ICommand
{
    public Command Build(Screen screen) => new SweepAction(screen).Command.WithExamples(
        "dispatch sweep scenarios/tsukuba-sweep.yaml --out runs/table1",
        "dispatch sweep scenarios/tsukuba-sweep.yaml --out runs/table1 --executor slurm --partition short --time 30min");
}
