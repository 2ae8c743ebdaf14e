namespace Dispatch.Sat.Dimacs;

/// <summary>A DIMACS file is malformed at this line, counted from 1.</summary>
internal sealed class DimacsException(int line, string message) : Exception(message)
{
    public int Line { get; } = line;
}
