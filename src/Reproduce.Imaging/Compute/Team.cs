using System.Runtime.ExceptionServices;

namespace Reproduce.Imaging.Compute;

/// <summary>Threads that stay for a whole solve, one per band. A pass lasts under a millisecond, too short for the thread pool.</summary>
internal sealed class Team : IDisposable
{
    private readonly Band[] bands;
    private readonly Thread[] helpers;
    private readonly Barrier barrier;
    private Action<Band>? work;
    private ExceptionDispatchInfo? failure;

    public Team(Band[] bands)
    {
        this.bands = bands;
        barrier = new Barrier(bands.Length);
        helpers = [.. bands.Skip(1).Select(band => new Thread(() => Serve(band)) { IsBackground = true })];
        foreach (Thread helper in helpers)
            helper.Start();
    }

    /// <summary>Runs <paramref name="pass"/> on every band, and waits for all.</summary>
    public void Run(Action<Band> pass)
    {
        if (helpers.Length == 0)
        {
            pass(bands[0]);
            return;
        }

        work = pass;
        barrier.SignalAndWait();
        Work(pass, bands[0]);
        failure?.Throw();
    }

    public void Dispose()
    {
        work = null;
        barrier.SignalAndWait();
        foreach (Thread helper in helpers)
            helper.Join();
        barrier.Dispose();
    }

    private void Serve(Band band)
    {
        for (barrier.SignalAndWait(); work is { } pass; barrier.SignalAndWait())
            Work(pass, band);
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

        barrier.SignalAndWait();
    }
}
