using System.Runtime.InteropServices;

namespace Dispatch.Roads.Caching;

/// <summary>Writes arrays as they lie in memory: each as its length, its bytes, and a checksum of all the bytes so far.</summary>
internal sealed class ArrayWriter(Stream stream)
{
    private uint _checksum;

    public void Write<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(items);
        _checksum = Checksum.Extend(_checksum, bytes);
        stream.Write(BitConverter.GetBytes(items.Length));
        stream.Write(bytes);
        stream.Write(BitConverter.GetBytes(_checksum));
    }

    public void WriteText(string text) => Write(text.AsSpan());
}
