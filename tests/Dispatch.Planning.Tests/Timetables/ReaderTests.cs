using System.Text;
using Dispatch.Input;
using Dispatch.Planning.Timetables;
using Dispatch.Planning.Timetables.Files;

namespace Dispatch.Planning.Tests.Timetables;

public sealed class ReaderTests : IDisposable
{
    private const string Pesplib = "3 3 60\n1; 1; 2; 17; 18; 7498\n2; 2; 3; 61; 65; 0\n3; 3; 1; 3; 62; 12\n";

    private const string Events = """
        # event_id; type; stop-id; line-id; passengers; line-direction; line-freq-repetition
        1; "departure"; 1; 7; 0; >; 1
        2; "arrival"; 2; 7; 4; >; 1
        3; "departure"; 1; 7; 0; >; 2
        4; "arrival"; 2; 7; 4; >; 2
        """;

    private const string Activities = """
        # activity_index; type; from_event; to_event; lower_bound; upper_bound; passengers
        1; "drive"; 1; 2; 3; 4; 10.76
        2; "drive"; 3; 4; 3; 4; 0
        3; "sync"; 1; 3; 60; 60; 0
        4; "change"; 2; 3; 3; 92; 2
        """;

    private const string Yaml = "period: 10\nevents: [a, b, c]\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Pesplib)]
    [InlineData("1; 1; 2; 17; 18; 7498\r\n2; 2; 3; 61; 65; 0 # a headway\r\n\r\n3; 3; 1; 3; 62; 12")]
    [InlineData("Network 1 of 2024\nid,from,to,lower,upper,weight\n1,1,2,17,18,7498,,\n,,,,,\n2,2,3,61,65,0\n3,3,1,3,62,12.0\n")]
    [InlineData("3\t3\t60\t\t\t\n1\t1\t2\t17\t18\t7498\n2\t2\t3\t61\t65\t0\n\"3\"\t3\t1\t3\t62\t12,0\n")]
    [InlineData("3 3 60\n 1  1 2 17 18 7498\n2 2 3 61 65 0\n3 3 1 3 62 12 \n")]
    public void Pesplib_is_read_however_it_was_saved(string text)
    {
        PeriodicNetwork network = NetworkFile.Read(_folder.Write("net.txt", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]));

        Assert.Equal(60, network.Period);
        Assert.Equal(["1", "2", "3"], network.Events.Select(each => each.Name));
        Assert.Equal(
            [("1", 0, 1, 17, 18, 7498m), ("2", 1, 2, 61, 65, 0m), ("3", 2, 0, 3, 62, 12m)],
            network.Constraints.Select(each => (each.Name, each.From, each.To, each.Lower, each.Upper, each.Weight)));
    }

    [Theory]
    [InlineData("a.txt", "1 2 60\n1; 1; 9; 1; 2; 0", "line 2: there is no event '9'")]
    [InlineData("a.txt", "1; 1; 2; 1; 2; 0\n2; 1; 2; 5; 3; 0", "line 2: the lower bound 5 is above the upper bound 3")]
    [InlineData("a.txt", "2 2 60\n1; 1; 2; 1; 2; 0", "line 1: counts 2 constraints, but 1 follow")]
    [InlineData("a.txt", "x; 1; 2; 1; 2; 0\n2; 1; 2; 1; 2; 0", "line 1: 'id' is 'x'")]
    [InlineData("a.txt", "1; 1; 2; 1; 2; 1,234", "line 1: 'weight' is '1,234'")]
    [InlineData("a.txt", "1; 1; 2; 1; 2; 7.498\n2; 1; 2; 1; 2; 12,5", "line 2: both '12,5' and '7.498' occur")]
    [InlineData("a.txt", "1; 1; 2; 1; 2", "line 1: has 5 values")]
    [InlineData("a.txt", "id;from;to;weight;lower;upper\n1; 1; 2; 1; 2; 3", "line 1: the header has the columns in another order")]
    [InlineData("a.txt", "hello", "has no rows")]
    [InlineData("a.yaml", Yaml + "constraints:\n- {from: a, to: bb, lower: 1, upper: 2}", "line 4: there is no event 'bb'. Did you mean 'b'?")]
    [InlineData("a.yaml", Yaml + "constraints:\n- {from: a, to: b, lower: 3, upper: 2}", "line 4: the lower bound 3 is above")]
    [InlineData(
        "a.yaml",
        Yaml + "constraints:\n- {from: a, to: b, lower: 1, upper: 2, priority: 2}",
        "line 4: 'constraints.0.priority' has an effect only")]
    [InlineData("a.yaml", Yaml + "constraints:\n- {from: a, to: b, lower: 1, upper: 2, between_copies: true}", "line 4: 'between_copies' needs")]
    [InlineData(
        "a.yaml",
        Yaml + "flows:\n- name: f\n  arcs:\n  - {from: 2, to: 3, event: a}\n  - {from: 1, to: 2, event: b}\n  - {from: 2, to: 1, event: c}",
        "line 7: the arc from '1' to '2' lies on a cycle")]
    [InlineData("a.yaml", Yaml + "flows:\n- name: f\n  arcs:\n  - {from: 1, to: 1, event: a}", "line 6: the arc from '1' to '1' lies on a cycle")]
    [InlineData(
        "a.yaml",
        Yaml + "flows:\n- name: f\n  arcs:\n  - {from: 1, to: 2, event: a}\n  - {from: 2, to: 3, event: a}",
        "line 7: the event 'a' is on another arc")]
    [InlineData("a.yaml", "period: 10\nevents:\n- a\n- a", "line 4: the event 'a' is listed twice")]
    [InlineData("a.yaml", "format: 2\nnew: key", "line 1: 'format' is newer")]
    [InlineData("a.yaml", Yaml + "objective: repair", "has no relaxable constraint")]
    [InlineData(
        "a.yaml",
        "period: 9999\nevents: [a, b]\nconstraints:\n- {from: a, to: b, lower: 0, upper: 9999, weight: 999999999.000001}",
        "too large to add up")]
    public void A_fault_is_named_with_its_line(string name, string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => NetworkFile.Read(_folder.Write(name, text))).Message,
            StringComparison.Ordinal);

    [Fact]
    public void A_LinTim_data_set_gives_its_period_and_its_stops()
    {
        WriteLinTim("set/timetabling", Activities);
        _folder.Write("Global-Config.cnf", "period_length; 30\n");
        _folder.Write(
            "set/basis/Config.cnf",
            "setting-name; setting-value\ninclude; \"../../Global-Config.cnf\"\nperiod_length; 40\ninclude_if_exists; \"Own.cnf\"\n");
        _folder.Write("set/basis/Own.cnf", "include; \"Config.cnf\"\nperiod_length; 50\n");
        _folder.Write("set/basis/Stop.giv", "# stop-id; short-name; long-name; x; y\n1; H; Harbour; 0; 0\n");

        PeriodicNetwork network = NetworkFile.Read(_folder["set"], warn: Assert.Fail);

        Assert.Equal(50, network.Period);
        Assert.Equal(new PeriodicEvent("1") { Kind = "departure", Line = "7", Stop = "Harbour" }, network.Events[0]);
        Assert.Equal(new Constraint("1", 0, 1, 3, 4) { Weight = 10.76m, IsRun = true, Relaxable = 50 }, network.Constraints[0]);
        Assert.Equal(0, network.Constraints[2].Relaxable);
    }

    [Theory]
    [InlineData("sync", 120)]
    [InlineData("headway", 90)]
    public void Without_a_configuration_the_period_is_inferred_aloud(string type, int period)
    {
        List<string> warnings = [];

        PeriodicNetwork network = NetworkFile.Read(WriteLinTim("set", Activities.Replace("sync", type)), warn: warnings.Add);

        Assert.Equal(period, network.Period);
        Assert.Contains($"a period of {period}", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1; \"drive\"; 1; 2; 3; 4; 1", "Give it with --period")]
    [InlineData("#\n1; \"drive\"; 1; 5; 3; 4; 1", "Activities-periodic.giv, line 2: there is no event '5'")]
    public void A_LinTim_fault_is_named(string activities, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => NetworkFile.Read(WriteLinTim("set", activities))).Message,
            StringComparison.Ordinal);

    [Theory]
    [InlineData("grid", 60, 16_134)]
    [InlineData("athens", 600, 13_344_218)]
    public void LinTims_own_timetables_have_their_known_slack(string name, int period, int slack)
    {
        PeriodicNetwork network = NetworkFile.Read(Repository.Data($"timetable/lintim/{name}"));

        Verdict verdict = TimetableChecker.Check(network, TimetableFile.Read(Path.Combine(network.Source, "Timetable-periodic.tim"), network));

        Assert.Equal((period, true, slack), (network.Period, verdict.IsValid, verdict.Objective));
    }

    [Fact]
    public void A_timetable_file_keeps_awkward_names()
    {
        string[] names = ["time, 1; b", "#2", "\"quoted\"", "007", "7", "駅", "absent"];
        PeriodicNetwork network = new(10, [.. names.Select(name => new PeriodicEvent(name))], []);
        using StringWriter text = new();

        TimetableFile.WriteTim(network, new Timetable([1, 2, 3, 4, 5, 6, null]), text);

        Assert.Equal([1, 2, 3, 4, 5, 6, null], TimetableFile.Read(_folder.Write("a.tim", text.ToString()), network).Times);
    }

    [Fact]
    public void Damaged_files_fail_cleanly()
    {
        void Survives(string name, string sound, Action read)
        {
            Damage.AssertFailsCleanly<InputException>(Encoding.UTF8.GetBytes(sound), 120, bytes =>
            {
                _folder.Write(name, bytes);
                read();
            });
            _folder.Write(name, sound);
        }

        void ReadLinTim() => NetworkFile.Read(_folder["set"]);
        PeriodicNetwork network = NetworkFile.Read(WriteLinTim("set", Activities));

        Survives("a.txt", Pesplib, () => NetworkFile.Read(_folder["a.txt"]));
        Survives(
            "a.yaml",
            File.ReadAllText(Repository.File("tests/Dispatch.Planning.Cli.Tests/Fixtures/timetable-network-1.yaml")),
            () => NetworkFile.Read(_folder["a.yaml"]));
        Survives("set/Events-periodic.giv", Events, ReadLinTim);
        Survives("set/Activities-periodic.giv", Activities, ReadLinTim);
        Survives("set/Config.cnf", "include; \"Other.cnf\"\nperiod_length; 60\n", ReadLinTim);
        Survives("set/Stop.giv", "1; H; Harbour; 0; 0\n2; M; Mill; 1; 1\n", ReadLinTim);
        Survives(
            "a.tim",
            "# event-id; time\n1; 0\n2; 3\n3; 60\n4; 63\n",
            () => TimetableChecker.Check(network, TimetableFile.Read(_folder["a.tim"], network)));
        Survives("a.json", """{ "times": { "1": 0, "2": 3 } }""", () => TimetableChecker.Check(network, TimetableFile.Read(_folder["a.json"], network)));
    }

    private string WriteLinTim(string folder, string activities)
    {
        _folder.Write($"{folder}/Events-periodic.giv", Events);
        _folder.Write($"{folder}/Activities-periodic.giv", activities);
        return _folder[folder];
    }
}
