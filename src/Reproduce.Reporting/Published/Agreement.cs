namespace Reproduce.Reporting.Published;

/// <summary>How a published cell relates to our value. It gets the first status that applies.</summary>
internal enum AgreementStatus
{
    Agrees,
    WithinSeedSpread,
    MetByAlternative,
    ContradictsOwnRe,
    Unexplained,
}

/// <summary>How close we are to the published numbers, in one measure. A failed cell counts as a miss.</summary>
/// <param name="Measure">PSNR if the comparable cells have it, or else the first measure that they have.</param>
/// <param name="Cells">The comparable cells with that measure; only those of the stated protocol, if any are.</param>
/// <param name="All">Every published cell that matched a row.</param>
internal sealed record Agreement(Measure Measure, List<PublishedComparison> Cells, List<PublishedComparison> All)
{
    public const string NotOriginalImage = "the image is not the paper's own";

    /// <summary>The largest difference that counts as agreement: 0.5, or 0.01 in a measure such as SSIM.</summary>
    public double Tolerance { get; } = ToleranceOf(Measure, Cells);

    public double TightTolerance => Tolerance / 2;

    /// <summary>The further measures that every cell has. They can disagree where the main measure agrees.</summary>
    public IEnumerable<Measure> OtherMeasures =>
        Cells.SelectMany(item => item.ComparedMeasures).Distinct().OfType<QualityMeasure>()
            .Where(other => other != Measure && Cells.All(item => item.PublishedValue(other) is not null));

    /// <summary>The comparable cells of alternative protocols, unless those are the <see cref="Cells"/>.</summary>
    public IReadOnlyList<PublishedComparison> Alternatives =>
        field ??= [.. All.Where(item => item is { IsComparable: true, Alternative: not null }).Except(Cells)];

    public string Headline
    {
        get
        {
            if (Cells.Count == 0)
                return $"None of the {All.Count} published cells can be compared, because {WhyNoneIsComparable()}.";
            string Within(double tolerance) => $"{CountWithin(Cells, tolerance)} are within {DistanceText(tolerance)}";
            string headline = $"Of {Cells.Count} comparable cells, {Within(TightTolerance)} "
                + $"of the published {Measure.Title} and {Within(Tolerance)}.";
            if (Cells[0].Alternative is not null)
                headline += " None of them follows the paper's stated protocol.";
            int others = All.Count(item => item.IsComparable) - Cells.Count - Alternatives.Count;
            return others == 0 ? headline : $"{headline} Another {others} have only other measures.";
        }
    }

    /// <summary>Counts of the misses by status, and of the agreement in the further measures. May be empty.</summary>
    public string Details => $"{DescribeMisses()} {DescribeOtherMeasures()}".Trim();

    /// <summary>Null if no published line matched a row.</summary>
    public static Agreement? Of(IReadOnlyList<PublishedComparison> all)
    {
        if (all.Count == 0)
            return null;
        List<PublishedComparison> comparable = [.. all.Where(item => item.IsComparable)];
        List<Measure> measures = [.. comparable.SelectMany(item => item.ComparedMeasures).Distinct()];
        Measure measure = measures.Count == 0 || measures.Contains(Measures.Psnr) ? Measures.Psnr : measures[0];
        List<PublishedComparison> cells = comparable.FindAll(item => item.PublishedValue(measure) is not null);
        List<PublishedComparison> stated = cells.FindAll(item => item.Alternative is null);
        return new(measure, stated.Count > 0 ? stated : cells, [.. all]);
    }

    /// <summary>
    /// Each experiment's protocol, if it is an alternative one, and the <see cref="Disclosures"/> of these cells' rows.
    /// With several experiments, each note begins with the names of those to which it applies.
    /// </summary>
    public static List<string> DisclosuresOf(IEnumerable<PublishedComparison> cells)
    {
        static IEnumerable<string> NotesOf(PublishedComparison[] own) =>
        [
            .. own[0].Alternative is { } alternative ? [alternative.Note] : (string[])[],
            .. Disclosures.Of([.. own.SelectMany(item => item.Rows).Distinct()], own[0].Set),
        ];

        ILookup<string, PublishedComparison> experiments = cells.ToLookup(item => item.Experiment);
        return
        [
            .. experiments.SelectMany(own => NotesOf([.. own]), (own, note) => (Name: own.Key, Note: note))
                .GroupBy(each => each.Note, each => each.Name)
                .Select(names => experiments.Count == 1 ? names.Key : $"{string.Join(", ", names)}: {names.Key}"),
        ];
    }

    /// <summary>Whether a cell agrees in the given measure. RE is compared by its ratio, where 0.5 dB is 6%.</summary>
    public static bool Agrees(PublishedComparison item, Measure measure)
    {
        if (measure != Measures.RelativeError)
            return IsWithin(item, measure, ToleranceOf(measure));
        return item.OurValue(measure) / item.PublishedValue(measure) is { } ratio
            && Math.Abs(20 * Math.Log10(ratio)) <= 0.5;
    }

    public static string ToleranceText(Measure measure) =>
        measure == Measures.RelativeError ? "6%" : measure.WithUnit(NumberText.Short(ToleranceOf(measure)));

    public static string TextOf(AgreementStatus? status) =>
        status switch
        {
            AgreementStatus.Agrees => "agrees",
            AgreementStatus.WithinSeedSpread => "within the spread of the draws",
            AgreementStatus.MetByAlternative => "met under another reading",
            AgreementStatus.ContradictsOwnRe => "contradicted by the paper's own RE",
            AgreementStatus.Unexplained => "unexplained",
            _ => "",
        };

    public int CountWithin(IEnumerable<PublishedComparison> cells, double distance) =>
        cells.Count(item => IsWithin(item, Measure, distance));

    public string DistanceText(double distance) => Measure.WithUnit(NumberText.Short(distance));

    /// <summary>Null for a comparison that is not one of the <see cref="Cells"/>.</summary>
    public AgreementStatus? StatusOf(PublishedComparison item)
    {
        if (!item.IsComparable || item.PublishedValue(Measure) is null || Alternatives.Contains(item))
            return null;
        if (IsWithin(item, Measure, Tolerance))
            return AgreementStatus.Agrees;
        if (item.IsInPredictionInterval(Measure))
            return AgreementStatus.WithinSeedSpread;
        if (MatchingAlternative(item) is not null)
            return AgreementStatus.MetByAlternative;
        return item.ContradictsOwnRe ? AgreementStatus.ContradictsOwnRe : AgreementStatus.Unexplained;
    }

    /// <summary>An alternative protocol under which the cell agrees. One that was not fitted is preferred.</summary>
    public AlternativeProtocol? MatchingAlternative(PublishedComparison item) =>
        Alternatives
            .Where(other => other.Published.IsSameLine(item.Published) && IsWithin(other, Measure, Tolerance))
            .Select(other => other.Alternative)
            .MinBy(alternative => alternative!.IsFitted);

    private static bool IsWithin(PublishedComparison item, Measure measure, double distance) =>
        item.Difference(measure) is { } difference && Math.Abs(difference) <= distance;

    private static double ToleranceOf(Measure measure) => measure.Unit == "" && measure.Decimals > 0 ? 0.01 : 0.5;

    /// <summary>
    /// If all published values are below the usual tolerance, even 0 would agree with them. The tolerance is then the
    /// power of ten that is 1% to 10% of the largest.
    /// </summary>
    private static double ToleranceOf(Measure measure, List<PublishedComparison> cells)
    {
        double largest = cells.Select(item => Math.Abs(item.PublishedValue(measure)!.Value)).DefaultIfEmpty().Max();
        bool isTooWide = largest > 0 && largest < ToleranceOf(measure);
        return isTooWide ? Math.Pow(10, Math.Floor(Math.Log10(largest)) - 1) : ToleranceOf(measure);
    }

    /// <summary>Empty with one seed and no alternative protocol, since most misses would just be unexplained.</summary>
    private string DescribeMisses()
    {
        ILookup<AgreementStatus?, PublishedComparison> byStatus = Cells.ToLookup(StatusOf);
        int misses = Cells.Count - byStatus[AgreementStatus.Agrees].Count();
        if (misses == 0 || (Alternatives.Count == 0 && Cells.All(item => item.Seeds == 1)))
            return "";
        int fitted = byStatus[AgreementStatus.MetByAlternative].Count(item => MatchingAlternative(item)!.IsFitted);
        string Count(AgreementStatus group) =>
            $"{byStatus[group].Count()} {TextOf(group)}"
            + (group == AgreementStatus.MetByAlternative && fitted > 0 ? $" ({fitted} under a fitted one)" : "");
        var shown = Enum.GetValues<AgreementStatus>()[1..].Where(status => byStatus.Contains(status));
        return $"The other {misses}: {string.Join(", ", shown.Select(Count))}.";
    }

    private string DescribeOtherMeasures()
    {
        string Count(Measure other) =>
            $"{Cells.Count(item => Agrees(item, other))} within {ToleranceText(other)} in {other.Title}";
        string[] counts = [.. OtherMeasures.Select(Count)];
        return counts.Length == 0 ? "" : $"Of all {Cells.Count}: {string.Join(", ", counts)}.";
    }

    private string WhyNoneIsComparable()
    {
        string[] reasons = [.. All.Select(item => item.WhyNotComparable!).Distinct()];
        if (reasons is [NotOriginalImage])
            return "this run has none of the paper's own images";
        return string.Join(", or ", reasons);
    }
}
