using System.Runtime.InteropServices;
using System.Text;

namespace Reproduce.Experiments.Common;

/// <summary>File metadata that changes on every write, to detect edits without reading the file.</summary>
internal readonly record struct FileStamp(long Length, DateTime Written, DateTime StatusChanged)
{
    /// <summary>File times lag the real time by up to one tick of the system timer.</summary>
    public static readonly TimeSpan ClockResolution = TimeSpan.FromMilliseconds(16);

    // Constants of Linux's statx(2). The struct has the same layout on every architecture.
    private const int CurrentFolder = -100;
    private const uint WantsChangeTime = 0x80;
    private const int ChangeTimeOffset = 96;
    private const int StatusBytes = 256;

    public static FileStamp Of(string path)
    {
        var file = new FileInfo(path);
        if (!file.Exists)
            return default;
        file = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
        return file.Exists ? new(file.Length, file.LastWriteTimeUtc, StatusChangeOf(path)) : default;
    }

    /// <summary>Whether the file changed since a moment. A time in the future is another machine's clock.</summary>
    public bool IsAfter(DateTime moment)
    {
        bool IsSince(DateTime time) => time > moment - ClockResolution && time <= DateTime.UtcNow;
        return IsSince(Written) || IsSince(StatusChanged);
    }

    /// <summary>
    /// The inode's change time (ctime), which unlike mtime cannot be set back. .NET has no API for it.
    /// </summary>
    private static DateTime StatusChangeOf(string path)
    {
        if (!OperatingSystem.IsLinux())
            return default;
        var status = new byte[StatusBytes];
        try
        {
            if (Statx(CurrentFolder, Encoding.UTF8.GetBytes(path + '\0'), 0, WantsChangeTime, status) != 0)
                return default;
            long seconds = BitConverter.ToInt64(status, ChangeTimeOffset);
            uint nanoseconds = BitConverter.ToUInt32(status, ChangeTimeOffset + sizeof(long));
            return DateTime.UnixEpoch.AddTicks(seconds * TimeSpan.TicksPerSecond + nanoseconds / 100);
        }
        catch (Exception error) when (error is EntryPointNotFoundException or DllNotFoundException)
        {
            return default;
        }
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, uint mask, [Out] byte[] status);
}
