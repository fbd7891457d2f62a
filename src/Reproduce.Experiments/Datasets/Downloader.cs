using System.Net;
using System.Net.Http.Headers;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Datasets;

/// <summary>Fetches a dataset's file. Nothing reaches the cache unless its hash is right.</summary>
internal static class Downloader
{
    private const int MaxBytes = 256 << 20;
    private const int Attempts = 4;

    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(1);

    /// <param name="image">What to fetch.</param>
    /// <param name="folders">Where the cache is.</param>
    /// <param name="patience">How long the server may stay silent; 30 s by default.</param>
    /// <param name="cancellation">Stops it.</param>
    public static string Fetch(
        DatasetImage image,
        DataFolders folders,
        TimeSpan? patience = null,
        CancellationToken cancellation = default
    )
    {
        string cure = $"Get {image.File} some other way and pass its folder with --data.";
        if (image.Address is not { } address)
            throw new BadInputException($"The manifest has no address for '{image.Name}'. {cure}");
        byte[] bytes;
        try
        {
            bytes = Download(address, patience ?? TimeSpan.FromSeconds(30), cancellation).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            string cause = error is OperationCanceledException ? "it timed out" : error.Message.TrimEnd('.');
            throw new BadInputException($"{address} could not be fetched ({cause}). Try again later. {cure}", error);
        }

        string hash = Hashes.Of(bytes);
        if (hash != image.Sha256)
        {
            throw new BadInputException(
                $"{address} gave a file whose SHA-256 is {hash}, not {image.Sha256}, so it was not kept. {cure}"
            );
        }

        Files.Write(folders.CachePath(image), bytes);
        return folders.CachePath(image);
    }

    private static async Task<byte[]> Download(Uri address, TimeSpan patience, CancellationToken cancellation)
    {
        using var client = new HttpClient(new HttpClientHandler { UseProxy = !address.IsLoopback });
        client.Timeout = patience;
        string version = typeof(Downloader).Assembly.GetName().Version!.ToString(3);
        client.DefaultRequestHeaders.UserAgent.Add(new("reproduce", version));
        for (int attempt = 1; ; attempt++)
        {
            using HttpResponseMessage response = await client
                .GetAsync(address, HttpCompletionOption.ResponseHeadersRead, cancellation)
                .ConfigureAwait(false);
            if (!IsBusy(response.StatusCode) || attempt == Attempts)
                return await Receive(response.EnsureSuccessStatusCode(), patience, cancellation).ConfigureAwait(false);

            TimeSpan pause = AskedPause(response.Headers) ?? TimeSpan.FromSeconds(1 << (attempt - 1));
            if (pause > LongestPause)
                throw new IOException($"the server is busy, and asks for a pause of {pause.TotalSeconds:F0} s");
            await Task.Delay(pause, cancellation).ConfigureAwait(false);
        }
    }

    private static bool IsBusy(HttpStatusCode status) =>
        status is HttpStatusCode.TooManyRequests
            or HttpStatusCode.BadGateway
            or HttpStatusCode.ServiceUnavailable
            or HttpStatusCode.GatewayTimeout;

    /// <summary><c>Retry-After</c> holds seconds, or a date by the server's clock.</summary>
    private static TimeSpan? AskedPause(HttpResponseHeaders headers)
    {
        if (headers.RetryAfter?.Date is not { } date)
            return headers.RetryAfter?.Delta;
        DateTimeOffset now = headers.Date ?? DateTimeOffset.UtcNow;
        return date > now ? date - now : TimeSpan.Zero;
    }

    private static async Task<byte[]> Receive(
        HttpResponseMessage response,
        TimeSpan patience,
        CancellationToken cancellation
    )
    {
        using var overall = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(overall.Token);
        overall.CancelAfter(30 * patience);
        using Stream body = await response.Content.ReadAsStreamAsync(silence.Token).ConfigureAwait(false);
        using var received = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (received.Length <= MaxBytes)
        {
            silence.CancelAfter(patience);
            int count = await body.ReadAsync(buffer, silence.Token).ConfigureAwait(false);
            if (count == 0)
                return received.ToArray();
            received.Write(buffer, 0, count);
        }

        throw new IOException($"it is larger than {MaxBytes >> 20} MiB");
    }
}
