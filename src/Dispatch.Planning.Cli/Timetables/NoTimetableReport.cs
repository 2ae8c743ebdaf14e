using System.Text.Json.Nodes;
using Dispatch.Planning.Timetables;
using Dispatch.Planning.Timetables.Solving;
using Dispatch.Terminal;
using static System.FormattableString;

namespace Dispatch.Planning.Cli.Timetables;

/// <summary>Says why there is no timetable: a conflict or, without one, that time ran out.</summary>
internal sealed class NoTimetableReport(PeriodicNetwork network, Conflict? conflict)
{
    private const int MostRowsPrinted = 200;

    public JsonObject Fields()
    {
        JsonObject fields = new()
        {
            ["objective"] = null,
            ["objective_name"] = network.Objective.ToString().ToLowerInvariant(),
            ["period"] = network.Period,
        };
        if (conflict is not null)
        {
            fields["conflict"] = new JsonArray([.. conflict.Constraints.Select(constraint => (JsonNode)constraint.Name)]);
            fields["conflict_is_minimal"] = conflict.IsMinimal;
        }

        fields["times"] = new JsonObject();
        return fields;
    }

    public void Print(Screen screen)
    {
        if (conflict is null)
        {
            screen.Print("No timetable was found in time, and none was ruled out. Try a longer --time-limit.");
            return;
        }

        TextTable table = new("Constraint", "From", "To", "Lower", "Upper") { TextColumns = 3 };
        foreach (Constraint each in conflict.Constraints.Take(MostRowsPrinted))
        {
            table.Add(
                each.Name,
                Describe(network.Events[each.From]),
                Describe(network.Events[each.To]),
                Invariant($"{each.Lower}"),
                Invariant($"{each.Upper}"));
        }

        screen.Print(Invariant(
            $"Infeasible. With a period of {network.Period}, these constraints cannot all hold ({conflict.Constraints.Count:N0} in all):"));
        screen.Print();
        screen.Print(table);
        screen.Print();
        screen.Print(conflict.IsMinimal
            ? "Without any one of them, the others can."
            : "Time ran out before the set was minimal: a longer --time-limit narrows it.");
        if (network.Objective != Objective.Repair && conflict.Constraints.Any(each => each.Relaxable > 0))
        {
            screen.Print("--objective repair finds the least relaxation that allows a timetable.");
        }
    }

    private static string Describe(PeriodicEvent planned) =>
        planned.FixedTime is { } time ? Invariant($"{planned.Name} (at {time})") : planned.Name;
}
