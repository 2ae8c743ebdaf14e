using System.Runtime.InteropServices;
using System.Text;
using Dispatch.Roads.Profiles;

namespace Dispatch.Roads.Sources.Itinero;

/// <summary>A .routerdb file's sets of tags: a heap of lists of offsets into a heap of strings.</summary>
internal sealed class TagStore
{
    private const int FirstSetId = 2;
    private const byte MoreFollows = 255;
    private const int MaxEntryBytes = 1 << 12;

    private readonly RouterDbInput _input;
    private readonly byte[] _sets;
    private readonly byte[] _strings;
    private readonly uint[]? _offsets;

    /// <summary>Reads the store that comes next in the file.</summary>
    public TagStore(RouterDbInput input)
    {
        byte kind = input.Read<byte>();
        if (kind == 2)
        {
            input.Skip(1);
            kind = input.Read<byte>();
        }

        _input = kind <= 1 ? input : throw input.Damaged("a tag store has an unknown version");
        _sets = input.ReadBlob();
        _strings = input.ReadBlob();
        _offsets = kind == 1 ? input.ReadArray<uint>(input.Read<long>()) : null;
    }

    public static void Skip(RouterDbInput input) => _ = new TagStore(input);

    public Tags TagsOf(uint id)
    {
        Tags tags = new();
        if (id >= FirstSetId)
        {
            long offset = _offsets is null ? id - FirstSetId : id - FirstSetId < _offsets.Length ? _offsets[id - FirstSetId] : -1;
            ReadOnlySpan<int> strings = MemoryMarshal.Cast<byte, int>(Join(_sets, offset, sizeof(int)));
            for (int i = 0; i + 1 < strings.Length; i += 2)
            {
                tags.Set(StringAt(strings[i]), StringAt(strings[i + 1]));
            }
        }

        return tags;
    }

    // A chunk of 255 bytes ends inside a character, so the chunks are joined before they are decoded.
    private string StringAt(int offset) => Encoding.Unicode.GetString(Join(_strings, offset, 1));

    private byte[] Join(byte[] heap, long offset, int itemBytes)
    {
        List<byte> joined = [];
        for (byte count = MoreFollows; count == MoreFollows; offset += 1 + (count * itemBytes))
        {
            if (offset < 0 || offset >= heap.Length || offset + (heap[offset] * itemBytes) >= heap.Length || joined.Count > MaxEntryBytes)
            {
                throw _input.Damaged("a road's tags are not in the file");
            }

            count = heap[offset];
            joined.AddRange(heap.AsSpan((int)offset + 1, count * itemBytes));
        }

        return [.. joined];
    }
}
