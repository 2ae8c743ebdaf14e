using Dispatch.Model;

namespace Dispatch.Analysis.Metrics;

/// <summary>The words that outputs use for the reasons of rejection.</summary>
internal static class Rejections
{
    public static string NameOf(RejectionReason reason) => reason switch
    {
        RejectionReason.NoFeasibleTaxi => "no_feasible_taxi",
        RejectionReason.PartyTooLarge => "party_too_large",
        RejectionReason.ImpossibleDeadline => "impossible_deadline",
        RejectionReason.Expired => "expired",
        RejectionReason.Declined => "declined",
        _ => throw new ArgumentOutOfRangeException(nameof(reason)),
    };

    /// <summary>How many trips each reason has, for every reason.</summary>
    public static Dictionary<string, int> CountsIn(IReadOnlyList<Trip> trips) =>
        Enum.GetValues<RejectionReason>().ToDictionary(NameOf, reason => trips.Count(trip => trip.Rejection == reason));
}
