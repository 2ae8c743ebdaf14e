namespace Dispatch.Terminal;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>A check failed, or there is no solution.</summary>
    public const int Failed = 1;

    /// <summary>Bad usage or input.</summary>
    public const int BadInput = 2;

    /// <summary>Ctrl-C, by the shells' convention.</summary>
    public const int Interrupted = 130;
}
