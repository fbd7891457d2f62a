using System.Runtime.ExceptionServices;

namespace Reproduce.Imaging.Compute;

/// <summary>
/// Threads that stay for a whole solve, one per band. A pass can be shorter than waking a sleeping thread,
/// so they spin and yield between passes.
/// </summary>
internal sealed class Team : IDisposable
{
    private readonly Band[] bands;
    private readonly Thread[] helpers;
    private Action<Band>? work;
    private ExceptionDispatchInfo? failure;
    private int started;
    private int finished;

    public Team(Band[] bands)
    {
        this.bands = bands;
        helpers = [.. bands.Skip(1).Select(band => new Thread(() => Serve(band)) { IsBackground = true })];
        foreach (Thread helper in helpers)
            helper.Start();
    }

    /// <summary>Runs <paramref name="pass"/> on every band, and waits for all.</summary>
    public void Run(Action<Band> pass)
    {
        work = pass;
        finished = 0;
        Interlocked.Increment(ref started);
        Work(pass, bands[0]);
        Await(ref finished, bands.Length);
        failure?.Throw();
    }

    public void Dispose()
    {
        work = null;
        Interlocked.Increment(ref started);
        foreach (Thread helper in helpers)
            helper.Join();
    }

    private static void Await(ref int counter, int value)
    {
        for (SpinWait wait = default; Volatile.Read(ref counter) != value;)
            wait.SpinOnce(sleep1Threshold: -1);
    }

    private void Serve(Band band)
    {
        for (int turn = 1; ; turn++)
        {
            Await(ref started, turn);
            if (work is not { } pass)
                return;
            Work(pass, band);
        }
    }

    private void Work(Action<Band> pass, Band band)
    {
        try
        {
            pass(band);
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }

        Interlocked.Increment(ref finished);
    }
}
