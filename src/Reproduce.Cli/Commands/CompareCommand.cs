using System.Text.Json;
using System.Text.Json.Nodes;
using Reproduce.Experiments.Common;
using Reproduce.Experiments.Results;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Comparing;

namespace Reproduce.Cli.Commands;

internal sealed class CompareCommand : Command
{
    private const int Shown = 10;

    private readonly Argument<string> before = new("OLD") { Description = "A folder of results, or one experiment's." };
    private readonly Argument<string> after = new("NEW") { Description = "Another. Changes are NEW less OLD." };
    private readonly Option<bool> json = SharedOptions.Json();

    public CompareCommand()
        : base("compare", "Compare two folders of results cell by cell, and say what differs in how they came about.")
    {
        Add(before);
        Add(after);
        Add(json);
        SetAction(Run);
    }

    private static IEnumerable<IGrouping<string, CellPair>> ByMethod(RunDifference difference) =>
        difference.Pairs.GroupBy(pair => MethodVariant.Of(pair.New).Name);

    /// <summary>Over the pairs in which both cells have the measure.</summary>
    private static double? MeanChange(IEnumerable<CellPair> pairs, Measure measure)
    {
        double[] changes = [.. pairs.Select(pair => pair.Change(measure)).OfType<double>()];
        return changes.Length > 0 ? Estimate.MeanOf(changes) : null;
    }

    private static int Better(IEnumerable<CellPair> pairs) => pairs.Count(pair => pair.Change(Measures.Psnr) is > 0);

    private static int Worse(IEnumerable<CellPair> pairs) => pairs.Count(pair => pair.Change(Measures.Psnr) is < 0);

    private static int Failed(IEnumerable<CellPair> pairs) => pairs.Count(pair => pair.HasFailure);

    private static string Signed(Measure measure, double? change) => change is { } value ? measure.Signed(value) : "";

    private static string PsnrOf(Row row) =>
        row.Measure(Measures.Psnr.Name) is { } psnr ? Measures.Psnr.Format(psnr) : "failed";

    private static void Print(RunDifference difference)
    {
        string paired = Prose.Count(difference.Pairs.Count, "paired cell");
        int flags = difference.Flagged.Count();
        string changed = $"{difference.Changed.Count} changed" + (flags > 0 ? $", {flags} flagged" : "");
        Console.WriteLine($"{difference.Name}: {paired}, {changed}.");
        if (difference.Changed.Count > 0)
        {
            PrintMeans(difference);
            Output.Table(
                ["The cells that moved most", "Old PSNR", "New PSNR", "Change"],
                difference.Changed.Take(Shown).Select(pair => new[]
                {
                    $"{pair.New}", PsnrOf(pair.Old), PsnrOf(pair.New),
                    Signed(Measures.Psnr, pair.Change(Measures.Psnr)),
                })
            );
        }

        IEnumerable<string> flagged = difference.Flagged
            .CountBy(pair => string.Join(", ", pair.Causes))
            .Select(same => $"{Prose.Count(same.Value, "pair")}: {same.Key}");
        PrintList("Flagged, since a file or package behind the cell has changed", [.. flagged], 4 * Shown);
        PrintList("Only in OLD", [.. difference.OnlyOld.Select(row => $"{row}")], Shown);
        PrintList("Only in NEW", [.. difference.OnlyNew.Select(row => $"{row}")], Shown);
        PrintList("What differs in the provenance", [.. difference.ProvenanceChanges], 4 * Shown);
        Console.WriteLine();
    }

    private static void PrintMeans(RunDifference difference)
    {
        string[] Line(IGrouping<string, CellPair> method) =>
        [
            method.Key, $"{method.Count()}", $"{Better(method)}", $"{Worse(method)}", $"{Failed(method)}",
            .. difference.SharedMeasures.Select(measure => Signed(measure, MeanChange(method, measure))),
        ];

        IEnumerable<string> means = difference.SharedMeasures.Select(measure => measure.Heading());
        Output.Table(["Method", "Pairs", "Better", "Worse", "Failed", .. means], ByMethod(difference).Select(Line));
        Console.WriteLine("Mean changes, NEW less OLD, without failed cells. Better and worse go by PSNR.");
    }

    private static void PrintList(string title, List<string> lines, int most)
    {
        if (lines.Count == 0)
            return;
        Console.WriteLine($"{title} ({lines.Count}):");
        foreach (string line in lines.Take(most))
            Console.WriteLine($"  {line}");
        if (lines.Count > most)
            Console.WriteLine($"  and {lines.Count - most} more; --json lists all.");
    }

    private static JsonArray ArrayOf<T>(IEnumerable<T> items, Func<T, JsonNode> toJson) => [.. items.Select(toJson)];

    /// <summary>JSON has no word for infinity, so such a value is null.</summary>
    private static JsonObject ByMeasure(RunDifference difference, Func<Measure, double?> valueOf)
    {
        JsonObject values = [];
        foreach (Measure measure in difference.SharedMeasures)
            values[measure.Name] = valueOf(measure) is { } value && double.IsFinite(value) ? value : null;
        return values;
    }

    private static JsonObject Describe(RunDifference difference) =>
        new()
        {
            ["name"] = difference.Name,
            ["methods"] = ArrayOf(ByMethod(difference), method => new JsonObject
            {
                ["method"] = method.Key,
                ["pairs"] = method.Count(),
                ["better"] = Better(method),
                ["worse"] = Worse(method),
                ["failed"] = Failed(method),
                ["mean_change"] = ByMeasure(difference, measure => MeanChange(method, measure)),
            }),
            ["changed"] = ArrayOf(difference.Changed, pair => new JsonObject
            {
                ["cell"] = $"{pair.New}",
                ["old"] = ByMeasure(difference, measure => pair.Old.Measure(measure.Name)),
                ["new"] = ByMeasure(difference, measure => pair.New.Measure(measure.Name)),
                ["change"] = ByMeasure(difference, pair.Change),
            }),
            ["flagged"] = ArrayOf(difference.Flagged, pair => new JsonObject
            {
                ["cell"] = $"{pair.New}",
                ["causes"] = ArrayOf(pair.Causes, cause => cause),
            }),
            ["only_old"] = ArrayOf(difference.OnlyOld, row => $"{row}"),
            ["only_new"] = ArrayOf(difference.OnlyNew, row => $"{row}"),
            ["provenance"] = ArrayOf(difference.ProvenanceChanges, cause => cause),
        };

    private int Run(ParseResult parsed)
    {
        var all = RunDifference.Between(parsed.GetRequiredValue(before), parsed.GetRequiredValue(after));
        if (!parsed.GetValue(json))
        {
            all.ForEach(Print);
            return ExitCodes.Success;
        }

        var answer = new JsonObject
        {
            ["paired"] = all.Sum(difference => difference.Pairs.Count),
            ["changed"] = all.Sum(difference => difference.Changed.Count),
            ["flagged"] = all.Sum(difference => difference.Flagged.Count()),
            ["only_old"] = all.Sum(difference => difference.OnlyOld.Count),
            ["only_new"] = all.Sum(difference => difference.OnlyNew.Count),
            ["experiments"] = ArrayOf(all, Describe),
        };
        Console.WriteLine(JsonSerializer.Serialize(answer, Json.Readable));
        return ExitCodes.Success;
    }
}
