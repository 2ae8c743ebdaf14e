using System.CommandLine;
using System.Reflection;
using Dispatch.Output;
using Dispatch.Terminal;

namespace Dispatch.Cli.Commands;

internal sealed class InitCommand : ICommand
{
    private const string ResourcePrefix = "samples/";

    public Command Build(Screen screen)
    {
        Argument<string> folder = new("DIR") { Description = "The folder to write into; it may hold other files" };
        Option<bool> force = new("--force") { Description = "Replace samples that have been changed" };
        Command command = new("init", "Write the sample scenarios and maps into a folder.") { folder, force };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(folder);
            WriteSamples(path, parsed.GetValue(force));
            screen.Print($"Wrote {Path.Combine(path, "scenarios")} and {Path.Combine(path, "maps")}.");
            screen.Print("The maps are schematic, and the logs synthetic. Try:");
            screen.Print($"  dispatch compare \"{Path.Combine(path, "scenarios", "tsukuba.yaml")}\"");
        });
        return command.WithExamples("dispatch init study");
    }

    private static void WriteSamples(string folder, bool force)
    {
        Dictionary<string, byte[]> samples = ReadSamples();
        foreach ((string name, byte[] bytes) in samples)
        {
            string path = Path.Combine(folder, name);
            WholeFile.RequireFree(path, replace: force || (File.Exists(path) && File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes)));
        }

        WholeFolder.Write(folder, replace: true, staged =>
        {
            foreach ((string name, byte[] bytes) in samples)
            {
                string path = Path.Combine(staged, name);
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                File.WriteAllBytes(path, bytes);
            }

            return samples.Count;
        });
    }

    private static Dictionary<string, byte[]> ReadSamples()
    {
        Assembly tool = typeof(InitCommand).Assembly;
        return tool.GetManifestResourceNames().Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal)).ToDictionary(
            name => name[ResourcePrefix.Length..].Replace('\\', '/'),
            name =>
            {
                using BinaryReader reader = new(tool.GetManifestResourceStream(name)!);
                return reader.ReadBytes((int)reader.BaseStream.Length);
            });
    }
}
