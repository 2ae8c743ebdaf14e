using Dispatch.Allocators.Sbi;
using Dispatch.Input;
using Dispatch.Model;
using Dispatch.Simulation.Scenarios;

namespace Dispatch.Cli;

/// <summary>The allocators that a command can name.</summary>
internal sealed class AllocatorCatalog(IReadOnlyList<IAllocatorFactory> factories)
{
    public static AllocatorCatalog BuiltIn { get; } = new(
    [
        .. typeof(SbiFactory).Assembly.GetTypes()
            .Where(type => type.IsClass && !type.IsAbstract && type.IsAssignableTo(typeof(IAllocatorFactory)))
            .Select(type => (IAllocatorFactory)Activator.CreateInstance(type)!),
    ]);

    public IReadOnlyList<IAllocatorFactory> Factories => factories;

    /// <exception cref="InputException">No allocator has this name.</exception>
    public IAllocatorFactory Find(string name) => Find(name, ErrorAtKey);

    /// <summary>As the other, with an error at the line or option that named the allocator.</summary>
    public IAllocatorFactory Find(Scenario scenario) => Find(scenario.Allocator, scenario.Error);

    /// <summary>Makes an allocator. It may leave options to the others of a comparison, but each must be some allocator's.</summary>
    /// <exception cref="InputException">The name, an option or its value is wrong.</exception>
    public IAllocator Create(string name, AllocatorOptions options) => Create(name, options, ErrorAtKey);

    /// <summary>As the other, with errors at the line or option that is at fault.</summary>
    public IAllocator Create(Scenario scenario) => Create(scenario.Allocator, scenario.AllocatorOptions, scenario.Error);

    private static InputException ErrorAtKey(string key, string problem) => new("the command line", $"'{key}' {problem}");

    private IAllocatorFactory Find(string name, Func<string, string, InputException> errorAt) =>
        factories.FirstOrDefault(factory => factory.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw errorAt("allocator", $"names the unknown '{name}'. " + Spelling.Suggest(name, factories.Select(factory => factory.Name)));

    private IAllocator Create(string name, AllocatorOptions options, Func<string, string, InputException> errorAt)
    {
        IAllocatorFactory factory = Find(name, errorAt);
        string[] known = [.. factories.SelectMany(other => other.OptionNames).Distinct()];
        if (options.Values.Keys.FirstOrDefault(option => !known.Contains(option)) is { } unknown)
        {
            throw errorAt($"allocator.{unknown}", "is no allocator's option. " + Spelling.Suggest(unknown, known));
        }

        try
        {
            return factory.Create(options);
        }
        catch (AllocatorOptionException error)
        {
            throw errorAt($"allocator.{error.Option}", $"does not suit {factory.Name}: {error.Message}");
        }
    }
}
