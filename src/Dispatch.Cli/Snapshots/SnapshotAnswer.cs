using Dispatch.Allocators.Reordering;
using Dispatch.Model;

namespace Dispatch.Cli.Snapshots;

/// <summary>What an allocator made of a snapshot. Cost, taxi and route are null if it found no plan.</summary>
/// <param name="IsProven">Whether the plan is known to be the best or, without one, that there is none.</param>
/// <param name="Seconds">The allocator's wall-clock time.</param>
internal sealed record SnapshotAnswer(bool IsProven, double Seconds)
{
    public Duration? Cost { get; init; }

    public int? Taxi { get; init; }

    /// <summary>The taxi's points in order, beginning with 0, its own.</summary>
    public IReadOnlyList<int>? Route { get; init; }

    public string Status => Cost is null ? "infeasible" : IsProven ? "optimal" : "feasible";

    /// <summary>
    /// Solves a snapshot. A request has one direct drive, but a file may give each taxi another; the taxis that agree are then
    /// solved together, each group by an allocator of its own, and the cheapest answer wins.
    /// </summary>
    public static SnapshotAnswer Find(Snapshot snapshot, Func<IAllocator> newAllocator, Objective objective)
    {
        int[][] groups = [.. Enumerable.Range(0, snapshot.Taxis.Count).GroupBy(id => snapshot.Taxis[id].DrivesMs[^2][^1]).Select(ids => ids.ToArray())];
        SnapshotAnswer[] answers = [.. groups.DefaultIfEmpty([]).Select(ids =>
        {
            SnapshotAnswer answer = new RestoredDecision(snapshot with { Taxis = [.. ids.Select(id => snapshot.Taxis[id])] }).Decide(newAllocator(), objective);
            return answer with { Taxi = answer.Taxi is { } inGroup ? ids[inGroup] : null };
        })];
        return answers.MinBy(answer => (answer.Cost?.Milliseconds ?? long.MaxValue, answer.Taxi))! with
        {
            IsProven = answers.All(answer => answer.IsProven),
            Seconds = answers.Sum(answer => answer.Seconds),
        };
    }
}
