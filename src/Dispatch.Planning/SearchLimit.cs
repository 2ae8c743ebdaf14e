using System.Diagnostics;

namespace Dispatch.Planning;

/// <summary>When a planner must stop and return the best that it has: at its time limit, or on Ctrl-C. Threads may share it.</summary>
internal sealed class SearchLimit : IDisposable
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly CancellationTokenSource _source;

    /// <param name="length">From now; at most 24 days.</param>
    /// <param name="interrupted">Ends the search sooner.</param>
    public SearchLimit(TimeSpan length, CancellationToken interrupted = default)
    {
        Length = length;
        _source = CancellationTokenSource.CreateLinkedTokenSource(interrupted);
        _source.CancelAfter(length);
    }

    public TimeSpan Length { get; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    public TimeSpan Remaining => IsReached ? TimeSpan.Zero : Length - Elapsed;

    /// <summary>The share of the time that has passed, from 0 to 1.</summary>
    public double Used => IsReached ? 1 : Math.Min(1, Elapsed / Length);

    /// <summary>It reads the clock, since the token's timer comes late when every core is searching.</summary>
    public bool IsReached => _source.IsCancellationRequested || Elapsed >= Length;

    /// <summary>Cancelled at the limit, for solvers that take a token.</summary>
    public CancellationToken Token => _source.Token;

    /// <summary>A limit for one phase: this share of the time that remains.</summary>
    public SearchLimit Share(double ofRemaining) => new(TimeSpan.FromTicks(Math.Max(0, (long)(Remaining.Ticks * ofRemaining))), Token);

    /// <summary>Ends the search now, as when one thread has proven its answer.</summary>
    public void Stop() => _source.Cancel();

    public void Dispose() => _source.Dispose();
}
