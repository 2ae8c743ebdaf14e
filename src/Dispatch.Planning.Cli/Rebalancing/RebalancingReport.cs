using System.Text.Json.Nodes;
using Dispatch.Planning.Rebalancing;
using Dispatch.Planning.Rebalancing.Files;
using Dispatch.Terminal;
using static System.FormattableString;

namespace Dispatch.Planning.Cli.Rebalancing;

/// <summary>An answer as JSON, and as a sheet for each truck.</summary>
internal sealed class RebalancingReport(RebalancingInput input, RebalancingAnswer answer, IReadOnlyList<TruckSheet> sheets)
{
    private readonly RebalancingProblem _problem = input.Problem;

    public JsonObject Fields() => new()
    {
        ["objective"] = InInputUnits(answer.Plan?.Cost),
        ["bound"] = InInputUnits(answer.Bound),
        ["gap"] = answer.Gap is { } gap ? Math.Round(gap, 6) : null,
        ["settings"] = new JsonObject(input.Settings.Select(setting => KeyValuePair.Create(setting.Name, (JsonNode?)setting.Value))),
        ["routes"] = ArrayOf(sheets, RouteFields),
        ["unservable"] = ArrayOf(answer.Unservable, station => new JsonObject { ["station"] = IdOf(station.Station), ["reason"] = station.Reason }),
        ["left_out"] = ArrayOf(input.LeftOut, station => new JsonObject { ["station"] = station.Id, ["reason"] = station.Reason }),
    };

    public void Print(Screen screen)
    {
        foreach ((int index, TruckSheet sheet) in sheets.Index())
        {
            TruckType truck = _problem.Trucks[sheet.Route.Type];
            screen.Print(Invariant($"Truck {index + 1}: {truck.Name} for {truck.Capacity} bikes, driving {_problem.TimeText(sheet.Driving)}"));
            screen.Print(TableOf(sheet));
            screen.Print();
        }

        foreach (UnservableStation station in answer.Unservable)
        {
            screen.Print($"No truck can serve {_problem.Stations[station.Station].Label}: {station.Reason}.");
        }

        foreach ((string name, string value) in input.Settings)
        {
            screen.Print($"{name.Replace('_', ' ')}: {value}");
        }

        if (input.LeftOut.Count > 0)
        {
            screen.Print("stations left out: "
                + string.Join(", ", input.LeftOut.CountBy(station => station.Reason).Select(kind => Invariant($"{kind.Value} {kind.Key}"))));
        }

        screen.Print(Summary());
    }

    private static JsonArray ArrayOf<T>(IEnumerable<T> items, Func<T, JsonNode> node) => new([.. items.Select(node)]);

    /// <summary>The division drops zeros after the point, so that a whole cost is written as one.</summary>
    private decimal? InInputUnits(long? cost) => cost * _problem.CostUnit / 1.000m;

    private JsonNode IdOf(int station) => input.IsNumbered ? (JsonNode)station : _problem.Stations[station].Id;

    private JsonObject RouteFields(TruckSheet sheet) => new()
    {
        ["truck"] = _problem.Trucks[sheet.Route.Type].Name,
        ["capacity"] = _problem.Trucks[sheet.Route.Type].Capacity,
        ["start_load"] = sheet.Route.StartLoad,
        ["stations"] = ArrayOf(sheet.Route.Stations, IdOf),
        ["driving"] = sheet.Driving,
        ["cost"] = InInputUnits(sheet.Driving * _problem.Trucks[sheet.Route.Type].Cost),
        ["return"] = sheet.Return,
        ["stops"] = ArrayOf(sheet.Lines, line => new JsonObject
        {
            ["station"] = IdOf(line.Station),
            ["arrival"] = line.Arrival,
            ["start"] = line.Start,
            ["bikes"] = _problem.Stations[line.Station].Surplus,
            ["load"] = line.Load,
        }),
    };

    private TextTable TableOf(TruckSheet sheet)
    {
        static string Bikes(long count) => count > 0 ? Invariant($"{count}") : "";
        Station depot = _problem.Stations[RebalancingProblem.Depot];
        string depotName = input.IsNumbered ? "depot" : depot.Label;
        TextTable table = new("Station", "Arrival", "Wait until", "On", "Off", "Load");
        table.Add(depotName, _problem.TimeText(depot.Opens), "", Bikes(sheet.Route.StartLoad), "", Invariant($"{sheet.Route.StartLoad}"));
        foreach (SheetLine line in sheet.Lines)
        {
            Station station = _problem.Stations[line.Station];
            string wait = line.Start > line.Arrival ? _problem.TimeText(line.Start) : "";
            table.Add(station.Label, _problem.TimeText(line.Arrival), wait, Bikes(station.Surplus), Bikes(-station.Surplus),
                Invariant($"{line.Load}"));
        }

        return table.Add(depotName, _problem.TimeText(sheet.Return), "", "", Bikes(sheet.Lines[^1].Load), "0");
    }

    private string Summary()
    {
        string plan = Invariant($"cost {InInputUnits(answer.Plan?.Cost)}; trucks {sheets.Count}; stations {_problem.Size - 1}");
        return answer.Status switch
        {
            PlanStatus.Optimal => $"optimal: {plan}",
            PlanStatus.Feasible =>
                $"feasible: {plan}" + (answer.Bound is null ? "" : Invariant($"; bound {InInputUnits(answer.Bound)}; gap {answer.Gap:0.0%}")),
            PlanStatus.Infeasible when answer.Unservable.Count > 0 => "infeasible: change or remove the stations named above.",
            PlanStatus.Infeasible => "infeasible: these trucks cannot serve all the stations together. Add trucks, or allow more time on the road.",
            _ => "unknown: no plan was found in time, and none was ruled out. Add trucks, allow more time on the road, or raise --time-limit.",
        };
    }
}
