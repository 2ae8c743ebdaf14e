using Dispatch.Analysis.Metrics;
using Dispatch.Model;
using Dispatch.Simulation.Events;

namespace Dispatch.Analysis.Tests.Metrics;

public class TallyTests
{
    [Fact]
    public void Co_riders_are_the_people_of_other_requests_met_while_moving()
    {
        Tally tally = new();
        tally.TaxiAdded(new TaxiEntry("t", 9, default, default, Instant.Never));
        foreach (int party in new[] { 1, 2, 4 })
        {
            tally.Requested(default, default(RequestEntry) with { Party = party });
        }

        // The single rider meets the pair for two drives. The four board before the pair leaves, at the same halt.
        Stop(0, true);
        Drive();
        Stop(1, true);
        Drive();
        Drive();
        Stop(2, true);
        Stop(1, false);
        Drive();

        Assert.Equal([6, 1, 1], tally.Trips.Select(trip => trip.CoRiders));
        Assert.Equal([400, 200, 100], tally.Trips.Select(trip => trip.Ridden.Metres));
        Assert.Equal(1200, tally.Taxis[0].Carried.Metres);

        void Stop(int request, bool isPickup) => tally.Stopped(default, 0, new StopEntry(request, isPickup));
        void Drive() => tally.Drove(default, new DriveEntry(0, default, Distance.FromMetres(100), []));
    }
}
