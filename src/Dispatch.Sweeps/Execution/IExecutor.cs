using Dispatch.Sweeps.Planning;
using Dispatch.Sweeps.Results;

namespace Dispatch.Sweeps.Execution;

/// <summary>A place where runs are made.</summary>
internal interface IExecutor
{
    /// <summary>Returns when each run has an outcome in the folder, be it a failure. <paramref name="progress"/> gets the share that has.</summary>
    void Execute(IReadOnlyList<PlannedRun> runs, SweepFolder folder, Action<double> progress, CancellationToken cancel);
}
