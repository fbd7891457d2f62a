using Reproduce.Experiments.Results;
using Reproduce.Imaging.Scoring;

namespace Reproduce.Reporting.Analysis;

/// <summary>Some or all of the rows of one experiment.</summary>
/// <param name="Set">The whole experiment, with its columns.</param>
/// <param name="Rows">Those at hand.</param>
/// <param name="Aim">The measure that decides what is best.</param>
internal sealed record Results(RowSet Set, IReadOnlyList<Row> Rows, Measure Aim)
{
    /// <summary>What can set two rows of one entrant on one case apart.</summary>
    public IReadOnlyList<string> SettingAxes { get; } = [.. Set.Parameters, Axes.Search];

    /// <summary>Unless one is asked for, the aim is PSNR, or else the first of the definition's measures.</summary>
    public static Results Of(RowSet set, Measure? aim = null)
    {
        aim ??= set.Asked.FirstOrDefault(measure => measure.Name == Psnr.Measure.Name, set.Asked[0]);
        List<Row> rows = Entrant.WithDistinctNames(set.Rows);
        return new(set with { Rows = rows }, rows, aim);
    }

    public Results With(IEnumerable<Row> rows) => this with { Rows = [.. rows] };

    public Results Where(Filter filter) => With(filter.Apply(Rows));

    public bool IsOfCase(string axis) => axis == Axes.Source || Set.CaseAxes.Contains(axis);

    /// <summary>The settings that differ between rows with one case and the same values on the given axes.</summary>
    public List<string> SweptIn(IEnumerable<Row> rows, IReadOnlyList<string> given)
    {
        List<Row[]> sweeps =
        [
            .. rows.GroupBy(row => (row.Case, new Position(row, given)))
                .Select(sweep => sweep.ToArray())
                .Where(sweep => sweep.Length > 1),
        ];
        return [.. SettingAxes.Where(axis => sweeps.Exists(sweep => Axes.Varies(sweep, axis)))];
    }
}
