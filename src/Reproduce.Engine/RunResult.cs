using System.Globalization;
using Reproduce.Reporting.Writing;

namespace Reproduce;

/// <summary>What <see cref="Engine.Run"/> did. The counts include a cell that experiments share only once.</summary>
public sealed class RunResult
{
    internal RunResult() { }

    /// <summary>How many cells a method ran for.</summary>
    public int Computed { get; internal init; }

    /// <summary>How many cells came from the store.</summary>
    public int Cached { get; internal init; }

    /// <summary>For each cell that failed, its description and the cause.</summary>
    public IReadOnlyList<string> Failures { get; internal init; } = [];

    /// <summary>For each table, figure or page that could not be written, its name and the cause.</summary>
    public IReadOnlyList<string> OutputFailures => Report?.Failures ?? [];

    /// <summary>The rows of every experiment's <c>runs.csv</c>, including the failed ones.</summary>
    public IReadOnlyList<RunRow> Rows { get; internal init; } = [];

    /// <summary>The path of the report, <c>index.html</c>.</summary>
    public string ReportPath { get; internal init; } = "";

    /// <summary>The warnings, such as that synthetic scenes replaced missing images.</summary>
    public IReadOnlyList<string> Notices { get; internal init; } = [];

    /// <summary>Null for a shard.</summary>
    internal Report? Report { get; init; }
}

/// <summary>One line of an experiment's <c>runs.csv</c>.</summary>
public sealed class RunRow
{
    private readonly Row row;
    private readonly OrderedDictionary<string, Func<Row, string>> columns;

    internal RunRow(string experiment, Row row, OrderedDictionary<string, Func<Row, string>> columns)
    {
        Experiment = experiment;
        this.row = row;
        this.columns = columns;
    }

    /// <summary>The name of the experiment, which is that of its definition's file.</summary>
    public string Experiment { get; }

    /// <summary>The names of the columns, in order.</summary>
    public IReadOnlyList<string> Columns => columns.Keys;

    /// <summary>The text in a column, such as <c>image</c>, <c>label</c> or <c>status</c>.</summary>
    /// <exception cref="BadInputException">There is no such column.</exception>
    public string this[string column] =>
        columns.TryGetValue(column, out Func<Row, string>? textOf)
            ? textOf(row)
            : throw new BadInputException($"There is no column '{column}'. {Suggestion.For(column, Columns)}");

    /// <summary>The number in a column. It is NaN if the column is blank, as a failed row's measures are.</summary>
    /// <exception cref="BadInputException">There is no such column, or it holds text.</exception>
    public double Number(string column)
    {
        string text = this[column];
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            return number;
        return text == "" ? double.NaN : throw new BadInputException($"'{column}' is '{text}', which is not a number.");
    }
}
