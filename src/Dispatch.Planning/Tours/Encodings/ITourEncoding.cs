using Dispatch.Sat;

namespace Dispatch.Planning.Tours.Encodings;

/// <summary>A soft clause of Eq. 25: it is broken when <paramref name="Vehicle"/> drives from one city to the other.</summary>
internal readonly record struct SoftLeg(int Vehicle, int From, int To, Literal[] Clause);

/// <summary>
/// Tours as clauses, from "CNF Encodings for the Min-Max Multiple Traveling Salesmen Problem", whose equation numbers the
/// encodings give. Cities and vehicles count from 0 here, and from 1 there.
/// </summary>
internal interface ITourEncoding
{
    /// <summary>Grouped by vehicle.</summary>
    IEnumerable<SoftLeg> SoftLegs { get; }

    /// <summary>Writes the hard clauses of a method to <paramref name="sink"/>.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    static ITourEncoding Write(TourMethod method, IClauseSink sink, int cities, int vehicles, CancellationToken cancellation = default)
    {
        if (method == TourMethod.Relative)
        {
            return new RelativeEncoding(sink, cities, vehicles, cancellation);
        }

        VehicleArcs arcs = new(sink, cities, vehicles, cancellation);
        SubtourLaws laws = new(sink, arcs, cancellation);
        Action forbidSubtours = method switch
        {
            TourMethod.Arithmetic => laws.Arithmetic,
            TourMethod.Guide => laws.Guide,
            TourMethod.Acyclic => laws.Acyclic,
            _ => throw new ArgumentOutOfRangeException(nameof(method), method, "The method has no clauses."),
        };
        forbidSubtours();
        return arcs;
    }

    /// <summary>True if the vehicle drives from one city to the other. Between two stops, it may be true for another's leg too.</summary>
    Literal Drives(int vehicle, int from, int to);

    /// <summary>A literal that is true if the vehicle visits the stop. It may add a variable and clauses, so ask once.</summary>
    Literal DefineVisit(int vehicle, int stop);

    int[][] Decode(Func<Literal, bool> isTrue);
}
