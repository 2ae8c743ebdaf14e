using Dispatch.Allocators.Sbi;
using Dispatch.Input;
using Dispatch.Model;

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
    public IAllocatorFactory Find(string name) =>
        factories.FirstOrDefault(factory => factory.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"allocator '{name}'", "there is no such allocator. " + Spelling.Suggest(name, factories.Select(factory => factory.Name)));

    /// <summary>Makes an allocator. It may leave options to the others of a comparison, but each must be some allocator's.</summary>
    /// <exception cref="InputException">The name, an option or its value is wrong.</exception>
    public IAllocator Create(string name, AllocatorOptions options)
    {
        IAllocatorFactory factory = Find(name);
        string[] known = [.. factories.SelectMany(other => other.OptionNames).Distinct()];
        if (options.Values.Keys.FirstOrDefault(option => !known.Contains(option)) is { } unknown)
        {
            throw new InputException($"allocator.{unknown}", "no allocator has this option. " + Spelling.Suggest(unknown, known));
        }

        try
        {
            return factory.Create(options);
        }
        catch (AllocatorOptionException error)
        {
            throw new InputException($"allocator.{error.Option} of '{factory.Name}'", error.Message, error);
        }
    }
}
