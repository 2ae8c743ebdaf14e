using System.CommandLine;
using Dispatch.Analysis.Runs;

namespace Dispatch.Cli.Running;

/// <summary>The options that say which code may decide a run, shared by every command that simulates.</summary>
internal sealed class RunnerOptions(Command command)
{
    public Command Command => command;

    public AllocatorCatalog Catalog(ParseResult parsed) => Command == parsed.CommandResult.Command ? AllocatorCatalog.BuiltIn : throw new InvalidOperationException();

    public Runner CreateRunner(ParseResult parsed) => new(Catalog(parsed).Create);
}
