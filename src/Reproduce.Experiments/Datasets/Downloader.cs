using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Datasets;

/// <summary>Fetches a dataset's file. Nothing reaches the cache unless its hash is right.</summary>
internal static class Downloader
{
    private const int MaxBytes = 256 << 20;

    /// <param name="image">What to fetch.</param>
    /// <param name="folders">Where the cache is.</param>
    /// <param name="patience">How long the server may stay silent; 30 s by default.</param>
    /// <param name="cancellation">Stops it.</param>
    public static string Fetch(DatasetImage image, DataFolders folders, TimeSpan? patience = null, CancellationToken cancellation = default)
    {
        string cure = $"Get {image.File} some other way and pass its folder with --data.";
        if (image.Address is not { } address)
            throw new BadInputException($"The manifest has no address for '{image.Name}'. {cure}");
        byte[] bytes;
        try
        {
            bytes = Download(address, patience ?? TimeSpan.FromSeconds(30), cancellation).GetAwaiter().GetResult();
        }
        catch (Exception error)
            when (error is HttpRequestException or IOException
                || (error is OperationCanceledException && !cancellation.IsCancellationRequested)
            )
        {
            throw new BadInputException(
                $"{address} could not be fetched ({(error is OperationCanceledException ? "it timed out" : error.Message.TrimEnd('.'))}). Try again later. {cure}",
                error
            );
        }

        if (Hashes.Of(bytes) != image.Sha256)
            throw new BadInputException(
                $"{address} gave a file whose SHA-256 is {Hashes.Of(bytes)}, not {image.Sha256}, so it was not kept. {cure}"
            );
        Files.Write(folders.CachePath(image), bytes);
        return folders.CachePath(image);
    }

    private static async Task<byte[]> Download(Uri address, TimeSpan patience, CancellationToken cancellation)
    {
        using var client = new HttpClient(new HttpClientHandler { UseProxy = !address.IsLoopback });
        using var overall = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(overall.Token);
        overall.CancelAfter(30 * patience);
        silence.CancelAfter(patience);
        using HttpResponseMessage response = await client
            .GetAsync(address, HttpCompletionOption.ResponseHeadersRead, silence.Token)
            .ConfigureAwait(false);
        using Stream body = await response.EnsureSuccessStatusCode().Content.ReadAsStreamAsync(silence.Token).ConfigureAwait(false);
        using var received = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int count; (count = await body.ReadAsync(buffer, silence.Token).ConfigureAwait(false)) > 0; silence.CancelAfter(patience))
        {
            received.Write(buffer, 0, count);
            if (received.Length > MaxBytes)
                throw new IOException($"it is larger than {MaxBytes >> 20} MiB");
        }

        return received.ToArray();
    }
}
