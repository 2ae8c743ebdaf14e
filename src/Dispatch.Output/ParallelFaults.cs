namespace Dispatch.Output;

/// <summary>Parallel work wraps its faults, and the user should hear of the fault and not of the wrapping.</summary>
internal static class ParallelFaults
{
    /// <summary>The first fault that an <see cref="AggregateException"/> holds, however deep; any other exception itself.</summary>
    public static Exception Unwrap(this Exception error) => error is AggregateException { InnerException: { } inner } ? inner.Unwrap() : error;
}
