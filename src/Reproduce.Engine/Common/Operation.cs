using System.Globalization;
using Reproduce.Experiments.Ownership;

namespace Reproduce.Common;

/// <summary>The state of one call of the engine: its notices, its progress and its cancellation.</summary>
internal sealed class Operation(EngineOptions options, CancellationToken cancellation)
{
    private readonly List<string> notices = [];
    private readonly HashSet<string> seen = [];

    public CancellationToken Cancellation => cancellation;

    public IReadOnlyList<string> Notices => notices;

    /// <summary>Runs the work in the invariant culture, so that the caller's locale changes no output.</summary>
    public static T Run<T>(EngineOptions options, Func<Operation, T> work, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        CultureInfo callersCulture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return work(new(options, cancellation));
        }
        finally
        {
            CultureInfo.CurrentCulture = callersCulture;
        }
    }

    /// <summary>A value from an options dictionary, as it would be written on the command line.</summary>
    public static string TextOf(object value) => value is bool flag ? (flag ? "true" : "false") : $"{value}";

    /// <summary>The number of threads that an option asks for, or one per core.</summary>
    public static int ThreadCount(int? requested, string option) =>
        requested is < 1
            ? throw new BadInputException($"{option} must be at least 1; it is {requested}.")
            : requested ?? Environment.ProcessorCount;

    /// <summary>Passes a notice on, unless it is a repeat.</summary>
    public void Notify(string notice)
    {
        lock (notices)
        {
            if (!seen.Add(notice))
                return;
            notices.Add(notice);
            options.OnNotice?.Invoke(notice);
        }
    }

    public void Status(string line) => options.OnStatus?.Invoke(line);

    /// <inheritdoc cref="FolderLock.Acquire"/>
    public IDisposable? Lock(string folder) => FolderLock.Acquire(folder, Status, cancellation);

    /// <summary>Reports the start of some work. Call the returned function with each finished item's cost.</summary>
    public Action<double> StartProgress(string unit, int count, double totalCost, Func<string>? stage = null)
    {
        int done = 0;
        double spent = 0;
        double Fraction() => done < count ? spent / totalCost : 1;
        void Report() => options.Progress?.Report(new(unit, done, count, Fraction(), stage?.Invoke() ?? ""));

        Report();
        return cost =>
        {
            done++;
            spent += cost;
            Report();
        };
    }
}
