using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Parquet;
using Parquet.Meta;

namespace Dispatch.Input.Tables;

/// <summary>
/// Opens a Parquet file so that damage cannot hang the reader. Parquet.Net takes the end of its input for an endless number,
/// so it is only ever given streams that throw there.
/// </summary>
internal static class ParquetFile
{
    private const string ThriftReader = "Parquet.Meta.Proto.ThriftCompactProtocolReader, Parquet";

    public static ParquetReader Open(Stream file)
    {
        try
        {
            RehearseFooter(file);
            return ParquetReader.CreateAsync(new BoundedStream(file), leaveStreamOpen: false).GetAwaiter().GetResult();
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    // The library parses the footer from a copy of its own, so its parser, which is not public, first runs on ours.
    private static void RehearseFooter(Stream file)
    {
        Span<byte> tail = stackalloc byte[8];
        file.Seek(-tail.Length, SeekOrigin.End);
        file.ReadExactly(tail);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        file.Seek(-tail.Length - (long)length, SeekOrigin.End);
        byte[] footer = new byte[tail.EndsWith("PAR1"u8) ? length : throw new EndOfStreamException()];
        file.ReadExactly(footer);
        ReadMetaData(null, NewThriftReader(new BoundedStream(new MemoryStream(footer))));
        file.Position = 0;
    }

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    [return: UnsafeAccessorType(ThriftReader)]
    private static extern object NewThriftReader(Stream input);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod, Name = "Read")]
    private static extern FileMetaData ReadMetaData(FileMetaData? owner, [UnsafeAccessorType(ThriftReader)] object reader);

    private sealed class BoundedStream(Stream file) : ForwardStream(file)
    {
        public override bool CanSeek => true;

        public override long Length => Source.Length;

        public override long Position { get => Source.Position; set => Source.Position = value; }

        public override long Seek(long offset, SeekOrigin origin) => Source.Seek(offset, origin);

        public override int Read(byte[] buffer, int offset, int count) => Source.Read(buffer, offset, count);

        public override int ReadByte() => Source.ReadByte() is >= 0 and int next ? next : throw new EndOfStreamException();
    }
}
