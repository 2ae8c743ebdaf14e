using Dispatch.Model;

namespace Dispatch.RouteChoice.Driving;

/// <summary>Draws trips in batches and keeps the spare ones, each for one use, so that many drives share a pass over the diagram.</summary>
internal sealed class PooledTrips(ITripSource source) : ITripSource
{
    private const int Batch = 32;

    private readonly Dictionary<(int Start, int End), Queue<int[]?>> _spare = [];

    public IEnumerable<int[]?> Draw(int start, int end, SeededRandom random)
    {
        using IEnumerator<int[]?> fresh = source.Draw(start, end, random).GetEnumerator();
        Queue<int[]?> spare = _spare.GetValueOrDefault((start, end)) ?? (_spare[(start, end)] = []);
        while (true)
        {
            for (int wanted = spare.Count == 0 ? Batch : 0; wanted > 0 && fresh.MoveNext(); wanted--)
            {
                spare.Enqueue(fresh.Current);
            }

            yield return spare.Dequeue();
        }
    }
}
