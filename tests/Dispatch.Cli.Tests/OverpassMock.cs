using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Dispatch.Cli.Tests;

/// <summary>A server on the loopback address that gives these raw HTTP replies in turn. A null reply is silence.</summary>
internal sealed class OverpassMock : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public OverpassMock(params string?[] replies)
    {
        _listener.Start();
        _ = Task.Run(() => ServeAsync(replies));
    }

    public string Endpoint => $"http://{_listener.LocalEndpoint}/api/interpreter";

    /// <summary>Each request's headers and decoded body.</summary>
    public ConcurrentQueue<string> Requests { get; } = new();

    public static string Reply(int status, string body, string headers = "") =>
        $"HTTP/1.1 {status} Status\r\nConnection: close\r\nContent-Length: {body.Length}\r\n{headers}\r\n{body}";

    public void Dispose() => _listener.Dispose();

    private async Task ServeAsync(string?[] replies)
    {
        foreach (string? reply in replies)
        {
            using TcpClient client = await _listener.AcceptTcpClientAsync();
            using StreamReader reader = new(client.GetStream());
            List<string> lines = [];
            while (await reader.ReadLineAsync() is [_, ..] line)
            {
                lines.Add(line);
            }

            char[] body = new char[int.Parse(lines.Single(line => line.StartsWith("Content-Length:", StringComparison.Ordinal))[15..],
                CultureInfo.InvariantCulture)];
            await reader.ReadBlockAsync(body);
            Requests.Enqueue(string.Join('\n', [.. lines, WebUtility.UrlDecode(new string(body))]));
            await (reply is null ? reader.ReadToEndAsync() : client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(reply)).AsTask());
        }
    }
}
