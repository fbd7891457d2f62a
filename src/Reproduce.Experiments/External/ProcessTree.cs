using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Reproduce.Experiments.External;

/// <summary>
/// A child process and all its descendants. An orphaned descendant leaves the system's process tree, so on Linux it is
/// found by a marker variable that it inherits. A process group would also work, but would detach the program from the
/// terminal.
/// </summary>
internal sealed class ProcessTree : IDisposable
{
    private const string SetSid = "/usr/bin/setsid";

    /// <summary>Linux lists the ignored signals as a hexadecimal mask, whose lowest bit is SIGHUP.</summary>
    private static readonly bool IsUnderNohup =
        OperatingSystem.IsLinux()
        && File.ReadLines("/proc/self/status")
            .Any(line => line.StartsWith("SigIgn:", StringComparison.Ordinal) && "13579bdf".Contains(line[^1]));

    private readonly Process process;
    private readonly DateTime started = DateTime.UtcNow;

    /// <summary>Starts a program with no input. An environment variable whose value is null is removed.</summary>
    /// <exception cref="MethodFailedException">The program cannot be started.</exception>
    public ProcessTree(IReadOnlyList<string> command, string folder, IReadOnlyDictionary<string, string?>? environment)
    {
        string[] words = NeedsOwnSession(command[0]) ? [SetSid, .. command] : [.. command];
        var start = new ProcessStartInfo(words[0], words[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string? value) in environment ?? new Dictionary<string, string?>())
            start.Environment[name] = value;
        start.Environment[Marker] = "1";
        try
        {
            process = Process.Start(start)!;
            process.StandardInput.Close();
            Id = process.Id;
        }
        catch (Win32Exception error)
        {
            string cause = new Win32Exception(error.NativeErrorCode).Message;
            throw new MethodFailedException(
                $"'{command[0]}' could not be started ({cause}). Install it, or give its full path.",
                error
            );
        }
    }

    public int Id { get; }

    /// <summary>Null while the program runs.</summary>
    public int? ExitCode => process.HasExited ? process.ExitCode : null;

    /// <summary>The name of the variable that marks its processes.</summary>
    public string Marker { get; } = $"REPRODUCE_FAMILY_{Guid.NewGuid():N}";

    /// <summary>Passes standard output and standard error to the callbacks until both pipes close.</summary>
    public Task ReadOutput(Action<string> output, Action<string> errors) =>
        Task.WhenAll(Drain(process.StandardOutput, output), Drain(process.StandardError, errors));

    public void OnExit(Action action)
    {
        process.Exited += (_, _) => action();
        process.EnableRaisingEvents = true;
    }

    public bool WaitForExit(TimeSpan timeout) =>
        process.WaitForExit(timeout.TotalMilliseconds < int.MaxValue ? timeout : Timeout.InfiniteTimeSpan);

    /// <summary>Kills the whole tree, and waits for the root, since Windows cannot delete its open files.</summary>
    public void Kill()
    {
        Kill(process);
        foreach (Process other in OperatingSystem.IsLinux() ? Process.GetProcesses() : [])
        {
            using (other)
            {
                if (HasMarker(other))
                    Kill(other);
            }
        }

        process.WaitForExit(TimeSpan.FromSeconds(5));
    }

    public void Dispose() => process.Dispose();

    /// <summary>
    /// Octave exits on SIGHUP even under <c>nohup</c>, unless it is out of the terminal's session. A missing program
    /// is started directly, for the usual error.
    /// </summary>
    private static bool NeedsOwnSession(string program) =>
        IsUnderNohup
        && File.Exists(SetSid)
        && Platform.Current.FindOnPath(program, Environment.GetEnvironmentVariable("PATH")).Any();

    private static void Kill(Process target)
    {
        try
        {
            target.Kill(entireProcessTree: true);
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception or AggregateException)
        {
            // The process has just exited, or now belongs to another user.
        }
    }

    /// <summary>Reads on a dedicated thread, since reading a pipe blocks and the thread pool may be busy.</summary>
    private static Task Drain(StreamReader pipe, Action<string> receive) =>
        Task.Factory.StartNew(
            () =>
            {
                // StreamReader would hold back the text of a full buffer until more arrives.
                using Stream stream = pipe.BaseStream;
                Decoder decoder = Encoding.UTF8.GetDecoder();
                var bytes = new byte[1 << 14];
                var text = new char[Encoding.UTF8.GetMaxCharCount(bytes.Length)];
                for (int count = stream.Read(bytes); count > 0; count = stream.Read(bytes))
                    receive(new string(text, 0, decoder.GetChars(bytes.AsSpan(0, count), text, flush: false)));
            },
            TaskCreationOptions.LongRunning
        );

    private bool HasMarker(Process other)
    {
        try
        {
            // An older process cannot be a descendant. The margin is for start times, which are imprecise.
            if (other.StartTime.ToUniversalTime() < started.AddSeconds(-5))
                return false;
            byte[] environment = File.ReadAllBytes($"/proc/{other.Id}/environ");
            return environment.AsSpan().IndexOf(Encoding.ASCII.GetBytes(Marker)) >= 0;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidOperationException or Win32Exception)
        {
            return false;
        }
    }
}
