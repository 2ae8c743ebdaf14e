using Dispatch.Allocators.Reordering;
using Dispatch.Model;

namespace Dispatch.Allocators.Exact;

internal sealed class ExactFactory : IAllocatorFactory
{
    private const long DefaultLabels = 500_000;

    public string Name => "exact";

    public string Description => "Re-orders one taxi's stops optimally, by label search";

    public IReadOnlyList<string> OptionNames => SearchSettings.OptionNames;

    public IAllocator Create(AllocatorOptions options) => new ReorderingAllocator(new LabelSearch(), SearchSettings.From(options, DefaultLabels));
}
