using System.Diagnostics;

namespace Dispatch.Cli.Tests.Plugins;

/// <summary>A small town, a few taxis and some requests to try a plug-in on.</summary>
internal sealed class Trial : IDisposable
{
    public static readonly string SampleDll = Path.Combine(AppContext.BaseDirectory, "Shortlist.dll");
    public static readonly string FaultyDll = Path.Combine(AppContext.BaseDirectory, "FaultyPlugin.dll");

    private static readonly string Python = OperatingSystem.IsWindows() ? "python.exe" : "python3";

    public Trial()
    {
        Temp.Write("town.osm", BlockTown.Grid(8, 8));
        Random random = new(1);
        string Corner(int eastFrom) => BlockTown.At(100 * random.Next(eastFrom, eastFrom + 4), 100 * random.Next(9));
        Temp.Write("log.csv", "time,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon\n" + string.Concat(
            Enumerable.Range(0, 40).Select(i => $"{i * 15},{Corner(i % 2 * 5)},{Corner(5 - (i % 2 * 5))}\n")));
        Scenario = Temp.Write(
            "town.yaml",
            "map: town.osm\nspeed: 10\nfleet: { taxis: 4 }\nservice: { max_wait: 3min }\ndemand: { log: log.csv }\nallocator: nearest\n");
    }

    public TempFolder Temp { get; } = new();

    public string Scenario { get; }

    /// <summary>The command that runs a script. The test is skipped without Python.</summary>
    public static string PythonCommand(string script)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Repository.Require(folders.Any(folder => File.Exists(Path.Combine(folder, Python))), "Python is not installed.");
        return $"{Python} \"{script}\"";
    }

    public CliResult Run(string folder, params string[] options) => CliResult.Of(["run", Scenario, "--out", Temp[folder], .. options]);

    /// <summary>Starts the tool as a process of its own, for what a plug-in does to the whole process.</summary>
    public Process Start(params string[] options) => Process.Start(
        new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "dispatch.dll"), "run", Scenario, "--out", Temp["run"], .. options])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;

    public CliResult RunApart(params string[] options)
    {
        using Process tool = Start(options);
        (string results, string messages) = (tool.StandardOutput.ReadToEnd(), tool.StandardError.ReadToEnd());
        tool.WaitForExit();
        return new CliResult(tool.ExitCode, results, messages);
    }

    public void AssertNothingWritten() => Assert.Empty(Directory.GetDirectories(Temp.Root));

    public void Dispose() => Temp.Dispose();
}
