using System.Security.Cryptography;
using Dispatch.Input;
using MessagePack;

namespace Dispatch.Simulation.Events;

/// <summary>Plays a stored log into a sink, holding one buffer of it at a time.</summary>
internal static class EventLogReader
{
    /// <summary>Far above the longest drive or plan.</summary>
    private const int MaxEventBytes = 16 << 20;

    private const int ChecksumBytes = 2 + SHA256.HashSizeInBytes;

    /// <summary>The sink meets only taxi and request numbers that earlier events have introduced.</summary>
    /// <exception cref="InputException">The file is missing, damaged, cut short or of a later version.</exception>
    public static void Play(string path, EventSink sink, CancellationToken cancel = default)
    {
        using FileStream stream = File.Exists(path)
            ? File.OpenRead(path)
            : throw new InputException(path, "not found. Give a folder that 'dispatch run' or 'dispatch replay' wrote.");
        long length = RequireChecksum(path, stream);
        EventDecoder decoder = new(sink);
        byte[] buffer = new byte[1 << 20];
        for (long position = 0; position < length;)
        {
            cancel.ThrowIfCancellationRequested();
            int filled = RandomAccess.Read(stream.SafeFileHandle, buffer.AsSpan(0, (int)Math.Min(buffer.Length, length - position)), position);
            int consumed = PlayWholeEvents(path, buffer.AsMemory(0, filled), decoder);
            if (consumed == 0)
            {
                buffer = filled == buffer.Length && filled < MaxEventBytes ? new byte[filled * 4] : throw Damaged(path, decoder, "it has no end");
            }

            position += consumed;
        }

        if (!decoder.HasEnded)
        {
            throw Damaged(path, decoder, "the run does not end");
        }
    }

    /// <summary>Returns the length of what the checksum covers. It is checked first, so that no sink sees damaged events.</summary>
    private static long RequireChecksum(string path, FileStream stream)
    {
        byte[] buffer = new byte[1 << 16];
        RequireSignature(path, buffer.AsMemory(0, stream.ReadAtLeast(buffer, 64, throwOnEndOfStream: false)));
        stream.Position = 0;
        long length = Math.Max(0, stream.Length - ChecksumBytes);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        while (stream.Position < length)
        {
            Span<byte> block = buffer.AsSpan(0, (int)Math.Min(buffer.Length, length - stream.Position));
            stream.ReadExactly(block);
            hash.AppendData(block);
        }

        Span<byte> stored = buffer.AsSpan(0, stream.ReadAtLeast(buffer, ChecksumBytes, throwOnEndOfStream: false));
        byte[] expected = [MessagePackCode.Bin8, SHA256.HashSizeInBytes, .. hash.GetCurrentHash()];
        return stored.SequenceEqual(expected)
            ? length
            : throw new InputException(path, "is cut short or damaged: its checksum does not match. Copy it again, or repeat the run.");
    }

    private static void RequireSignature(string path, ReadOnlyMemory<byte> start)
    {
        int version = 0;
        try
        {
            MessagePackReader reader = new(start);
            version = reader.ReadArrayHeader() >= 2 && reader.ReadString() == EventLogWriter.Signature ? reader.ReadInt32() : 0;
        }
        catch (Exception error) when (error is MessagePackSerializationException or EndOfStreamException or OverflowException)
        {
            // Any other file is refused below.
        }

        if (version != EventLogWriter.Version)
        {
            throw new InputException(path, version > 0
                ? $"is an event log of version {version}, which a later Dispatch wrote. Update Dispatch to read it."
                : "is not an event log of Dispatch. Copy it again, or repeat the run.");
        }
    }

    private static int PlayWholeEvents(string path, ReadOnlyMemory<byte> bytes, EventDecoder decoder)
    {
        MessagePackReader reader = new(bytes);
        int consumed = 0;
        try
        {
            for (; !reader.End; consumed = (int)reader.Consumed)
            {
                decoder.Decode(ref reader);
            }
        }
        catch (EndOfStreamException)
        {
            // The buffer ends inside an event, which the next buffer starts with.
        }
        catch (Exception error) when (error is MessagePackSerializationException or InvalidDataException or OverflowException)
        {
            throw Damaged(path, decoder, error.Message.TrimEnd('.'));
        }

        return consumed;
    }

    private static InputException Damaged(string path, EventDecoder decoder, string cause) =>
        new($"{path}, event {decoder.Count + 1}", $"cannot be read: {cause}. Repeat the run.");
}
