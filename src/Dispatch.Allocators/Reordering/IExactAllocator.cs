using Dispatch.Model;

namespace Dispatch.Allocators.Reordering;

/// <summary>An allocator whose every decision is optimal under its <see cref="Objective"/>, unless it marks it unproven.</summary>
internal interface IExactAllocator : IAllocator;
