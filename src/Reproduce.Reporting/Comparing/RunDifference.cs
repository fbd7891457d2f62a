using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.ResultFolders;

namespace Reproduce.Reporting.Comparing;

/// <summary>The rows of one cell in two runs.</summary>
internal sealed record CellPair(Row Old, Row New)
{
    /// <summary>What differs although the two rows name the same cell, such as a kernel file or weights.</summary>
    public IReadOnlyList<string> Causes { get; init; } = [];

    public bool ChangedStatus => Old.IsFailed != New.IsFailed;

    public bool HasFailure => Old.IsFailed || New.IsFailed;

    /// <summary>New minus old. Null unless both have the measure.</summary>
    public double? Change(Measure measure) =>
        Estimate.IsMeasured(Old, measure) && Estimate.IsMeasured(New, measure)
            ? Estimate.Difference(New.Measures[measure.Name], Old.Measures[measure.Name])
            : null;
}

/// <summary>
/// Compares one experiment in two runs. Cells are paired by case, method and swept parameters. A parameter that
/// neither run sweeps may differ, since that is usually the change under study.
/// </summary>
internal sealed record RunDifference(
    string Name,
    IReadOnlyList<CellPair> Pairs,
    IReadOnlyList<Row> OnlyOld,
    IReadOnlyList<Row> OnlyNew
)
{
    /// <summary>The measures that both runs have, with PSNR first.</summary>
    public IReadOnlyList<Measure> SharedMeasures { get; init; } = [];

    public IReadOnlyList<string> ProvenanceChanges { get; init; } = [];

    /// <summary>The pairs whose status or quality differs, the largest change in PSNR first.</summary>
    public IReadOnlyList<CellPair> Changed { get; init; } = [];

    public IEnumerable<CellPair> Flagged => Pairs.Where(pair => pair.Causes.Count > 0);

    /// <summary>Pairs experiments by relative path. If each folder has only one, their names may differ.</summary>
    public static List<RunDifference> Between(string oldFolder, string newFolder)
    {
        Dictionary<string, RecordedExperiment> before = ExperimentsUnder(oldFolder);
        Dictionary<string, RecordedExperiment> after = ExperimentsUnder(newFolder);
        if (before.Count == 1 && after.Count == 1)
            return [Of(after.Keys.Single(), before.Values.Single(), after.Values.Single())];
        IEnumerable<string> names = before.Keys.Union(after.Keys);
        return [.. names.Select(name => Of(name, before.GetValueOrDefault(name), after.GetValueOrDefault(name)))];
    }

    private static Dictionary<string, RecordedExperiment> ExperimentsUnder(string root)
    {
        string NameOf(RecordedExperiment experiment)
        {
            string relative = Path.GetRelativePath(root, experiment.Folder).Replace('\\', '/');
            return relative == "." ? experiment.Name : relative;
        }

        return RecordedExperiment.FoldersUnder(root).Select(RecordedExperiment.Open).ToDictionary(NameOf);
    }

    private static RunDifference Of(string name, RecordedExperiment? before, RecordedExperiment? after)
    {
        if (before is null || after is null)
            return new(name, [], before?.Set.Rows ?? [], after?.Set.Rows ?? []);
        ILookup<MethodIdentity, string> swept = SweptAxes(before.Set).Union(SweptAxes(after.Set))
            .ToLookup(each => each.Method, each => each.Axis);
        CellIdentity IdentityOf(Row row)
        {
            IEnumerable<(string, string)> setting = swept[MethodIdentity.Of(row)]
                .Select(axis => (axis, RunColumns.Canonical(axis, Axes.Value(row, axis))));
            RecordedImage image = row.Case.Image;
            Case input = row.Case with { Image = new(image.Name, default, image.PixelHash, image.Rows, image.Columns) };
            return new(input, MethodIdentity.Of(row), new(setting));
        }

        var provenance = new ProvenanceDifference(before, after);
        CellPair Pair(Row first, Row second) => new(first, second) { Causes = provenance.CausesOf(first, second) };
        List<CellPair> pairs = [];
        List<Row> onlyOld = [];
        List<Row> onlyNew = [];
        ILookup<CellIdentity, Row> old = before.Set.Rows.ToLookup(IdentityOf);
        ILookup<CellIdentity, Row> current = after.Set.Rows.ToLookup(IdentityOf);
        foreach (CellIdentity cell in old.Concat(current).Select(rows => rows.Key).Distinct())
        {
            pairs.AddRange(old[cell].Zip(current[cell], Pair));
            onlyOld.AddRange(old[cell].Skip(current[cell].Count()));
            onlyNew.AddRange(current[cell].Skip(old[cell].Count()));
        }

        Measure[] shared = [.. after.Set.AllMeasures.Where(each => before.Set.FindMeasure(each.Name) is not null)];
        Measure[] quality = [.. shared.Intersect(after.Set.Quality)];
        bool Differs(CellPair pair) => pair.ChangedStatus || quality.Any(each => pair.Change(each) is < 0 or > 0);
        double Size(CellPair pair) => Math.Abs(pair.Change(Measures.Psnr) ?? double.PositiveInfinity);
        return new(name, pairs, onlyOld, onlyNew)
        {
            SharedMeasures = shared,
            Changed = [.. pairs.Where(Differs).OrderByDescending(Size)],
            ProvenanceChanges = [.. provenance.Describe(pairs)],
        };
    }

    private static IEnumerable<(MethodIdentity Method, string Axis)> SweptAxes(RowSet set)
    {
        var results = RowSelection.Of(set);
        return set.Rows.GroupBy(MethodIdentity.Of)
            .SelectMany(own => results.SweptAxes(own, []), (own, axis) => (own.Key, axis));
    }

    /// <summary>Leaves out the method's code and oracle inputs, which may change between runs.</summary>
    private sealed record MethodIdentity(string Name, string Label, int DuplicateIndex)
    {
        public static MethodIdentity Of(Row row) => new(row.Method.Name, row.Method.Label, row.Method.DuplicateIndex);
    }

    /// <summary>The case identifies its image by name and pixels alone, whatever role a manifest gives it.</summary>
    private sealed record CellIdentity(Case Case, MethodIdentity Method, NamedValues Setting);
}
