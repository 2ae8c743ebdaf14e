using Dispatch.Sat;
using Dispatch.Sat.Encodings;

namespace Dispatch.Planning.Tours.Encodings;

/// <summary>The three ways to rule out subtours by potentials. A step t, from 1 to n - 2, is the paper's potential.</summary>
internal sealed class SubtourLaws(IClauseSink sink, VehicleArcs arcs, CancellationToken cancellation)
{
    private readonly int[] _stops = [.. Enumerable.Range(1, arcs.CityCount - 1)];
    private readonly int[] _steps = [.. Enumerable.Range(1, arcs.CityCount - 2)];

    // The paper's nu: [t][i, j] says that j follows i, which is its tour's t-th stop. It is false at step 0 and after the last.
    private Literal[][,] _follows = [];

    /// <summary>Eq. 11: Eq. 7 as a pseudo-Boolean constraint, with a stop's potential the sum of the steps whose variable is true.</summary>
    public void Arithmetic()
    {
        (int n, int m) = (arcs.CityCount, arcs.VehicleCount);
        Dictionary<int, Term[]> potentials = _stops.ToDictionary(stop => stop, _ => Array.ConvertAll(_steps, t => new Term(t, sink.NewVariable())));
        ForEachArc((i, j) => sink.AddSumAtMost(
            (n * (n - 1) / 2) - m,
            [
                .. potentials[i],
                .. potentials[j].Select(term => term with { Literal = !term.Literal }),
                .. arcs.AnyDrives(i, j).Select(arc => new Term(n - m, arc)),
            ]));
    }

    /// <summary>Eqs. 12 to 16: steps are counted forward from the depot.</summary>
    public void Guide()
    {
        ArcHasStep();
        StepHasArc();
        FirstStep();
        NextStep();
        OneStepInto();
    }

    /// <summary>Eqs. 12 and 17: steps rise along a tour, so it cannot close without the depot.</summary>
    public void Acyclic()
    {
        ArcHasStep();
        BlockCycles();
    }

    /// <summary>Eq. 12, with its variables.</summary>
    private void ArcHasStep()
    {
        _follows =
        [
            .. Enumerable.Range(0, _steps.Length + 2).Select(t =>
                ReachabilityLaws.NewTable(sink, arcs.CityCount, (i, j) => t >= 1 && t <= _steps.Length && i != 0 && j != 0 && i != j)),
        ];
        ForEachArc((i, j) => Array.ForEach(arcs.AnyDrives(i, j), arc => sink.AddClause([!arc, .. _steps.Select(t => _follows[t][i, j])])));
    }

    /// <summary>Eq. 13.</summary>
    private void StepHasArc() => ForEachArc((i, j) => Array.ForEach(_steps, t => sink.AddClause([!_follows[t][i, j], .. arcs.AnyDrives(i, j)])));

    /// <summary>Eq. 14.</summary>
    private void FirstStep()
    {
        for (int vehicle = 0; vehicle < arcs.VehicleCount; vehicle++)
        {
            foreach (int j in _stops)
            {
                sink.AddClause([!arcs.Drives(vehicle, 0, j), arcs.Drives(vehicle, j, 0), .. OutOf(j, 1)]);
            }
        }
    }

    /// <summary>Eq. 15.</summary>
    private void NextStep() =>
        ForEachArc((i, j) => Array.ForEach(_steps, t => sink.AddClause([!_follows[t][i, j], .. arcs.AnyDrives(j, 0), .. OutOf(j, t + 1)])));

    /// <summary>Eq. 16.</summary>
    private void OneStepInto()
    {
        foreach (int j in _stops)
        {
            cancellation.ThrowIfCancellationRequested();
            sink.AddAtMostOnePairwise([.. _steps.SelectMany(t => Into(j, t))]);
        }
    }

    /// <summary>Eq. 17: a stop that is left at step t is not entered at that step or a later one.</summary>
    private void BlockCycles() => ForEachArc((i, j) =>
    {
        foreach (int later in _steps)
        {
            foreach (Literal entered in Into(i, later))
            {
                for (int t = 1; t <= later; t++)
                {
                    sink.AddClause(!_follows[t][i, j], !entered);
                }
            }
        }
    });

    private IEnumerable<Literal> OutOf(int stop, int step) => _stops.Select(next => _follows[step][stop, next]);

    private IEnumerable<Literal> Into(int stop, int step) => _stops.Select(previous => _follows[step][previous, stop]);

    private void ForEachArc(Action<int, int> law)
    {
        foreach (int i in _stops)
        {
            foreach (int j in _stops.Where(j => j != i))
            {
                cancellation.ThrowIfCancellationRequested();
                law(i, j);
            }
        }
    }
}
