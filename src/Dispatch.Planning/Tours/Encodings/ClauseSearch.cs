using Dispatch.Planning.Tours.Search;
using Dispatch.Sat;
using Dispatch.Sat.MaxSat;

namespace Dispatch.Planning.Tours.Encodings;

/// <summary>The paper's extended MaxSAT: each vehicle's legs are a group of soft clauses, with a bound of its own (Eq. 26).</summary>
internal static class ClauseSearch
{
    public static void Run(LegMatrix legs, TourSettings settings, Incumbent best, SearchLimit limit)
    {
        int[][] start = settings.StartsFromEvenSplit ? FirstTours.ByEvenSplit(legs.Size, settings.Vehicles) : [];
        if (start.Length > 0)
        {
            best.Offer(start);
        }

        try
        {
            MaxSatSolver solver = new(new SatSolver());
            ITourEncoding encoding = Encode(solver, legs, settings, limit.Token);
            MaxSatResult result = solver.Solve(new MaxSatSearch
            {
                Start = [.. start.SelectMany((tour, vehicle) => tour.Zip(tour.Skip(1), (from, to) => encoding.Drives(vehicle, from, to)))],
                LowerBound = best.LowerBound,
                Improved = model => best.Offer(encoding.Decode(model.ValueOf)),
                Cancellation = limit.Token,
            });
            best.RaiseBound(result.Status == MaxSatStatus.Optimal ? result.Cost : 0);
        }
        catch (OperationCanceledException)
        {
            // The time ran out while the clauses were being written, and the incumbent stands.
        }
    }

    private static ITourEncoding Encode(MaxSatSolver solver, LegMatrix legs, TourSettings settings, CancellationToken cancellation)
    {
        ITourEncoding encoding = ITourEncoding.Write(settings.Method, solver, legs.Size, settings.Vehicles, cancellation);
        foreach (SoftLeg leg in encoding.SoftLegs)
        {
            cancellation.ThrowIfCancellationRequested();
            solver.AddGroupedSoftClause(leg.Vehicle, legs[leg.From, leg.To], leg.Clause);
        }

        BreakSymmetry(solver, encoding, legs, settings.Vehicles);
        return encoding;
    }

    /// <summary>
    /// Not in the paper: spares the proof all but one of the plans that differ only in the order of the vehicles or, where
    /// legs are as long both ways, in a tour's direction. First stops rise from vehicle to vehicle, and none is above its tour's last.
    /// </summary>
    private static void BreakSymmetry(MaxSatSolver solver, ITourEncoding encoding, LegMatrix legs, int vehicles)
    {
        for (int vehicle = 0; vehicle < vehicles; vehicle++)
        {
            for (int first = 1; first < legs.Size; first++)
            {
                for (int lower = 1; lower < first; lower++)
                {
                    Literal starts = encoding.Drives(vehicle, 0, first);
                    solver.AddClause(!starts, vehicle + 1 < vehicles ? !encoding.Drives(vehicle + 1, 0, lower) : Literal.True);
                    solver.AddClause(!starts, legs.IsSymmetric ? !encoding.Drives(vehicle, lower, 0) : Literal.True);
                }
            }
        }
    }
}
