using System.CommandLine;
using Reproduce.Cli.Terminal;
using Reproduce.Experiments;
using Reproduce.Experiments.Exporting;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Running;
using Reproduce.Imaging;

namespace Reproduce.Cli.Commands;

internal sealed class ExportCommand : Command
{
    private readonly Argument<string> path = new("PATH")
    {
        Description = "A definition, for its inputs, or a folder that 'run' wrote, for its restored images.",
    };
    private readonly Option<string> to = new("--to")
    {
        Description = "The folder to write.",
        HelpName = "DIR",
        Required = true,
    };
    private readonly Option<string> format = SharedOptions.Choice(
        "--format",
        "That of the images. Only PNG can lose digits.",
        ExportFolder.Formats[0],
        [.. ExportFolder.Formats]
    );
    private readonly Option<string[]> where = new("--where")
    {
        Description = "Keep only what has this value, such as method=itv or noise=[0.3,0.5].",
        HelpName = "COLUMN=VALUE",
    };
    private readonly Option<bool> json = SharedOptions.Json();
    private readonly Notices notices = new();
    private readonly DefinitionOptions definitions;
    private readonly CancellationToken cancellation;

    public ExportCommand(CancellationToken cancellation)
        : base("export", "Write a definition's inputs, to be restored elsewhere, or a result folder's images in full.")
    {
        this.cancellation = cancellation;
        definitions = new(notices.Tell, cancellation);
        Add(path);
        Array.ForEach([to, format, where, .. definitions.All, json], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        string source = parsed.GetRequiredValue(path);
        string target = parsed.GetRequiredValue(to);
        var folder = new ExportFolder(target, parsed.GetRequiredValue(format), notices.Tell);
        bool isResults = Directory.Exists(source) && !BuiltInFiles.DefinitionsIn(source).Any();
        int failed = 0;
        if (isResults)
            failed = ExportResults(parsed, source, folder);
        else
            ExportInputs(parsed, source, folder);

        string list = Path.Combine(target, isResults ? ResultExport.ListName : InputExport.ListName);
        string listed = $"{folder.Count} {(isResults ? "results" : "inputs")}, listed in {list}";
        if (parsed.GetValue(json))
            Output.Json(("exported", folder.Count), ("failed", failed), ("list", list));
        else if (isResults)
            Console.WriteLine($"Wrote {listed}. {failed} could not be written.");
        else
            Console.WriteLine($"Wrote {listed}. Name each result by its id, for 'results:'.");
        return failed > 0 ? ExitCodes.Failed : ExitCodes.Success;
    }

    private void ExportInputs(ParseResult parsed, string definition, ExportFolder folder)
    {
        List<Input> inputs = CaseFilter.Apply(
            definitions.PlanInputs(parsed, [definition]),
            parsed.GetValue(where) ?? [],
            (input, column) => CaseFilter.ValuesOf(input.Case, column)
        );
        InputExport.Write(inputs, folder, cancellation);
    }

    /// <returns>How many rows have no image to write.</returns>
    private int ExportResults(ParseResult parsed, string results, ExportFolder folder)
    {
        if (definitions.Changes(parsed).Length > 0)
            throw new BadInputException("--set cannot change results that are already made. Choose rows with --where.");

        List<(ResultExport Export, Row Row)> rows = [];
        foreach (string experiment in RecordedExperiment.FoldersUnder(results))
        {
            var recorded = RecordedExperiment.Open(experiment);
            bool fetches = definitions.Fetches(parsed);
            var images = new ResultImages(recorded, definitions.Data(parsed), fetches, notices.Tell, cancellation);
            var export = new ResultExport(recorded, images, notices.Tell);
            rows.AddRange(recorded.Set.Rows.Select(row => (export, row)));
        }

        string[] filters = parsed.GetValue(where) ?? [];
        rows = CaseFilter.Apply(rows, filters, (item, column) => CaseFilter.ValuesOf(item.Row, column));
        ProgressDisplay.Show("results", rows.Count, rows.Count, advance =>
        {
            foreach ((ResultExport export, Row row) in rows)
            {
                export.Write(row, folder, cancellation);
                advance(1);
            }
        });
        folder.WriteList(ResultExport.ListName);
        return rows.Count - folder.Count;
    }
}
