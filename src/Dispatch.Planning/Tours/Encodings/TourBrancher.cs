using Dispatch.Sat;

namespace Dispatch.Planning.Tours.Encodings;

/// <summary>
/// Shares out the stops before any leg is chosen. On a small instance it then leads each tour along its shortest walk, since
/// the solver is slow to find a tour that only just fits.
/// </summary>
/// <param name="solver">Tells how many conflicts there have been.</param>
/// <param name="legs">The lengths.</param>
/// <param name="encoding">The legs' variables.</param>
/// <param name="visits">For each vehicle, and each stop by its rank from the farthest: true if it visits the stop.</param>
/// <param name="bound">Knows the walks.</param>
internal sealed class TourBrancher(SatSolver solver, LegMatrix legs, ITourEncoding encoding, Literal[][] visits, VisitBound bound) : IBrancher
{
    /// <summary>A walk may take short cuts that no tour can, so the solver gets every other run of this many conflicts to itself.</summary>
    private const int ConflictsPerTurn = 500;

    private readonly int[] _stops = legs.StopsFarthestFirst();

    public Literal Choose(Inference inference)
    {
        Literal choice = Literal.False;
        for (int rank = 0; rank < _stops.Length && choice == Literal.False; rank++)
        {
            choice = OpenVisit(rank, inference);
        }

        bool leads = bound.KnowsEveryWalk && solver.Conflicts / ConflictsPerTurn % 2 == 0;
        for (int vehicle = 0; leads && vehicle < visits.Length && choice == Literal.False; vehicle++)
        {
            choice = NextLeg(vehicle, inference);
        }

        return choice;
    }

    /// <summary>False if the stop has its vehicle. Stops are offered to the vehicles in turn, so that the first models are even.</summary>
    private Literal OpenVisit(int rank, Inference inference)
    {
        Literal open = Literal.False;
        for (int turn = visits.Length - 1; turn >= 0; turn--)
        {
            Literal visit = visits[(rank + turn) % visits.Length][rank];
            if (inference.IsTrue(visit))
            {
                return Literal.False;
            }

            open = inference.IsUnassigned(visit) ? visit : open;
        }

        return open;
    }

    /// <summary>The most promising open leg from the end of the vehicle's path; false if there is none.</summary>
    private Literal NextLeg(int vehicle, Inference inference)
    {
        long left = visits[vehicle].Select((visit, rank) => inference.IsTrue(visit) ? 1L << rank : 0).Sum();
        for (int end = 0; BestNext(vehicle, end, left, inference) is >= 0 and int rank; (end, left) = (_stops[rank], left ^ (1L << rank)))
        {
            if (inference.IsUnassigned(encoding.Drives(vehicle, end, _stops[rank])))
            {
                return encoding.Drives(vehicle, end, _stops[rank]);
            }
        }

        return Literal.False;
    }

    /// <summary>
    /// The rank of the stop that may follow a city and leaves the shortest walk home, or -1. Ties go to the lower stop, as
    /// tours are directed.
    /// </summary>
    private int BestNext(int vehicle, int city, long left, Inference inference)
    {
        (long Length, int Stop, int Rank) best = (long.MaxValue, 0, -1);
        for (int rank = 0; rank < _stops.Length; rank++)
        {
            if ((left & (1L << rank)) != 0 && !inference.IsFalse(encoding.Drives(vehicle, city, _stops[rank])))
            {
                (long, int, int) option = (legs[city, _stops[rank]] + bound.Walk(left ^ (1L << rank), rank), _stops[rank], rank);
                best = option.CompareTo(best) < 0 ? option : best;
            }
        }

        return best.Rank;
    }
}
