using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace Reproduce.Experiments.External;

/// <summary>
/// A job object, whose processes and their descendants Windows kills if this process dies before disposing of it.
/// Errors are ignored: the program may have exited already, and it runs as well without a job.
/// </summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsJob : IDisposable
{
    private const int ExtendedLimitInformation = 9;
    private const int KillOnJobClose = 0x2000;
    private const int SetQuotaAndTerminate = 0x0101;

    private readonly SafeFileHandle job = CreateJobObjectW(0, 0);

    public WindowsJob(int processId)
    {
        SetLimitFlags(KillOnJobClose);
        using SafeProcessHandle process = OpenProcess(SetQuotaAndTerminate, inherit: false, processId);
        AssignProcessToJobObject(job, process);
    }

    public void Dispose()
    {
        SetLimitFlags(0);
        job.Dispose();
    }

    [DllImport("kernel32.dll")]
    private static extern SafeFileHandle CreateJobObjectW(nint attributes, nint name);

    [DllImport("kernel32.dll")]
    private static extern SafeProcessHandle OpenProcess(int access, bool inherit, int id);

    [DllImport("kernel32.dll")]
    private static extern bool AssignProcessToJobObject(SafeFileHandle job, SafeProcessHandle process);

    [DllImport("kernel32.dll")]
    private static extern bool SetInformationJobObject(SafeFileHandle job, int kind, int[] information, int bytes);

    private void SetLimitFlags(int flags)
    {
        // JOBOBJECT_EXTENDED_LIMIT_INFORMATION has 144 bytes in a 64-bit process, with LimitFlags at byte 16.
        var limits = new int[144 / sizeof(int)];
        limits[16 / sizeof(int)] = flags;
        SetInformationJobObject(job, ExtendedLimitInformation, limits, limits.Length * sizeof(int));
    }
}
