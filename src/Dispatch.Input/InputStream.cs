namespace Dispatch.Input;

/// <summary>The bytes of a user's file. A reader can look ahead in them, and every failure is an <see cref="InputException"/>.</summary>
/// <param name="path">The file, for messages.</param>
/// <param name="source">Its bytes.</param>
/// <param name="archive">The kind of archive that <paramref name="source"/> unpacks, if any.</param>
internal sealed class InputStream(string path, Stream source, string? archive = null) : ForwardStream(source)
{
    private Memory<byte> _ahead;
    private InputException? _failure;

    public string Path => path;

    public override bool CanSeek => Source.CanSeek;

    public override long Length => Source.Length;

    public override long Position { get => Source.Position - _ahead.Length; set => Seek(value, SeekOrigin.Begin); }

    /// <summary>The next bytes, left to be read. Fewer come only at the end of the file, or before damage that reading will report.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (_ahead.Length < count)
        {
            byte[] more = new byte[count];
            _ahead.CopyTo(more);
            int filled = _ahead.Length;
            while (filled < count && ReadSource(more.AsSpan(filled)) is > 0 and int read)
            {
                filled += read;
            }

            _ahead = more.AsMemory(0, filled);
        }

        return _ahead.IsEmpty && _failure is not null ? throw _failure : _ahead.Span[..Math.Min(count, _ahead.Length)];
    }

    /// <summary>This stream if it can seek. An archive or pipe is instead copied to a temporary file that goes when it is closed.</summary>
    public Stream Seekable()
    {
        if (CanSeek)
        {
            return this;
        }

        FileStream copy =
            new(System.IO.Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
        try
        {
            CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
        finally
        {
            Dispose();
        }
    }

    public override int Read(Span<byte> buffer)
    {
        if (_ahead.IsEmpty)
        {
            int read = ReadSource(buffer);
            return _failure is null ? read : throw _failure;
        }

        int count = Math.Min(buffer.Length, _ahead.Length);
        _ahead.Span[..count].CopyTo(buffer);
        _ahead = _ahead[count..];

        // Some libraries count on a file filling the buffer in one read.
        return count < buffer.Length && CanSeek ? count + ReadSource(buffer[count..]) : count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int ReadByte()
    {
        byte next = 0;
        return Read(new Span<byte>(ref next)) == 0 ? -1 : next;
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        long position = Source.Seek(origin == SeekOrigin.Current ? offset - _ahead.Length : offset, origin);
        _ahead = default;
        return position;
    }

    private int ReadSource(Span<byte> buffer)
    {
        try
        {
            return _failure is null ? Source.Read(buffer) : 0;
        }
        catch (Exception error) when (error is IOException || (archive is not null && error is not OutOfMemoryException))
        {
            // Damage makes the unpackers throw exceptions of many types.
            _failure = error as InputException ?? new(path, archive is null
                ? $"cannot be read. {error.Message}"
                : $"the {archive} archive is cut short or damaged. Copy or download it again.", error);
            return 0;
        }
    }
}
