using System.Security.Cryptography;
using Dispatch.Simulation.Events;
using MessagePack;

namespace Dispatch.Analysis.Tests.Verification;

/// <summary>An event log as plain arrays, read by MessagePack's own deserialiser and saved with a true checksum, as a forger would.</summary>
internal sealed class EditableLog
{
    public EditableLog(byte[] bytes)
    {
        MessagePackReader reader = new(bytes);
        while (reader.NextMessagePackType == MessagePackType.Array)
        {
            Items.Add(MessagePackSerializer.Deserialize<object?[]>(ref reader));
        }
    }

    /// <summary>The header, then the events.</summary>
    public List<object?[]> Items { get; } = [];

    public static long Number(object? field) => Convert.ToInt64(field, provider: null);

    public static byte[] Seal(byte[] body) => [.. body, .. MessagePackSerializer.Serialize(SHA256.HashData(body))];

    public IEnumerable<object?[]> All(EventKind kind) => Items.Skip(1).Where(item => Number(item[0]) == (int)kind);

    public object?[] First(EventKind kind) => All(kind).First();

    public byte[] Body() => [.. Items.SelectMany(item => MessagePackSerializer.Serialize(item))];
}
