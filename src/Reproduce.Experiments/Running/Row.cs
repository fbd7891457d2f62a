using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Running;

/// <summary>A cell with its outcome: one line of <c>runs.csv</c>.</summary>
internal sealed record Row(Cell Cell, Outcome Outcome)
{
    public CellResult? Result => Outcome.Result;

    /// <summary>The text in a column. Numbers have all their digits.</summary>
    public string this[string column] =>
        Cell.Case[column]
        ?? column switch
        {
            "method" => Cell.Method.Name,
            "label" => Cell.Method.Label,
            "psnr" or "ssim" or "re" or "iterations" or "seconds" => Measure(column) is { } value ? Numbers.Format(value) : "",
            "status" => Result is null ? "failed" : "ok",
            "tuned" => string.Join(' ', Cell.Tuned.Select(range => range.Parameter)),
            "evaluations" => Result is null ? "" : Numbers.Format(Result.Evaluations),
            "note" => Result is null
                ? Outcome.Error
                : string.Join(
                    "; ",
                    Result.Tuned.Where(tuned => tuned.IsAtEdge).Select(tuned => $"the best {tuned.Parameter} is at the edge of its range")
                ),
            "key" => Cell.Key,
            "format_version" => Numbers.Format(RunsFile.Version),
            _ when Cell.Tuned.Any(range => range.Parameter == column) => Result?.Tuned.First(tuned => tuned.Parameter == column).Value
                ?? "",
            _ => Cell.Requested(column),
        };

    public double? Measure(string name) =>
        Result is null
            ? null
            : name switch
            {
                "psnr" => Result.Psnr,
                "ssim" => Result.Ssim,
                "re" => Result.Re,
                "iterations" => Result.Iterations,
                "seconds" => Math.Round(Result.Seconds, 6),
                _ => Numbers.TryParse(this[name], out double parameter) ? parameter : null,
            };

    public bool Matches(Filter filter) => filter.Allowed.All(allowed => allowed.Value.Any(value => Has(allowed.Key, value)));

    /// <summary>Whether a column holds a value, given in its canonical spelling. A method answers to its name and its label.</summary>
    public bool Has(string column, string value) =>
        column == "method" ? Cell.Method.IsCalled(value) : Columns.Canonical(this[column]) == value;
}
