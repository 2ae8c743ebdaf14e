using Dispatch.Model;

namespace Dispatch.Allocators.Nearest;

internal sealed class NearestFactory : IAllocatorFactory
{
    public string Name => "nearest";

    public string Description => "No sharing: the taxi that can come soonest, as in an ordinary fleet";

    public IAllocator Create(AllocatorOptions options) => new NearestAllocator();
}
