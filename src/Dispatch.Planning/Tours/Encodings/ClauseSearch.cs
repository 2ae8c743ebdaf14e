using Dispatch.Planning.Tours.Proofs;
using Dispatch.Sat;
using Dispatch.Sat.MaxSat;

namespace Dispatch.Planning.Tours.Encodings;

/// <summary>The paper's extended MaxSAT: each vehicle's legs are a group of soft clauses, with a bound of its own (Eq. 26).</summary>
internal sealed class ClauseSearch
{
    private readonly SatSolver _solver = new();
    private readonly MaxSatSolver _maxSat;
    private readonly LegMatrix _legs;
    private readonly TourSettings _settings;
    private readonly ITourEncoding _encoding;
    private readonly int[] _farthestFirst;

    private ClauseSearch(LegMatrix legs, TourSettings settings, CancellationToken cancellation)
    {
        (_maxSat, _legs, _settings, _farthestFirst) = (new(_solver), legs, settings, legs.StopsFarthestFirst());
        _encoding = ITourEncoding.Write(settings.Method, _solver, legs.Size, settings.Vehicles, cancellation);

        // A leg is charged for how much it adds to the way home. A tour's sum is unchanged, but a part of it tells more.
        long[] home = settings.IsPlain ? new long[legs.Size] : LowerBounds.Homeward(legs);
        foreach (SoftLeg leg in _encoding.SoftLegs)
        {
            cancellation.ThrowIfCancellationRequested();
            _maxSat.AddGroupedSoftClause(leg.Vehicle, legs[leg.From, leg.To] + home[leg.To] - home[leg.From], leg.Clause);
        }
    }

    public static void Run(LegMatrix legs, TourSettings settings, Incumbent best, SearchLimit limit)
    {
        try
        {
            new ClauseSearch(legs, settings, limit.Token).Descend(best, limit.Token);
        }
        catch (OperationCanceledException)
        {
            // The time ran out while the clauses were being written, and the incumbent stands.
        }
    }

    /// <summary>Starts from the incumbent, if there is one.</summary>
    private void Descend(Incumbent best, CancellationToken cancellation)
    {
        VisitBound? visits = _settings.IsPlain ? null : Strengthen();
        IEnumerable<int[]> start = best.Tours.OrderBy(tour => Array.FindIndex(_farthestFirst, stop => tour.Contains(stop)));
        MaxSatResult result = _maxSat.Solve(new MaxSatSearch
        {
            Start = [.. start.SelectMany((tour, vehicle) => tour.Zip(tour.Skip(1), (from, to) => _encoding.Drives(vehicle, from, to)))],
            LowerBound = best.LowerBound,
            Cancellation = cancellation,
            Improved = model =>
            {
                best.Offer(_encoding.Decode(model.ValueOf));
                visits?.Cap = best.Longest - 1;
            },
        });
        best.RaiseBound(result.Status == MaxSatStatus.Optimal ? best.Longest : 0);
    }

    /// <summary>
    /// Not in the paper. Of the plans that differ only in the order of the vehicles or in a tour's direction, few are left: the
    /// k-th farthest stop goes to one of the first k vehicles, and on symmetric legs no tour's first stop is above its last.
    /// </summary>
    private VisitBound Strengthen()
    {
        Literal[][] visits = new Literal[_settings.Vehicles][];
        for (int vehicle = 0; vehicle < visits.Length; vehicle++)
        {
            visits[vehicle] = Array.ConvertAll(_farthestFirst, stop => _encoding.DefineVisit(vehicle, stop));
            Array.ForEach(visits[vehicle][..vehicle], visit => _solver.AddClause(!visit));
            for (int first = 2; first < _legs.Size && _legs.IsSymmetric; first++)
            {
                for (int last = 1; last < first; last++)
                {
                    _solver.AddClause(!_encoding.Drives(vehicle, 0, first), !_encoding.Drives(vehicle, last, 0));
                }
            }
        }

        VisitBound bound = new(_legs, _farthestFirst, visits);
        _solver.AddPropagator(bound);
        _solver.Brancher = new TourBrancher(_solver, _legs, _encoding, visits, bound);
        return bound;
    }
}
