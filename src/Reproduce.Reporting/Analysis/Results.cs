using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Running;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;

namespace Reproduce.Reporting.Analysis;

/// <summary>The rows of one experiment, and the ways of slicing them that tables, figures and claims share.</summary>
internal sealed record Results(Experiment Experiment, IReadOnlyList<Row> Rows, CellStore Store)
{
    public Definition Definition => Experiment.Definition;

    /// <summary>The rows that match, in the order in which the filter lists its values.</summary>
    public List<Row> Where(Filter filter) =>
        filter
            .Allowed.Reverse()
            .Aggregate(Rows.Where(row => row.Matches(filter)), (rows, allowed) =>
                rows.OrderBy(row => Array.FindIndex(allowed.Value, value => row.Has(allowed.Key, value)))
            )
            .ToList();

    /// <summary>
    /// The axes that still vary among rows which agree on <paramref name="known"/> and the seed. Outputs add these to their
    /// own, so that nothing is ever averaged unless that was asked for.
    /// </summary>
    public List<string> Unexplained(IReadOnlyList<Row> rows, params IEnumerable<string> known)
    {
        List<string> all = [.. known, "seed"], added = [];
        List<Group> groups = Group.By(rows, all);
        foreach (string axis in Columns.OfCase.Append("method").Concat(Experiment.Parameters).Except(all).ToList())
        {
            if (!groups.Exists(group => group.Rows.Any(row => RowAxes.Value(row, axis) != RowAxes.Value(group.First, axis))))
                continue;
            added.Add(axis);
            groups = Group.By(rows, [.. all, .. added]);
        }

        return added;
    }

    /// <summary>What a reader of these rows must be told about their images and their tuning.</summary>
    public List<string> Caveats(IReadOnlyList<Row> rows)
    {
        List<string> notes = [];
        foreach (
            IGrouping<ImageSource, string> kind in rows.Select(row => row.Cell.Case.Image)
                .Distinct()
                .GroupBy(image => image.Source, image => image.Name)
        )
        {
            if (kind.Key == ImageSource.Synthetic)
                notes.Add($"Synthetic scenes, not the paper's images: {string.Join(", ", kind)}. Add --fetch to use the real frames.");
            if (kind.Key == ImageSource.StandIn)
                notes.Add($"Stand-ins, not the paper's images: {string.Join(", ", kind)}.");
        }

        if (rows.Any(row => row.Cell.Tuned.Count > 0))
            notes.Add("Tuned: the parameter was chosen in each case for the best PSNR against the clean image.");
        if (Definition.Document.Overrides.Count > 0)
            notes.Add($"Changed from the definition by --set {string.Join(", ", Definition.Document.Overrides)}.");
        return notes;
    }

    public CellRecord RecordOf(Row row) =>
        Store.Find(row.Cell.Key) ?? throw new BadInputException($"the store no longer has {row.Cell}. Run again.");
}
