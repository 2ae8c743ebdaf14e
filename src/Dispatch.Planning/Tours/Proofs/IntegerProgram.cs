using Google.OrTools.Sat;
using static System.FormattableString;

namespace Dispatch.Planning.Tours.Proofs;

/// <summary>
/// The integer program of "CNF Encodings for the Min-Max Multiple Traveling Salesmen Problem", whose equation numbers are
/// given, on OR-Tools' CP-SAT. Subtours are ruled out by the paper's potentials, or far more strongly by circuits.
/// </summary>
internal sealed class IntegerProgram
{
    private readonly CpModel _model = new();
    private readonly LegMatrix _legs;
    private readonly int _vehicles;
    private readonly Dictionary<(int From, int To, int Vehicle), BoolVar> _drives = [];
    private readonly IntVar _longest;
    private readonly long _cap;

    private IntegerProgram(LegMatrix legs, int vehicles, long lowerBound, long cap)
    {
        (_legs, _vehicles, _cap) = (legs, vehicles, cap);
        _longest = _model.NewIntVar(lowerBound, cap, "");
        _model.Minimize(_longest);
    }

    private IEnumerable<int> Stops => Enumerable.Range(1, _legs.Size - 1);

    private IEnumerable<int> Vehicles => Enumerable.Range(0, _vehicles);

    private IEnumerable<(int From, int To)> Arcs => Enumerable.Range(0, _legs.Size).SelectMany(from => Others(from).Select(to => (from, to)));

    /// <summary>Whether a proof by circuits has a fair chance, or will at least raise the bound.</summary>
    public static bool IsWorthProving(int cities, int vehicles) => cities * vehicles <= 110;

    /// <summary>The paper's <c>ip</c>.</summary>
    public static void SolveWithPotentials(LegMatrix legs, TourSettings settings, Incumbent best, SearchLimit limit) =>
        Run(legs, settings, best, limit, program => program.Potentials(limit.Token), Invariant($"num_workers:{settings.Threads}"));

    /// <summary>Looks, on one thread, for tours that beat the incumbent; if there are none, it is proven.</summary>
    public static void ProveWithCircuits(LegMatrix legs, TourSettings settings, Incumbent best, SearchLimit limit) =>
        Run(legs, settings, best, limit, program => program.Circuits(),
            "num_workers:1 linearization_level:2 cp_model_probing_level:0 symmetry_level:0");

    private static void Run(
        LegMatrix legs, TourSettings settings, Incumbent best, SearchLimit limit, Action<IntegerProgram> forbidSubtours, string parameters)
    {
        if (best.IsSettled || limit.IsReached)
        {
            return;
        }

        try
        {
            IntegerProgram program = new(legs, settings.Vehicles, best.LowerBound, Math.Min(best.Longest - 1, (long)int.MaxValue * legs.Size));
            program.Lengths(limit.Token);
            program.Degrees(limit.Token);
            forbidSubtours(program);
            program.Solve(Invariant($"{parameters} random_seed:{settings.Seed & int.MaxValue}"), best, limit);
        }
        catch (OperationCanceledException)
        {
            // The time ran out while the model was being built, and the incumbent stands.
        }
    }

    private IEnumerable<int> Others(int city) => Enumerable.Range(0, _legs.Size).Where(other => other != city);

    private IEnumerable<BoolVar> Leaving(int city, int vehicle) => Others(city).Select(to => _drives[(city, to, vehicle)]);

    private IEnumerable<BoolVar> Entering(int city, int vehicle) => Others(city).Select(from => _drives[(from, city, vehicle)]);

    private LinearExpr AnyDrives(int from, int to) => LinearExpr.Sum(Vehicles.Select(k => _drives[(from, to, k)]));

    /// <summary>The variables, and Eq. 8: no tour is longer than the objective.</summary>
    private void Lengths(CancellationToken cancellation)
    {
        foreach (int k in Vehicles)
        {
            LinearExprBuilder length = LinearExpr.NewBuilder();
            foreach ((int from, int to) in Arcs)
            {
                cancellation.ThrowIfCancellationRequested();
                length.AddTerm(_drives[(from, to, k)] = _model.NewBoolVar(""), _legs[from, to]);
            }

            _model.Add(length <= _longest);
        }
    }

    /// <summary>Eqs. 2 to 6: each vehicle leaves and returns once, and each stop is entered and left once, by the same vehicle.</summary>
    private void Degrees(CancellationToken cancellation)
    {
        foreach (int k in Vehicles)
        {
            _model.AddExactlyOne(Leaving(0, k));
            _model.AddExactlyOne(Entering(0, k));
        }

        foreach (int stop in Stops)
        {
            cancellation.ThrowIfCancellationRequested();
            _model.AddExactlyOne(Vehicles.SelectMany(k => Entering(stop, k)));
            _model.AddExactlyOne(Vehicles.SelectMany(k => Leaving(stop, k)));
            foreach (int k in Vehicles)
            {
                _model.Add(LinearExpr.Sum(Entering(stop, k)) == LinearExpr.Sum(Leaving(stop, k)));
            }
        }
    }

    /// <summary>Eq. 7, of Miller, Tucker and Zemlin: a stop's potential is above that of the stop before it.</summary>
    private void Potentials(CancellationToken cancellation)
    {
        int mostStops = _legs.Size - _vehicles;
        Dictionary<int, IntVar> potentials = Stops.ToDictionary(stop => stop, _ => _model.NewIntVar(1, mostStops, ""));
        foreach ((int from, int to) in Arcs.Where(arc => arc.From != 0 && arc.To != 0))
        {
            cancellation.ThrowIfCancellationRequested();
            _model.Add(potentials[from] - potentials[to] + (mostStops * AnyDrives(from, to)) <= mostStops - 1);
        }
    }

    /// <summary>Each vehicle drives a circuit. Vehicles are alike, so the k-th farthest stop may as well go to one of the first k.</summary>
    private void Circuits()
    {
        int[] farthestFirst = _legs.StopsFarthestFirst();
        foreach (int k in Vehicles)
        {
            CircuitConstraint circuit = _model.AddCircuit();
            foreach ((int from, int to) in Arcs)
            {
                circuit.AddArc(from, to, _drives[(from, to, k)]);
            }

            foreach ((int rank, int stop) in farthestFirst.Index())
            {
                circuit.AddArc(stop, stop, rank < k ? _model.TrueLiteral() : _model.NewBoolVar(""));
            }
        }
    }

    private void Solve(string parameters, Incumbent best, SearchLimit limit)
    {
        using CpSolver solver = new()
        {
            StringParameters =
                Invariant($"{parameters} catch_sigint_signal:false max_time_in_seconds:{Math.Max(0, limit.Remaining.TotalSeconds):F3}"),
        };
        Task<CpSolverStatus> solving = Task.Factory.StartNew(() => solver.Solve(_model), TaskCreationOptions.LongRunning);
        while (!solving.Wait(20))
        {
            if (limit.IsReached || best.IsSettled)
            {
                solver.StopSearch();
            }
        }

        if (solving.Result is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
        {
            best.Offer([.. Vehicles.Select(k => TourWalk.Follow(from => Others(from).First(to => solver.BooleanValue(_drives[(from, to, k)]))))]);
        }

        // The model holds only the plans up to its cap, so its bound counts only that far.
        best.RaiseBound(solving.Result switch
        {
            CpSolverStatus.Infeasible => _cap + 1,
            CpSolverStatus.ModelInvalid => throw new InvalidOperationException("OR-Tools refused the model: " + _model.Validate()),
            _ => Math.Min(_cap + 1, (long)solver.BestObjectiveBound),
        });
    }
}
