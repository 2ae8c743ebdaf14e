using Dispatch.Model;

namespace Dispatch.Allocators.Replan;

internal sealed class ReplanFactory : IAllocatorFactory
{
    public string Name => "replan";

    public string Description => "Keeps improving the whole fleet's plans, moving riders who wait";

    public IReadOnlyList<string> OptionNames => ReplanSettings.OptionNames;

    public IAllocator Create(AllocatorOptions options) => new ReplanAllocator(ReplanSettings.From(options));
}
