using System.Buffers.Binary;
using System.IO.Compression;
using Dispatch.Input;

namespace Dispatch.Roads.Sources.Osm;

/// <summary>
/// Passes on a PBF file a block at a time, once the block is whole, within the format's size limits and true to its checksum.
/// OsmSharp checks none of these, and takes some cut files for complete ones.
/// </summary>
internal sealed class CheckedPbfStream(InputStream bytes) : ForwardStream(bytes)
{
    private const int MaxHeaderBytes = 64 << 10;
    private const int MaxBlobBytes = 32 << 20;
    private const int HeaderDataSize = 3;
    private const int BlobRaw = 1;
    private const int BlobRawSize = 2;
    private const int BlobZlib = 3;

    private ReadOnlyMemory<byte> _block;

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (_block.IsEmpty && !((InputStream)Source).Peek(1).IsEmpty)
        {
            _block = NextBlock();
        }

        count = Math.Min(count, _block.Length);
        _block[..count].CopyTo(buffer.AsMemory(offset));
        _block = _block[count..];
        return count;
    }

    /// <summary>The fields of a protocol buffer by their numbers: each a number, or bytes and their count.</summary>
    private static Dictionary<long, (long Number, ArraySegment<byte> Bytes)> Fields(byte[] message)
    {
        Dictionary<long, (long, ArraySegment<byte>)> fields = [];
        using BinaryReader reader = new(new MemoryStream(message));
        while (reader.BaseStream.Position < message.Length)
        {
            (long key, int number) = (reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt());
            ArraySegment<byte> content = new(message, (int)reader.BaseStream.Position, (key & 7) == 2 ? number : 0);
            reader.BaseStream.Position += content.Count;
            fields[key >> 3] = (number, content);
        }

        return fields;
    }

    private static void CheckPacked(ArraySegment<byte> packed, long size)
    {
        using ZLibStream unpacked = new(new MemoryStream(packed.Array!, packed.Offset, packed.Count), CompressionMode.Decompress);
        Take(unpacked, size, MaxBlobBytes);
        if (unpacked.ReadByte() >= 0)
        {
            throw new InvalidDataException("A block is longer than it says.");
        }
    }

    private static byte[] Take(Stream stream, long count, int limit)
    {
        byte[] taken = count >= 0 && count <= limit ? new byte[count] : throw new InvalidDataException("A block is too large.");
        stream.ReadExactly(taken);
        return taken;
    }

    private byte[] NextBlock()
    {
        byte[] length = Take(Source, sizeof(int), sizeof(int));
        byte[] header = Take(Source, BinaryPrimitives.ReadInt32BigEndian(length), MaxHeaderBytes);
        if (!header.AsSpan().StartsWith("\n\aOSMData"u8) && !header.AsSpan().StartsWith("\n\tOSMHeader"u8))
        {
            throw new InvalidDataException("A block is of no known type.");
        }

        byte[] blob = Take(Source, Fields(header)[HeaderDataSize].Number, MaxBlobBytes);
        Dictionary<long, (long Number, ArraySegment<byte> Bytes)> fields = Fields(blob);
        if (fields.TryGetValue(BlobZlib, out (long, ArraySegment<byte> Bytes) zlib))
        {
            CheckPacked(zlib.Bytes, fields.GetValueOrDefault(BlobRawSize).Number);
        }
        else if (!fields.ContainsKey(BlobRaw))
        {
            throw new InputException(
                ((InputStream)Source).Path, "has a PBF block that is damaged, or not packed with zlib. Write it again with 'osmium cat'.");
        }

        return [.. length, .. header, .. blob];
    }
}
