using System.Runtime.CompilerServices;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Index;

/// <summary>A hub on a fastest drive: its entries in the origin's and the destination's labels, and the whole drive.</summary>
internal readonly record struct HubMeeting(int Outward, int Inward, Cost Cost);

/// <summary>Hub labels: for any two vertices, a fastest drive passes a hub that both their labels hold.</summary>
/// <param name="Outward">The drives from each vertex to its hubs.</param>
/// <param name="Inward">The drives to each vertex from its hubs.</param>
internal sealed record HubIndex(HubLabels Outward, HubLabels Inward)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HubMeeting Meet(int origin, int destination)
    {
        (int[] outHubs, int[] inHubs, int[] outTimes, int[] inTimes) = (Outward.Hubs, Inward.Hubs, Outward.Milliseconds, Inward.Milliseconds);
        (int i, int outEnd) = (Outward.First[origin], Outward.First[origin + 1]);
        (int j, int inEnd) = (Inward.First[destination], Inward.First[destination + 1]);
        (int bestOut, int bestIn, int bestTime) = (0, 0, int.MaxValue);
        while (i < outEnd && j < inEnd)
        {
            // Different hubs get a time that cannot win, which leaves one branch, and that is seldom taken.
            (int outHub, int inHub) = (outHubs[i], inHubs[j]);
            uint time = (uint)(outTimes[i] + inTimes[j]) | (uint)-(outHub != inHub ? 1 : 0);
            if (time <= (uint)bestTime && (time < (uint)bestTime || CostOf(i, j) < CostOf(bestOut, bestIn)))
            {
                (bestOut, bestIn, bestTime) = (i, j, (int)time);
            }

            i += outHub <= inHub ? 1 : 0;
            j += inHub <= outHub ? 1 : 0;
        }

        return new(bestOut, bestIn, CostOf(bestOut, bestIn));
    }

    private Cost CostOf(int outward, int inward) => Outward.CostOf(outward) + Inward.CostOf(inward);
}
