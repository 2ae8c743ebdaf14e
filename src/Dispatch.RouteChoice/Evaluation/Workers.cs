namespace Dispatch.RouteChoice.Evaluation;

/// <summary>Spreads jobs over the cores, where each thread needs large tools of its own.</summary>
internal static class Workers
{
    /// <summary>The result of each job, by its index.</summary>
    public static TResult[] Map<TWorker, TResult>(
        int count, Func<TWorker> createWorker, Func<TWorker, int, TResult> job, Action<double>? progress, CancellationToken cancel)
    {
        TResult[] results = new TResult[count];
        int taken = 0;
        Parallel.For(0, Math.Min(count, Environment.ProcessorCount), new() { CancellationToken = cancel }, _ =>
        {
            TWorker worker = createWorker();
            while (Interlocked.Increment(ref taken) - 1 is int index && index < count)
            {
                cancel.ThrowIfCancellationRequested();
                results[index] = job(worker, index);
                progress?.Invoke((index + 1.0) / count);
            }
        });
        return results;
    }
}
