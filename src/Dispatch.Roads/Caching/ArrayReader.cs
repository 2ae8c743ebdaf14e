using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dispatch.Roads.Caching;

/// <summary>Reads what <see cref="ArrayWriter"/> wrote. No array is handed out unless it is sound.</summary>
internal sealed class ArrayReader(Stream stream)
{
    private uint _checksum;

    /// <exception cref="IOException">The file is cut short or damaged.</exception>
    public T[] Read<T>()
        where T : unmanaged
    {
        long count = ReadWord();
        if (count * Unsafe.SizeOf<T>() > Math.Min(int.MaxValue, stream.Length - stream.Position))
        {
            throw new EndOfStreamException();
        }

        T[] items = GC.AllocateUninitializedArray<T>((int)count);
        Span<byte> bytes = MemoryMarshal.AsBytes(items.AsSpan());
        stream.ReadExactly(bytes);
        _checksum = Checksum.Extend(_checksum, bytes);
        return ReadWord() == _checksum ? items : throw new IOException("An array does not match its checksum.");
    }

    public string ReadText() => new(Read<char>());

    private uint ReadWord()
    {
        Span<byte> word = stackalloc byte[sizeof(uint)];
        stream.ReadExactly(word);
        return BitConverter.ToUInt32(word);
    }
}
