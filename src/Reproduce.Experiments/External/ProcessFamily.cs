using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using Reproduce.Methods;

namespace Reproduce.Experiments.External;

/// <summary>
/// A running program and all that it starts. A child whose parent has gone is no longer in the program's tree, so on
/// Linux it is known by a mark that it inherits in its environment. A process group would do too, but would cut the
/// program off from the terminal.
/// </summary>
internal sealed class ProcessFamily : IDisposable
{
    private readonly Process process;
    private readonly string mark;
    private readonly DateTime started;

    private ProcessFamily(Process process, string mark, DateTime started)
    {
        this.process = process;
        this.mark = mark;
        this.started = started;
    }

    public int Id => process.Id;

    /// <summary>Null while the program runs.</summary>
    public int? ExitCode => process.HasExited ? process.ExitCode : null;

    /// <summary>Starts a program with no input. A variable whose value is null is removed.</summary>
    /// <exception cref="MethodFailedException">The program cannot be started.</exception>
    public static ProcessFamily Start(
        IReadOnlyList<string> command,
        string folder,
        IReadOnlyDictionary<string, string?>? environment
    )
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string? value) in environment ?? new Dictionary<string, string?>())
        {
            if (value is null)
                start.Environment.Remove(name);
            else
                start.Environment[name] = value;
        }

        string mark = $"REPRODUCE_FAMILY_{Guid.NewGuid():N}";
        start.Environment[mark] = "1";
        try
        {
            DateTime started = DateTime.UtcNow;
            Process process = Process.Start(start)!;
            process.StandardInput.Close();
            return new(process, mark, started);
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

    /// <summary>Hands over what is printed, piece by piece, until both pipes are closed.</summary>
    public Task Listen(Action<string> output, Action<string> errors) =>
        Task.WhenAll(Drain(process.StandardOutput, output), Drain(process.StandardError, errors));

    public void WhenExited(Action action)
    {
        process.Exited += (_, _) => action();
        process.EnableRaisingEvents = true;
    }

    public bool WaitForExit(TimeSpan limit) =>
        process.WaitForExit(limit.TotalMilliseconds < int.MaxValue ? limit : Timeout.InfiniteTimeSpan);

    /// <summary>Kills them all, and waits for the program, whose open files Windows would not let us delete.</summary>
    public void End()
    {
        Kill(process);
        if (OperatingSystem.IsLinux())
        {
            foreach (Process other in Process.GetProcesses())
            {
                using (other)
                {
                    if (IsMarked(other))
                        Kill(other);
                }
            }
        }

        process.WaitForExit(TimeSpan.FromSeconds(5));
    }

    public void Dispose() => process.Dispose();

    private static void Kill(Process member)
    {
        try
        {
            member.Kill(entireProcessTree: true);
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception or AggregateException)
        {
            // It has just ended, or has become another user's.
        }
    }

    /// <summary>On a thread of its own, since reading a pipe blocks and the pool may be busy.</summary>
    private static Task Drain(StreamReader pipe, Action<string> receive) =>
        Task.Factory.StartNew(
            () =>
            {
                // The reader itself would hold back a full buffer's worth until more comes.
                using Stream stream = pipe.BaseStream;
                Decoder decoder = Encoding.UTF8.GetDecoder();
                var bytes = new byte[1 << 14];
                var text = new char[Encoding.UTF8.GetMaxCharCount(bytes.Length)];
                for (int count = stream.Read(bytes); count > 0; count = stream.Read(bytes))
                    receive(new string(text, 0, decoder.GetChars(bytes.AsSpan(0, count), text, flush: false)));
            },
            TaskCreationOptions.LongRunning
        );

    private bool IsMarked(Process other)
    {
        try
        {
            // Older processes cannot be ours, and are not looked at. Start times are only good to a second or so.
            if (other.StartTime.ToUniversalTime() < started.AddSeconds(-5))
                return false;
            return File.ReadAllBytes($"/proc/{other.Id}/environ").AsSpan().IndexOf(Encoding.ASCII.GetBytes(mark)) >= 0;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidOperationException or Win32Exception)
        {
            return false;
        }
    }
}
