using Dispatch.Planning.Timetables.Encodings;

namespace Dispatch.Planning.Timetables.Solving;

internal enum TimetableMethod
{
    /// <summary>A first timetable, improved until the limit, beside a search for a proof if the network is small.</summary>
    Auto,

    /// <summary>The first model of the SAT encoding.</summary>
    Sat,

    /// <summary>MaxSAT on the whole network.</summary>
    MaxSat,

    /// <summary>The first model, improved by the modulo network simplex until no pivot gains.</summary>
    Simplex,
}

internal sealed record TimetableSettings
{
    public TimetableMethod Method { get; init; }

    public EncodingStyle Encoding { get; init; }

    public long Seed { get; init; } = 1;

    /// <summary>How many searches run side by side.</summary>
    public int Threads { get; init; } = Math.Min(Environment.ProcessorCount, 8);
}
