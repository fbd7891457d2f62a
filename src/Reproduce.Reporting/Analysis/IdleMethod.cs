using Reproduce.Experiments;
using Reproduce.Experiments.Results;
using Reproduce.Imaging.Scoring;
using Reproduce.Methods;

namespace Reproduce.Reporting.Analysis;

/// <summary>A method that in some cases did no better than its input, so that a lead over it means little.</summary>
internal sealed record IdleMethod(Row Example, int IdleCases, int Cases)
{
    /// <summary>In dB. A method that hands its input back still moves a few pixels.</summary>
    private const double LeastGain = 0.5;

    private static readonly string[] Weights = ["mu", "lambda"];

    public string Finding =>
        $"{Entrant.Of(Example).Name} did no better than its input in {IdleCases} of {Prose.Count(Cases, "case")} "
        + $"(a gain under {NumberText.Short(LeastGain)} dB).";

    public string Advice
    {
        get
        {
            string? weight = Array.Find(Weights, name => Example.Parameters[name] is not null);
            bool canBeTuned = Example.Method.Kind == MethodKind.BuiltIn && weight is not null && Example.Search is null;
            return canBeTuned
                ? $"{Finding} A lead over it means little; give it '{weight}: tune'."
                : $"{Finding} A lead over it means little; check its parameters.";
        }
    }

    /// <summary>A sweep is judged by its best setting in each case.</summary>
    public static IEnumerable<IdleMethod> In(IEnumerable<Row> rows)
    {
        // An input that is perfect already leaves nothing to gain.
        IEnumerable<Row> scored = rows
            .Where(row => row.InputPsnr is < double.PositiveInfinity && Estimate.IsKnown(row, Psnr.Measure));
        foreach (IGrouping<Entrant, Row> own in scored.GroupBy(Entrant.Of).Where(own => Restores(own.Key.Method)))
        {
            double[] gains = [.. own.GroupBy(row => row.Case).Select(sweep => sweep.Max(Gain))];
            int idle = gains.Count(gain => gain < LeastGain);
            if (idle > 0)
                yield return new(own.First(), idle, gains.Length);
        }
    }

    private static double Gain(Row row) => Estimate.Gap(row.Measures[Psnr.Measure.Name], row.InputPsnr!.Value);

    private static bool Restores(RecordedMethod method) =>
        method.Kind != MethodKind.BuiltIn || BuiltInMethods.Find(method.Name) is not { IsBaseline: false };
}
