using Reproduce.Experiments.Results;

namespace Reproduce.Reporting.Analysis;

/// <summary>Where a row lies on some axes. Images and methods count by what they are, not by how they print.</summary>
internal sealed class Position(Row row, IEnumerable<string> axes) : IEquatable<Position>
{
    private readonly object[] values = [.. axes.Select(axis => Axes.Identity(row, axis))];

    public bool Equals(Position? other) => other is not null && values.SequenceEqual(other.values);

    public override bool Equals(object? obj) => Equals(obj as Position);

    public override int GetHashCode() => values.Aggregate(0, HashCode.Combine);
}

/// <summary>Rows that agree on some axes.</summary>
internal sealed record Group(Position Position, IReadOnlyList<Row> Rows)
{
    public Row First => Rows[0];

    /// <summary>In order of first appearance.</summary>
    public static List<Group> By(IEnumerable<Row> rows, params IReadOnlyList<string> axes) =>
        [.. rows.GroupBy(row => new Position(row, axes)).Select(group => new Group(group.Key, [.. group]))];

    public bool Varies(string axis) => Axes.Varies(Rows, axis);
}
