using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.External.Workers;
using Reproduce.Experiments.Restorers;
using Reproduce.Imaging;
using Reproduce.Imaging.Scoring;
using Reproduce.Methods;

namespace Reproduce.Experiments.Solving;

/// <summary>Runs a method or a metric once, with no store. The clean image stays here: no method is given it.</summary>
internal static class Attempt
{
    /// <summary>In dB. Only NaN, infinite or enormous pixels score less.</summary>
    private const double LeastPsnr = -1000;

    /// <exception cref="CallFailedException">Whatever the method did wrong.</exception>
    public static (Answer Answer, IReadOnlyList<HistoryPoint> History) Restore(
        Job job,
        Call call,
        Observation observation,
        CancellationToken cancellation
    )
    {
        var iterations = new IterationLog(observation.Reference);
        var problem = new Problem(observation.Observed, observation.Kernel)
        {
            Boundary = observation.Boundary,
            Threads = job.Threads,
            Cancellation = cancellation,
            Observer = job.ScoresIterates ? iterations.Observe : null,
            ObjectiveObserver = job.Course == Course.Objective ? iterations.ObserveObjective : null,
        };
        Answer answer = Guarded(() => job.Method.Restorer.Restore(call, problem, iterations), cancellation);
        RequireUsable(answer, observation);
        return (answer, iterations.History);
    }

    /// <summary>The score, and for a user's function the files that it had loaded.</summary>
    /// <exception cref="CallFailedException">Whatever a user's function did wrong.</exception>
    public static (double Value, IReadOnlyDictionary<string, string>? Imports) Score(
        Metric metric,
        Observation observation,
        Image restored,
        CancellationToken cancellation
    )
    {
        var images = new Scored(observation.Reference, restored, observation.Observed);
        if (metric.Function is not { Pool: var pool })
            return (((QualityMeasure)metric.Measure).Of(images), null);
        try
        {
            var scored = Guarded(() => pool.Score(observation.Reference, restored, cancellation), cancellation);
            return double.IsNaN(scored.Value) ? throw new CallFailedException("It gave NaN.") : scored;
        }
        catch (CallFailedException error)
        {
            throw new CallFailedException($"The metric {metric.Name} failed. {error.Message}", error.Log);
        }
    }

    private static T Guarded<T>(Func<T> call, CancellationToken cancellation)
    {
        try
        {
            return call();
        }
        catch (Exception error) when (error is not CallFailedException && !cancellation.IsCancellationRequested)
        {
            throw error switch
            {
                WorkerFailedException worker => new CallFailedException(worker.Message, worker.Log),
                MethodFailedException or BadInputException => new CallFailedException(error.Message),
                _ => new CallFailedException($"The method threw {error.GetType().Name}: {error.Message}", $"{error}"),
            };
        }
    }

    private static void RequireUsable(Answer answer, Observation observation)
    {
        Image result = answer.Image;
        Image observed = observation.Observed;
        if (result.Rows != observed.Rows || result.Columns != observed.Columns)
        {
            throw new CallFailedException(
                $"The result has the wrong shape: {result.Rows} rows by {result.Columns} columns, "
                    + $"where the input has {observed.Rows} by {observed.Columns}.",
                answer.Log
            );
        }

        double psnr = Metrics.Psnr(observation.Reference, result);
        if (double.IsNaN(psnr) || psnr <= LeastPsnr)
            throw new CallFailedException("The result has NaN, infinite or enormous pixels.", answer.Log);
    }
}
