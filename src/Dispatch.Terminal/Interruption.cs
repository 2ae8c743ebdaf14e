using System.Runtime.InteropServices;
using Dispatch.Output;

namespace Dispatch.Terminal;

/// <summary>Turns Ctrl-C and SIGTERM into a cancellation. A second signal, or work that does not stop, ends the process.</summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;

    public Interruption() =>
        _registrations = [.. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM }.Select(signal => PosixSignalRegistration.Create(signal, Handle))];

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        Array.ForEach(_registrations, registration => registration.Dispose());
        _source.Dispose();
    }

    private static void EndProcess()
    {
        Staging.DiscardAll();
        Environment.Exit(ExitCode.Interrupted);
    }

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = true;
        if (_source.IsCancellationRequested)
        {
            EndProcess();
        }

        Task.Delay(Grace).ContinueWith(_ => EndProcess(), TaskScheduler.Default);
        _source.Cancel();
    }
}
