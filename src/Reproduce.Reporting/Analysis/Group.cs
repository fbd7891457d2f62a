using Reproduce.Experiments.Running;

namespace Reproduce.Reporting.Analysis;

/// <summary>Rows that agree on some axes.</summary>
internal sealed record Group(string Key, IReadOnlyList<Row> Rows)
{
    public Row First => Rows[0];

    /// <summary>In order of first appearance.</summary>
    public static List<Group> By(IEnumerable<Row> rows, params IReadOnlyList<string> axes) =>
        [.. rows.GroupBy(row => KeyOf(row, axes)).Select(group => new Group(group.Key, [.. group]))];

    public static string KeyOf(Row row, IEnumerable<string> axes) => string.Join('\0', axes.Select(axis => RowAxes.Value(row, axis)));
}
