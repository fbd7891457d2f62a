namespace Reproduce.Imaging.Formats;

/// <summary>Windows will not replace a file that is open, as it briefly is in an indexer or a virus scanner.</summary>
internal static class FileReplacement
{
    private const int Attempts = 7;

    public static void Move(string source, string target)
    {
        if (OperatingSystem.IsWindows())
            Patiently(() => File.Move(source, target, overwrite: true), target);
        else
            File.Move(source, target, overwrite: true);
    }

    /// <summary>Tries for a little over a second.</summary>
    public static void Patiently(Action replace, string target)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                replace();
                return;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException && File.Exists(target))
            {
                if (attempt == Attempts)
                    throw new IOException("another program may have it open; close that first", error);
                Thread.Sleep(10 << attempt);
            }
        }
    }
}
