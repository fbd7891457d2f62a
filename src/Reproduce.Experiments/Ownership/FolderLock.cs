using Reproduce.Imaging.IO;

namespace Reproduce.Experiments.Ownership;

/// <summary>
/// Lets one process at a time write a folder's results. The lock is the operating system's, on an open file, so it ends
/// with its process. On a file system without locks, .NET opens the file without one.
/// </summary>
internal static class FolderLock
{
    /// <summary>Waits for the lock, which lasts until the result is disposed of.</summary>
    /// <returns>Null if the folder is read-only. A later write then fails with the better message.</returns>
    public static IDisposable? Acquire(string folder, Action<string> status, CancellationToken cancellation)
    {
        string path = Path.Combine(folder, WrittenFiles.LockName);
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                Directory.CreateDirectory(folder);
                const FileOptions Temporary = FileOptions.DeleteOnClose;
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0, Temporary);
            }
            catch (IOException error) when (IsHeldElsewhere(error))
            {
                if (attempt == 0)
                    status($"Waiting for another command that is writing to {folder}.");
                cancellation.WaitHandle.WaitOne(50);
                cancellation.ThrowIfCancellationRequested();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                return null;
            }
        }
    }

    /// <summary>ERROR_SHARING_VIOLATION on Windows, and EWOULDBLOCK elsewhere.</summary>
    private static bool IsHeldElsewhere(IOException error) =>
        OperatingSystem.IsWindows()
            ? error.HResult == unchecked((int)0x80070020)
            : error.HResult == (OperatingSystem.IsLinux() ? 11 : 35);
}
