using System.Runtime.InteropServices;
using Dispatch.Model;

namespace Dispatch.Planning.Tours.Search;

/// <summary>
/// Ruin and recreate in the manner of SISR (slack induction by string removals): takes out a few runs of stops that lie
/// near each other, and puts each stop back where it costs least. A step's time does not grow with the number of stops.
/// </summary>
internal sealed class StringRemoval(LegMatrix legs, Neighbours neighbours, LinkedTours tours, SeededRandom random)
{
    private const int LongestString = 10;
    private const int MostStrings = 4;
    private const int UsualNeighbours = 12;
    private const int MostDepotsTried = 12;

    /// <summary>One in this many best places is overlooked, so that the greedy choice varies.</summary>
    private const int BlinkOdds = 50;

    private readonly List<(int Stop, int After)> _removed = [];
    private readonly List<int> _order = [];
    private readonly List<int> _ruined = [];
    private readonly List<int> _emptied = [];
    private readonly long[] _lengthsBefore = new long[tours.Count];
    private Balance _balance;
    private (int After, double Cost) _cheapest;

    /// <summary>Takes a step, and takes it back unless the cost rises by <paramref name="allowance"/> or less.</summary>
    public bool TryStep(Balance balance, double allowance)
    {
        _balance = balance;
        tours.Lengths.CopyTo(_lengthsBefore);
        Ruin(ChooseCentre());
        Recreate();
        double change = 0;
        for (int tour = 0; tour < tours.Count; tour++)
        {
            change += balance.Change(_lengthsBefore[tour], tours.Lengths[tour]);
        }

        if (change > allowance)
        {
            Undo();
        }

        return change <= allowance;
    }

    /// <summary>Any stop, with a leaning to those of long tours.</summary>
    private int ChooseCentre()
    {
        int stop = 1 + random.Next(legs.Size - 1);
        for (int tries = random.Next(8); tries > 0 && tours.Lengths[tours.TourOf(stop)] < _balance.Threshold; tries--)
        {
            stop = 1 + random.Next(legs.Size - 1);
        }

        return stop;
    }

    private void Ruin(int centre)
    {
        _removed.Clear();
        _ruined.Clear();
        int strings = 1 + random.Next(MostStrings), longest = 2 + random.Next(LongestString + 4);
        RemoveString(centre, longest);
        foreach (int near in neighbours.Of(centre))
        {
            if (_ruined.Count == strings)
            {
                break;
            }

            if (tours.TourOf(near) != LinkedTours.None && (!_ruined.Contains(tours.TourOf(near)) || random.Next(8) == 0))
            {
                RemoveString(near, longest);
            }
        }
    }

    private void RemoveString(int within, int longest)
    {
        int tour = tours.TourOf(within), length = 1 + random.Next(longest), node = within;
        for (int back = random.Next(length); back > 0 && !tours.IsDepot(tours.Before(node)); back--)
        {
            node = tours.Before(node);
        }

        for (; length > 0 && !tours.IsDepot(node); length--)
        {
            int next = tours.After(node);
            _removed.Add((node, tours.Before(node)));
            tours.Remove(node);
            node = next;
        }

        _ruined.Add(tour);
        if (tours.IsDepot(tours.After(tours.DepotOf(tour))))
        {
            _emptied.Add(tour);
        }
    }

    private void Recreate()
    {
        ChooseOrder();
        int reach = random.Next(8) == 0 ? int.MaxValue : UsualNeighbours;
        for (int i = 0; i < _order.Count; i++)
        {
            int stop = _order[i];
            _cheapest = (LinkedTours.None, double.PositiveInfinity);
            foreach (int tour in _emptied)
            {
                Consider(stop, tours.DepotOf(tour));
            }

            // No vehicle may be idle, so the last stops must go to the tours that are still empty.
            if (_order.Count - i > _emptied.Count)
            {
                ConsiderNeighbours(stop, reach);
                ConsiderDepots(stop);
            }

            tours.Insert(stop, _cheapest.After);
            _emptied.Remove(tours.TourOf(stop));
        }
    }

    /// <summary>At random, farthest from the depot first, or nearest first.</summary>
    private void ChooseOrder()
    {
        _order.Clear();
        Span<int> keys = stackalloc int[_removed.Count];
        int rule = random.Next(7);
        foreach ((int stop, _) in _removed)
        {
            keys[_order.Count] = rule < 4 ? random.Next(int.MaxValue) : rule < 6 ? -legs[0, stop] : legs[0, stop];
            _order.Add(stop);
        }

        keys.Sort(CollectionsMarshal.AsSpan(_order));
    }

    private void ConsiderNeighbours(int stop, int reach)
    {
        foreach (int near in neighbours.Of(stop))
        {
            if (tours.TourOf(near) != LinkedTours.None)
            {
                Consider(stop, near);
                Consider(stop, tours.Before(near));
                if (--reach == 0)
                {
                    return;
                }
            }
        }
    }

    /// <summary>The legs out of and into the depot are long, and pass stops that are no neighbours of their ends.</summary>
    private void ConsiderDepots(int stop)
    {
        int tried = Math.Min(tours.Count, MostDepotsTried), first = random.Next(tours.Count - tried + 1);
        for (int tour = first; tour < first + tried; tour++)
        {
            Consider(stop, tours.DepotOf(tour));
            Consider(stop, tours.Before(tours.DepotOf(tour)));
        }
    }

    private void Consider(int stop, int after)
    {
        long length = tours.Lengths[tours.TourOf(after)];
        double cost = _balance.Change(length, length + tours.Detour(stop, after));
        if (cost < _cheapest.Cost && (_cheapest.After == LinkedTours.None || random.Next(BlinkOdds) != 0))
        {
            _cheapest = (after, cost);
        }
    }

    private void Undo()
    {
        foreach (int stop in _order)
        {
            tours.Remove(stop);
        }

        for (int i = _removed.Count - 1; i >= 0; i--)
        {
            tours.Insert(_removed[i].Stop, _removed[i].After);
        }
    }
}
