using Dispatch.Model;

namespace Dispatch.Allocators.Sbi;

internal sealed class SbiFactory : IAllocatorFactory
{
    public string Name => "sbi";

    public string Description => "Successive best insertion: keeps each taxi's order of stops";

    public IAllocator Create(AllocatorOptions options) => new SbiAllocator();
}
