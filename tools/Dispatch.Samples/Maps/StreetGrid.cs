using Dispatch.Model;
using Dispatch.Roads.Graph;

namespace Dispatch.Samples.Maps;

/// <summary>One block of a street, between two nodes of a <see cref="StreetGrid"/>.</summary>
internal sealed record Street(int From, int To, string Highway, int MaxSpeed, bool IsOneWay);

/// <summary>A restriction relation, by the numbers of its streets and node.</summary>
internal sealed record TurnBan(string Restriction, int From, int Via, int To);

/// <summary>A seeded, slightly irregular grid: main roads every few blocks, side streets with gaps, one-ways downtown, and turn bans.</summary>
internal sealed class StreetGrid
{
    private const int BlocksEachWay = 80;
    private const double JitterBlocks = 0.18;
    private const double MissingSideStreets = 0.2;
    private const double BannedCrossings = 0.15;

    // Headings count clockwise from the grid's north, so a right turn adds one.
    private const int Headings = 4;

    private readonly Town _town;
    private readonly SeededRandom _random;
    private readonly OrderedDictionary<(int Column, int Row), int> _nodeAt = [];
    private readonly Dictionary<(int Node, int Heading), int> _streetLeaving = [];

    public StreetGrid(Town town)
    {
        (_town, _random) = (town, new SeededRandom(1, town.Name));
        PlaceNodes();
        foreach (((int column, int row), int node) in _nodeAt)
        {
            LayStreet(node, (column, row + 1), heading: 0, line: column);
            LayStreet(node, (column + 1, row), heading: 1, line: row);
        }

        foreach (int node in _nodeAt.Values)
        {
            BanTurnsAt(node);
        }
    }

    public List<Coordinate> Nodes { get; } = [];

    public List<Street> Streets { get; } = [];

    public List<TurnBan> Bans { get; } = [];

    private static (string Highway, int MaxSpeed) Rank(int line) =>
        line % 12 == 0 ? ("primary", 50) : line % 6 == 0 ? ("secondary", 40) : line % 3 == 0 ? ("tertiary", 40) : ("residential", 30);

    private void PlaceNodes()
    {
        for (int row = -BlocksEachWay; row <= BlocksEachWay; row++)
        {
            for (int column = -BlocksEachWay; column <= BlocksEachWay; column++)
            {
                Coordinate position = Position(column + Jitter(column), row + Jitter(row));
                if (_town.IsLand(position))
                {
                    _nodeAt.Add((column, row), Nodes.Count);
                    Nodes.Add(position);
                }
            }
        }
    }

    // Main roads stay straight.
    private double Jitter(int line) => Rank(line).Highway == "residential" ? ((2 * _random.NextDouble()) - 1) * JitterBlocks : 0;

    private Coordinate Position(double column, double row)
    {
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(_town.BearingDegrees));
        double degreesPerBlock = _town.Block.Metres / LocalPlane.MetresPerUnit / 1e7;
        double north = ((row * cos) - (column * sin)) * degreesPerBlock;
        double east = ((row * sin) + (column * cos)) * degreesPerBlock / new LocalPlane(_town.Centre).Narrowing;
        return Coordinate.FromDegrees(Math.Round(_town.Centre.Latitude + north, 6), Math.Round(_town.Centre.Longitude + east, 6));
    }

    private void LayStreet(int from, (int Column, int Row) next, int heading, int line)
    {
        (string highway, int maxSpeed) = Rank(line);
        bool isOneWay = highway == "residential" && Nodes[from].DistanceTo(_town.Centre) < _town.OneWayRadius;
        if (!_nodeAt.TryGetValue(next, out int to) || (highway == "residential" && !isOneWay && _random.NextDouble() < MissingSideStreets))
        {
            return;
        }

        _streetLeaving[(from, heading)] = _streetLeaving[(to, heading + 2)] = Streets.Count;
        Streets.Add(isOneWay && line % 2 == 0 ? new(to, from, highway, maxSpeed, true) : new(from, to, highway, maxSpeed, isOneWay));
    }

    // Japan drives on the left, so the turn across the traffic of a main road is to the right.
    private void BanTurnsAt(int node)
    {
        for (int heading = 0; heading < Headings; heading++)
        {
            if (_streetLeaving.TryGetValue((node, (heading + 2) % Headings), out int from)
                && _streetLeaving.TryGetValue((node, (heading + 1) % Headings), out int right)
                && Streets[right].Highway == "primary" && Streets[from].Highway is "primary" or "tertiary"
                    && _random.NextDouble() < BannedCrossings)
            {
                Bans.Add(Streets[from].Highway == "primary" ? new("no_u_turn", from, node, from) : new("no_right_turn", from, node, right));
            }
        }
    }
}
