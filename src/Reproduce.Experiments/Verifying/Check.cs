using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Restorers;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Solving;
using Reproduce.Experiments.Tuning;
using Reproduce.Imaging;
using Reproduce.Imaging.Scoring;
using Reproduce.Methods;

namespace Reproduce.Experiments.Verifying;

/// <summary>How far a result may be from its record, in dB or in a measure's equivalent of them.</summary>
/// <param name="Usual">On the same vector width, or for a convex method.</param>
/// <param name="Drift">For a method that is not convex, on another vector width.</param>
internal sealed record Tolerances(double Usual, double Drift);

/// <summary>What checking one row found.</summary>
/// <param name="Differences">Measures that are not as recorded.</param>
/// <param name="Drifts">Measures that are not as recorded, by no more than another vector width explains.</param>
internal sealed record Findings(IReadOnlyList<string> Differences, IReadOnlyList<string> Drifts);

/// <summary>A row, with the cell that its provenance says it came from.</summary>
internal sealed record Check(string Folder, Row Row, Cell Cell)
{
    /// <summary>Whether the release that solved it had another algorithm under this method's name.</summary>
    public bool IsSuperseded =>
        Cell.Method.Restorer is BuiltInRestorer { BuiltIn.Since: var since }
        && Version.TryParse(Row.Maker?.Release.Split('+', '-')[0], out Version? then)
        && then < since;

    /// <summary>Solves it again with no store. A tuned cell is solved at the values that it recorded.</summary>
    public Findings Run(Tolerances tolerances, CancellationToken cancellation)
    {
        // A search that failed did not record the values at which it did.
        if (Row.IsFailed && Cell.Search is not null)
            return new([], []);

        Dictionary<string, ParameterValue> parameters = new(Cell.Parameters);
        foreach (SearchRange range in Cell.Search?.Ranges ?? [])
        {
            bool isRecorded = Numbers.TryParse(Row.Parameters[range.Parameter], out double found);
            parameters[range.Parameter] = Cell.TunedValue(range, isRecorded ? found : range.ValueAt(0.5));
        }

        foreach (Parameter parameter in Cell.Method.Restorer.Parameters)
        {
            if (parameter.FormerValue is { } former && string.IsNullOrEmpty(Row.Parameters[parameter.Name]))
                parameters[parameter.Name] = new(former);
        }

        var job = new Job(Cell.Input, Cell.Method, parameters, Cell.Metrics);
        var observation = Observation.Of(Cell.Input);
        var call = new Call(InputId.Of(Cell.Input.Case, observation.Facts()), job.Arguments());
        try
        {
            Image restored = Attempt.Restore(job, call, observation, cancellation).Answer.Image;

            double Score(Metric metric) => Attempt.Score(metric, observation, restored, cancellation).Value;
            Findings findings = Compare(Score, tolerances, MayDrift(call));
            return Row.IsFailed ? new([Finding("status", "failed", "ok")], []) : findings;
        }
        catch (CallFailedException error)
        {
            return new(Row.IsFailed ? [] : [$"{Finding("status", "ok", "failed")} {error.Message}"], []);
        }
    }

    /// <summary>The scale of a user's metric is unknown, so it is compared by its ratio, as RE is.</summary>
    private static double Distance(Measure measure, double recorded, double fresh)
    {
        if (recorded.Equals(fresh))
            return 0;
        double distance = measure is QualityMeasure builtIn
            ? builtIn.Merit(fresh) - builtIn.Merit(recorded)
            : 20 * Math.Log10(fresh / recorded);
        return double.IsNaN(distance) ? double.PositiveInfinity : Math.Abs(distance);
    }

    private string Finding(string column, string recorded, string fresh) =>
        $"{Folder}: {Cell}: {column} is recorded as '{recorded}' and recomputed as '{fresh}'.";

    private bool MayDrift(Call call)
    {
        if (Cell.Method.Restorer is not BuiltInRestorer { BuiltIn: var builtIn })
            return false;
        bool isConvex = builtIn.IsConvex(BuiltInRestorer.SettingsOf(builtIn.Method, call));
        return !isConvex && Row.Maker?.VectorBits != Machine.Current.VectorBits;
    }

    private Findings Compare(Func<Metric, double> score, Tolerances tolerances, bool mayDrift)
    {
        List<string> differences = [];
        List<string> drifts = [];
        foreach (Metric metric in Cell.Metrics)
        {
            double recorded = Row.Measure(metric.Name) ?? double.NaN;
            double fresh = score(metric);
            double distance = Distance(metric.Measure, recorded, fresh);
            if (distance <= tolerances.Usual)
                continue;

            string finding = Finding(metric.Name, Numbers.Format(recorded), Numbers.Format(fresh));
            if (mayDrift && distance <= tolerances.Drift)
                drifts.Add(finding);
            else
                differences.Add(finding);
        }

        return new(differences, drifts);
    }
}
