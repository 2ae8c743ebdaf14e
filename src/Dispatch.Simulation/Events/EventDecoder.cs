using System.Runtime.InteropServices;
using Dispatch.Model;
using MessagePack;

namespace Dispatch.Simulation.Events;

/// <summary>Turns a log's items into calls of a sink. It calls only once an item is read whole, so a cut item can be read again.</summary>
internal sealed class EventDecoder(EventSink sink)
{
    private static readonly int[] FieldCounts = [5, 10, 2, 2, 2, 2, 1, 4, 2, 2, 1];

    private readonly List<StopEntry> _stops = [];
    private readonly List<Place> _path = [];
    private bool _hasHeader;
    private int _taxis;
    private int _requests;

    /// <summary>The events decoded so far.</summary>
    public long Count { get; private set; }

    public bool HasEnded { get; private set; }

    /// <exception cref="InvalidDataException">The item is no event, or names a taxi or request that does not exist.</exception>
    public void Decode(ref MessagePackReader reader)
    {
        int items = reader.ReadArrayHeader();
        if (!_hasHeader)
        {
            Require(items == 7, "the header has the wrong length");
            reader.Skip();
            reader.Skip();
            sink.Started(new RunHeader(Text(ref reader), Text(ref reader), Span(ref reader), reader.ReadBoolean(), reader.ReadInt32()));
            _hasHeader = true;
            return;
        }

        Require(!HasEnded, "it follows the end of the run");
        int kind = reader.ReadInt32();
        Require((uint)kind < FieldCounts.Length && items == 2 + FieldCounts[kind], "its kind or length is unknown");
        DecodeFields((EventKind)kind, Time(ref reader), ref reader);
        Count++;
    }

    private void DecodeFields(EventKind kind, Instant time, ref MessagePackReader reader)
    {
        switch (kind)
        {
            case EventKind.Taxi:
                sink.TaxiAdded(new TaxiEntry(Text(ref reader), reader.ReadInt32(), Where(ref reader), Time(ref reader), Time(ref reader)));
                _taxis++;
                break;
            case EventKind.Request:
                sink.Requested(time, new RequestEntry(
                    Text(ref reader), reader.ReadInt32(), Time(ref reader), Time(ref reader), Time(ref reader), Time(ref reader),
                    Where(ref reader), Where(ref reader), Span(ref reader), Distance.FromMillimetres(Amount(ref reader))));
                _requests++;
                break;
            case EventKind.Plan:
                sink.Planned(time, Taxi(ref reader), Stops(ref reader));
                break;
            case EventKind.Send:
                sink.Sent(time, Taxi(ref reader), Where(ref reader));
                break;
            case EventKind.Hold:
                sink.Held(time, Request(reader.ReadInt64()), Time(ref reader));
                break;
            case EventKind.Reject:
                sink.Rejected(time, Request(reader.ReadInt64()), Reason(ref reader));
                break;
            case EventKind.Unproven:
                sink.Unproven(time, Request(reader.ReadInt64()));
                break;
            case EventKind.Drive:
                int taxi = Taxi(ref reader);
                Instant departure = Time(ref reader);
                var length = Distance.FromMillimetres(Amount(ref reader));
                sink.Drove(time, new DriveEntry(taxi, departure, length, Path(ref reader)));
                break;
            case EventKind.Pickup or EventKind.Dropoff:
                sink.Stopped(time, Taxi(ref reader), new StopEntry(Request(reader.ReadInt64()), kind == EventKind.Pickup));
                break;
            default:
                sink.Ended(time, reader.ReadInt32() != 0);
                HasEnded = true;
                break;
        }
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidDataException(otherwise);
        }
    }

    private static string Text(ref MessagePackReader reader) => reader.ReadString() ?? throw new InvalidDataException("a name is missing");

    private static Place Where(ref MessagePackReader reader) => new(reader.ReadInt64());

    private static Instant Time(ref MessagePackReader reader) => reader.TryReadNil() ? Instant.Never : Instant.FromMilliseconds(Amount(ref reader));

    private static Duration Span(ref MessagePackReader reader) => Duration.FromMilliseconds(Amount(ref reader));

    private static long Amount(ref MessagePackReader reader)
    {
        long amount = reader.ReadInt64();
        Require(amount >= 0 && amount <= Instant.Never.Milliseconds, "a time or length is out of range");
        return amount;
    }

    private static RejectionReason Reason(ref MessagePackReader reader)
    {
        var reason = (RejectionReason)reader.ReadInt32();
        Require(Enum.IsDefined(reason), "its reason is unknown");
        return reason;
    }

    private int Taxi(ref MessagePackReader reader)
    {
        int taxi = reader.ReadInt32();
        Require((uint)taxi < _taxis, "it names an unknown taxi");
        return taxi;
    }

    private int Request(long request)
    {
        Require(request >= 0 && request < _requests, "it names an unknown request");
        return (int)request;
    }

    private Span<StopEntry> Stops(ref MessagePackReader reader)
    {
        _stops.Clear();
        for (int left = reader.ReadArrayHeader(); left > 0; left--)
        {
            long code = reader.ReadInt64();
            _stops.Add(new StopEntry(Request(code >> 1), (code & 1) == 0));
        }

        return CollectionsMarshal.AsSpan(_stops);
    }

    private Span<Place> Path(ref MessagePackReader reader)
    {
        _path.Clear();
        for (int left = reader.ReadArrayHeader(); left > 0; left--)
        {
            _path.Add(Where(ref reader));
        }

        return CollectionsMarshal.AsSpan(_path);
    }
}
