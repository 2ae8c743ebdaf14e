using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Dispatch.Input;

namespace Dispatch.Roads.Sources.Itinero;

/// <summary>The building blocks of a .routerdb file, all little-endian. A count is believed only as far as its bytes really come.</summary>
internal sealed class RouterDbInput(InputStream bytes, CancellationToken cancel)
{
    private const int ChunkBytes = 1 << 16;
    private const int MaxSectionBytes = 1 << 30;

    private readonly byte[] _scratch = new byte[ChunkBytes];
    private long _position;

    public string Path => bytes.Path;

    public bool IsAtEnd => bytes.Peek(1).IsEmpty;

    public T Read<T>()
        where T : unmanaged => MemoryMarshal.Read<T>(Fill(Unsafe.SizeOf<T>()));

    public T[] ReadArray<T>(long count)
        where T : unmanaged
    {
        using MemoryStream content = new();
        for (long rest = Size(count, Unsafe.SizeOf<T>()); rest > 0; rest -= ChunkBytes)
        {
            content.Write(Fill((int)Math.Min(rest, ChunkBytes)));
        }

        return [.. MemoryMarshal.Cast<byte, T>(content.GetBuffer().AsSpan(0, (int)content.Length))];
    }

    public byte[] ReadBlob() => ReadArray<byte>(Read<long>());

    public string ReadText() => Encoding.Unicode.GetString(ReadBlob());

    public void Skip(long count, long bytesEach = 1)
    {
        for (long rest = Size(count, bytesEach); rest > 0; rest -= ChunkBytes)
        {
            Fill((int)Math.Min(rest, ChunkBytes));
        }
    }

    public void SkipPairList()
    {
        Expect(1, "a list of pairs");
        Skip(Read<int>());
    }

    /// <summary>Reads a section's version byte, which must be from 1 to <paramref name="newest"/>.</summary>
    public byte Expect(byte newest, string section) =>
        Read<byte>() is > 0 and byte version && version <= newest ? version : throw Damaged($"{section} has an unknown version");

    public InputException Damaged(string sign) =>
        new(Path, $"the .routerdb file is damaged before byte {_position:N0}: {sign}. Copy it again, or give its OpenStreetMap source.");

    private long Size(long count, long bytesEach) =>
        count >= 0 && bytesEach >= 0 && (Int128)count * bytesEach <= MaxSectionBytes
            ? count * bytesEach
            : throw Damaged("a section is over 1 GB long");

    private Span<byte> Fill(int count)
    {
        cancel.ThrowIfCancellationRequested();
        Span<byte> filled = _scratch.AsSpan(0, count);
        _position += count;
        return bytes.ReadAtLeast(filled, count, throwOnEndOfStream: false) == count ? filled
            : throw new InputException(Path, "the .routerdb file is cut short or damaged. Copy it again.");
    }
}
