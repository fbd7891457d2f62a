namespace Reproduce.Reporting.Analysis;

/// <summary>A method that in some cases did no better than its input, so that a lead over it means little.</summary>
internal sealed record IneffectiveMethod(Row Example, int CasesWithoutGain, int Cases)
{
    /// <summary>In dB of PSNR. It is above 0 because a method that does nothing still changes a few pixels.</summary>
    private const double MinGain = 0.5;

    private static readonly string[] Weights = ["mu", "lambda"];

    public string Note =>
        $"{MethodVariant.Of(Example).Name} did no better than its input in {CasesWithoutGain} of "
        + $"{Prose.Count(Cases, "case")} (a gain under {NumberText.Short(MinGain)} dB).";

    public string Advice
    {
        get
        {
            string? weight = Array.Find(Weights, name => Example.Parameters[name] is not null);
            bool canBeTuned = MethodVariant.Of(Example).BuiltIn is not null && Example.Search is null;
            string remedy = canBeTuned && weight is not null ? $"give it '{weight}: tune'" : "check its parameters";
            return $"{Note} A lead over it means little; {remedy}.";
        }
    }

    /// <summary>Finds such methods. A sweep is judged by its best setting in each case.</summary>
    public static IEnumerable<IneffectiveMethod> In(IEnumerable<Row> rows)
    {
        // A perfect input leaves nothing to gain, and a method such as 'degraded' is not meant to gain anything.
        var variants = rows
            .Where(row => row.InputPsnr is < double.PositiveInfinity && Estimate.IsMeasured(row, Measures.Psnr))
            .GroupBy(MethodVariant.Of)
            .Where(variant => variant.Key.BuiltIn is not { IsBaseline: false });
        foreach (IGrouping<MethodVariant, Row> variant in variants)
        {
            double[] gains = [.. Samples.ByCase(variant).Select(sweep => sweep.Max(Gain))];
            int withoutGain = gains.Count(gain => gain < MinGain);
            if (withoutGain > 0)
                yield return new(variant.First(), withoutGain, gains.Length);
        }
    }

    private static double Gain(Row row) => Estimate.Difference(row.Measures[Measures.Psnr.Name], row.InputPsnr!.Value);
}
