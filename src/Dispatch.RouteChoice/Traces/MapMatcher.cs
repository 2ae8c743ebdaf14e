using Dispatch.Model;
using Dispatch.Roads;
using Dispatch.Roads.Graph;
using Dispatch.RouteChoice.Driving;

namespace Dispatch.RouteChoice.Traces;

/// <summary>
/// Finds the roads that a trace was driven on, by a hidden Markov model: a spot is likely if it is near its fix, and if the drive to
/// it from the spot before is about as long as the straight line between their fixes. It serves one thread.
/// </summary>
internal sealed class MapMatcher(RoadNetwork network)
{
    // In metres: the standard error of a fix, and the usual excess of a drive over the straight line.
    private const double FixError = 15;
    private const double UsualExcess = 30;

    private readonly StateGraph _graph = network.Graph;
    private readonly NearbyLinks _links = new(network.Graph);
    private readonly Router _router = network.CreateRouter();

    /// <summary>The likeliest legal drive, from the first junction passed to the last; null if fewer than two were passed.</summary>
    public Route? Match(Coordinate[] trace)
    {
        Guess[] guesses = [];
        Coordinate last = default;
        foreach (Coordinate fix in trace)
        {
            // The fixes of a standing taxi scatter, and would pass for turns.
            double straight = last.DistanceTo(fix).Metres;
            if ((guesses.Length == 0 || straight > 2 * FixError) && _links.Around(fix) is [_, ..] spots)
            {
                (guesses, last) = ([.. spots.Select(spot => BestWayTo(spot, guesses, straight))], fix);
            }
        }

        return guesses.MinBy(guess => guess.Penalty) is { } best ? ToRoute(best) : null;
    }

    private static bool StaysOnLink(Sighting from, Sighting to) => from.Link == to.Link && to.Along > from.Along - (2 * FixError);

    private Guess BestWayTo(Sighting spot, Guess[] before, double straight)
    {
        double misfit = spot.Off * spot.Off / (2 * FixError * FixError);
        return before
            .Select(guess => new Guess(spot, guess.Penalty + misfit + (Math.Abs(MetresBetween(guess.Spot, spot) - straight) / UsualExcess), guess))
            .MinBy(guess => guess.Penalty) ?? new(spot, misfit, null);
    }

    private double MetresBetween(Sighting from, Sighting to) => to.Along - from.Along
        + (StaysOnLink(from, to) ? 0 : (_graph.Links[from.Link].Cost.Length + NearestEntry(from, to).Length).Metres);

    private (Place Entry, Distance Length) NearestEntry(Sighting from, Sighting to)
    {
        (Place Entry, Distance Length)? nearest = null;
        foreach (int entry in _graph.EntriesOf(_graph.Links[to.Link]))
        {
            Distance length = _router.DistanceBetween(ExitOf(from), new Place(entry));
            nearest = nearest?.Length <= length ? nearest : (new Place(entry), length);
        }

        return nearest.GetValueOrDefault();
    }

    private Place ExitOf(Sighting spot) => new(_graph.Links[spot.Link].Exit);

    private Route? ToRoute(Guess last)
    {
        List<Place> backwards = [];
        for (Guess guess = last; guess.Before is { } before; guess = before)
        {
            if (!StaysOnLink(before.Spot, guess.Spot))
            {
                backwards.AddRange(
                    Enumerable.Reverse(Route.Fastest(_router, ExitOf(before.Spot), NearestEntry(before.Spot, guess.Spot).Entry).Places));
            }
        }

        backwards.Reverse();
        return backwards.Count > 1 ? new([.. backwards]) : null;
    }

    /// <summary>The likeliest spots up to this one. The penalty is the negative logarithm of their likelihood.</summary>
    private sealed class Guess(Sighting spot, double penalty, Guess? before)
    {
        public Sighting Spot => spot;

        public double Penalty => penalty;

        public Guess? Before => before;
    }
}
