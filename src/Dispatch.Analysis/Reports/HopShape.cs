using Dispatch.Model;
using Dispatch.Roads;

namespace Dispatch.Analysis.Reports;

/// <summary>The road from one place of a logged drive to the next: its time, and its points with both ends.</summary>
internal sealed record HopShape(Duration Time, Coordinate[] Points)
{
    public static HopShape Between(Place from, Place to, ReportedRun run, RoadNetwork network)
    {
        List<Coordinate> points = [run.Locate(from)];
        Coordinate end = run.Locate(to);
        if (network.TryHop(from, to, out Duration time, out _) && from != to)
        {
            network.AppendShape(from, to, points);
        }
        else
        {
            points.Add(end);
        }

        return new HopShape(time, [.. points]);
    }
}
