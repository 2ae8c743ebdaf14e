using System.IO.Compression;
using System.Text;
using ICSharpCode.SharpZipLib.BZip2;

namespace Dispatch.Input.Tests;

public sealed class InputFileTests : IDisposable
{
    private static readonly string Text = string.Concat(Enumerable.Range(0, 3000).Select(i => $"{i},{i * i}\n"));

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("gzip")]
    [InlineData("bzip2")]
    public void Joined_archives_are_unpacked_whatever_their_name(string kind) =>
        Assert.Equal(Text + "end", Read([.. Pack(kind, Text), .. Pack(kind, "end")]));

    [Theory]
    [InlineData("gzip", 1)]
    [InlineData("gzip", 8)]
    [InlineData("gzip", 5000)]
    [InlineData("bzip2", 3)]
    [InlineData("bzip2", 5000)]
    public void A_cut_archive_is_refused(string kind, int lost) =>
        Assert.Contains($"the {kind} archive is cut short", Assert.Throws<InputException>(() => Read(Pack(kind, Text)[..^lost])).Message);

    [Theory]
    [InlineData("gzip")]
    [InlineData("bzip2")]
    public void A_damaged_archive_fails_cleanly(string kind) =>
        Damage.AssertFailsCleanly<InputException>(Pack(kind, Text[..500]), 100, bytes => Read(bytes));

    [Fact]
    public void A_missing_file_and_a_folder_are_named()
    {
        Assert.Contains("no such file", Assert.Throws<InputException>(() => InputFile.Open(_folder["a/b.csv"])).Message);
        Assert.Contains("no such file", Assert.Throws<InputException>(() => InputFile.Open("")).Message);
        Assert.Contains("is a folder", Assert.Throws<InputException>(() => InputFile.Open(_folder.Root)).Message);
    }

    [Fact]
    public void Looking_ahead_moves_nothing()
    {
        using InputStream stream = InputFile.Open(_folder.Write("a", "abcdefgh"));
        Assert.Equal("abcdef"u8, stream.Peek(6));
        Assert.Equal('a', stream.ReadByte());
        Assert.Equal(1, stream.Position);
        Assert.Equal(3, stream.Seek(2, SeekOrigin.Current));
        Assert.Equal("defgh"u8, stream.Peek(100));
    }

    internal static byte[] Pack(string kind, string text) => Pack(kind, Encoding.UTF8.GetBytes(text));

    internal static byte[] Pack(string kind, byte[] bytes)
    {
        using MemoryStream packed = new();
        using (Stream packer = kind == "gzip" ? new GZipStream(packed, CompressionLevel.Optimal) : new BZip2OutputStream(packed, 1))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }

    private string Read(byte[] bytes) => TextFile.ReadAll(_folder.Write("file.txt", bytes), 1 << 20);
}
