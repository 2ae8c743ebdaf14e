using Dispatch.Model;

namespace FaultyPlugin;

/// <summary>Goes wrong in the way that its option <c>fault</c> names. It declares no options, so it is given all.</summary>
public sealed class FaultyFactory : IAllocatorFactory
{
    /// <inheritdoc/>
    public string Name => "faulty";

    /// <inheritdoc/>
    public string Description => "Goes wrong";

    /// <inheritdoc/>
    public IAllocator Create(AllocatorOptions options) =>
        options.Values["fault"] == "start" ? throw new NotSupportedException("no licence") : new Faulty(options.Values["fault"]);

    private sealed class Faulty(string fault) : IAllocator, IDisposable
    {
        private bool _hasWork;

        public void Allocate(Request request, Dispatcher dispatcher)
        {
            _hasWork = true;
            Request named = fault == "unknown" ? new Request(999, request.Pickup, request.Dropoff) : request;
            switch (fault)
            {
                case "unknown" or "drop":
                    dispatcher.Commit(new Plan(dispatcher.Taxis[0], [Stop.PickupOf(named), Stop.DropoffOf(named)]));
                    break;
                case "throw":
                    throw new InvalidOperationException("out of ideas");
                case "hang":
                    Thread.Sleep(Timeout.Infinite);
                    break;
                case "exit":
                    Environment.Exit(0);
                    break;
                case "print" or "end":
                    Console.Write(fault == "print" ? "thinking aloud\n" : "");
                    dispatcher.Reject(request, RejectionReason.Declined);
                    break;
            }
        }

        public void Dispose() => SaveWork();

        private void SaveWork()
        {
            if (_hasWork && fault is "end" or "throw")
            {
                throw new IOException("disk full");
            }
        }
    }
}
