using System.Runtime.InteropServices;
using System.Text;

namespace Reproduce.Experiments.Restorers;

/// <summary>Changes whenever a file is written, without reading it.</summary>
internal readonly record struct FileStamp(long Length, DateTime Written, Int128 StatusChanged)
{
    // Of Linux's struct statx, whose layout is the same on every processor.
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

    /// <summary>A program can set the time of writing back, but not this one. .NET does not offer it.</summary>
    private static Int128 StatusChangeOf(string path)
    {
        if (!OperatingSystem.IsLinux())
            return 0;
        var status = new byte[StatusBytes];
        try
        {
            bool isKnown = Statx(CurrentFolder, Encoding.UTF8.GetBytes(path + '\0'), 0, WantsChangeTime, status) == 0;
            return isKnown ? MemoryMarshal.Read<Int128>(status.AsSpan(ChangeTimeOffset)) : 0;
        }
        catch (Exception error) when (error is EntryPointNotFoundException or DllNotFoundException)
        {
            return 0;
        }
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, uint mask, [Out] byte[] status);
}
