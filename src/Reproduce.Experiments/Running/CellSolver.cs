using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.External;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Methods;

namespace Reproduce.Experiments.Running;

/// <summary>Degrades, restores, tunes and scores one cell. The clean image stays here: the method gets the observation and the kernel.</summary>
internal sealed class CellSolver
{
    private readonly Cell cell;
    private readonly CancellationToken cancellation;
    private readonly Image reference, observed;
    private readonly Dictionary<string, double> tried = [];
    private Trial? best;
    private string log = "";

    private CellSolver(Cell cell, CancellationToken cancellation)
    {
        (this.cell, this.cancellation) = (cell, cancellation);
        Image clean = cell.Case.Image.Load();
        (reference, observed) = (cell.Case.Degradation.Reference(clean), cell.Case.Degradation.Apply(clean));
    }

    /// <summary>Whatever the method does wrong fails this cell alone.</summary>
    public static (Outcome Outcome, CellRecord? Record) Solve(Cell cell, CancellationToken cancellation)
    {
        var solver = new CellSolver(cell, cancellation);
        try
        {
            CellRecord record = solver.Run();
            return (new(record.Result), record);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            bool explained = error is MethodFailedException or BadInputException;
            return (
                Outcome.Failed(
                    explained ? error.Message : $"The method threw {error.GetType().Name}: {error.Message}",
                    explained ? solver.log : error.ToString()
                ),
                null
            );
        }
    }

    /// <summary>Several tuned parameters are searched in turn, twice round, from the middle of their ranges.</summary>
    private CellRecord Run()
    {
        Score(cell.Tuned.Aggregate(cell.Settings, (settings, range) => settings.With(range.Parameter, Tuner.ValueAt(range, 0.5))));
        foreach (Tuned range in cell.Tuned.Count > 1 ? [.. cell.Tuned, .. cell.Tuned] : cell.Tuned)
            Tuner.Search(range, value => Score(best!.Settings.With(range.Parameter, value)));

        (Settings chosen, Restoration restored, double psnr, double seconds, List<HistoryPoint> history, string said) = best!;
        var result = new CellResult(
            psnr,
            Metrics.Ssim(reference, restored.Image),
            Metrics.RelativeError(reference, restored.Image),
            restored.Iterations,
            seconds
        )
        {
            Evaluations = tried.Count,
            Tuned =
            [
                .. cell.Tuned.Select(range => new TunedValue(
                    range.Parameter,
                    chosen.Text(range.Parameter),
                    Tuner.IsAtEdge(range, chosen.Real(range.Parameter))
                )),
            ],
            Log = said,
        };
        return new(result, history, Raster.WritePicture(restored.Image));
    }

    private double Score(Settings settings)
    {
        string point = string.Join(' ', cell.Tuned.Select(range => $"{range.Parameter}={settings.Text(range.Parameter)}"));
        if (tried.TryGetValue(point, out double known))
            return known;
        Condition condition = cell.Case.Condition;
        var recorder = new Recorder(reference);
        var problem = new Problem(observed, (condition.AssumedBlur ?? condition.Blur).Kernel)
        {
            Boundary = condition.Boundary,
            Cancellation = cancellation,
            Observer = recorder.Observe,
        };
        try
        {
            Restoration restored = cell.Method.Method is CommandMethod command
                ? command.Restore(problem, settings, said => log = said)
                : cell.Method.Method.Restore(problem, settings);
            double seconds = recorder.Seconds;
            if (restored.Image.Rows != observed.Rows || restored.Image.Columns != observed.Columns)
                throw new MethodFailedException(
                    $"The result has the wrong shape: {restored.Image.Rows} rows by {restored.Image.Columns} columns, where the input has {observed.Rows} by {observed.Columns}."
                );
            double psnr = Metrics.Psnr(reference, restored.Image);
            if (!(psnr > -1000))
                throw new MethodFailedException("The result has NaN, infinite or enormous pixels.");
            if (best is null || psnr > best.Psnr)
                best = new(settings, restored, psnr, seconds, recorder.History, log);
            return tried[point] = psnr;
        }
        catch (MethodFailedException error) when (point != "")
        {
            throw new MethodFailedException($"While tuning, at {point}: {error.Message}", error);
        }
    }

    private sealed record Trial(
        Settings Settings,
        Restoration Restored,
        double Psnr,
        double Seconds,
        List<HistoryPoint> History,
        string Log
    );
}
