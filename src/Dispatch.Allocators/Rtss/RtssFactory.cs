using Dispatch.Allocators.Reordering;
using Dispatch.Model;

namespace Dispatch.Allocators.Rtss;

internal sealed class RtssFactory : IAllocatorFactory
{
    private const long DefaultConflicts = 500_000;

    public string Name => "rtss";

    public string Description => "Re-orders one taxi's stops optimally, by incremental MaxSAT";

    public IReadOnlyList<string> OptionNames => SearchSettings.OptionNames;

    public IAllocator Create(AllocatorOptions options) => new ReorderingAllocator(new SatRouteSearch(), SearchSettings.From(options, DefaultConflicts));
}
