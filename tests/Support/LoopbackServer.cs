using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Reproduce.Tests.Support;

/// <summary>Serves one body on 127.0.0.1. The path chooses how it misbehaves: /missing, /short or /stall.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource closing = new();
    private int requests;

    public LoopbackServer(byte[] body)
    {
        listener.Start();
        _ = Task.Run(() => Serve(body));
    }

    public int Requests => Volatile.Read(ref requests);

    public Uri Address(string path) => new($"http://{listener.LocalEndpoint}/{path}");

    public void Dispose()
    {
        closing.Cancel();
        listener.Dispose();
        closing.Dispose();
    }

    private async Task Serve(byte[] body)
    {
        CancellationToken closed = closing.Token;
        while (true)
        {
            using TcpClient client = await listener.AcceptTcpClientAsync(closed);
            using var reader = new StreamReader(client.GetStream());
            string path = (await reader.ReadLineAsync(closed))!.Split(' ')[1];
            while (!string.IsNullOrEmpty(await reader.ReadLineAsync(closed)))
                continue;
            Interlocked.Increment(ref requests);
            string head =
                $"HTTP/1.1 {(path == "/missing" ? "404 Not Found" : "200 OK")}\r\nConnection: close\r\nContent-Length: {body.Length}\r\n\r\n";
            await client
                .GetStream()
                .WriteAsync((byte[])[.. Encoding.ASCII.GetBytes(head), .. path is "/short" or "/stall" ? body[..^1] : body], closed);
            if (path == "/stall")
                await Task.Delay(Timeout.Infinite, closed);
        }
    }
}
