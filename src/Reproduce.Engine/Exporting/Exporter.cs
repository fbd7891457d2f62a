using Reproduce.Experiments.Common;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Ownership;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.ResultFolders;
using Reproduce.Experiments.Solving;
using Reproduce.Running;

namespace Reproduce.Exporting;

/// <param name="Source">A definition, whose inputs are written, or a result folder, whose images are.</param>
/// <param name="Target">The folder to write.</param>
/// <param name="Format">One of <see cref="ExportFolder.Formats"/>.</param>
/// <param name="Where">Filters, each as <c>COLUMN=VALUE</c>.</param>
/// <param name="Set">Changes to the definition.</param>
internal sealed record ExportOptions(string Source, string Target, string Format, string[] Where, string[] Set)
    : DatasetOptions
{
    /// <summary>Whether to replace files that reproduce did not write.</summary>
    public bool Overwrite { get; init; }
}

/// <summary>What was exported. <c>List</c> is the path of the CSV file that describes the images.</summary>
internal sealed record ExportResult(bool IsOfResults, int Exported, int Failed, string List);

/// <summary>Writes a definition's inputs, or a result folder's images, for other programs to read.</summary>
internal static class Exporter
{
    private const string CaseList = "cases.csv";
    private const string ResultList = "results.csv";

    public static ExportResult Run(ExportOptions options, Operation operation)
    {
        bool isResultFolder = Directory.Exists(options.Source) && !BuiltInFiles.DefinitionsIn(options.Source).Any();
        return isResultFolder ? WriteResults(options, operation) : WriteInputs(options, operation);
    }

    private static ExportFolder Open(ExportOptions options, string list, Operation operation)
    {
        var writer = new FolderWriter(options.Target, options.Overwrite, operation.Notify);
        FolderWriter.ThrowIfAny(writer.Conflicts(list));
        return new(writer, options.Format, operation.Notify);
    }

    /// <summary>Writes what a method receives for each case. The clean images are not written.</summary>
    private static ExportResult WriteInputs(ExportOptions options, Operation operation)
    {
        List<Input> inputs = new DefinitionLoader(options, options.Set, operation).PlanInputs([options.Source]);
        inputs = CaseFilter.Apply(inputs, options.Where, (input, column) => CaseFilter.ValuesOf(input.Case, column));
        using IDisposable? locked = operation.Lock(options.Target);
        ExportFolder folder = Open(options, CaseList, operation);
        foreach (Input input in inputs.DistinctBy(input => (input.Case, input.ContentHash)))
        {
            operation.Cancellation.ThrowIfCancellationRequested();
            var observation = Observation.Of(input);
            string id = InputId.Of(input.Case, observation.Info());
            string blur = input.Condition.EstimatesBlur ? observation.FoundBlur : input.Condition.GivenBlur.Name;
            string kernel = $"{InputId.Safe(blur)}_{Hashes.Of(observation.Kernel.Weights)[..8]}";
            folder.AddLine(
            [
                ("id", id),
                ("input", folder.WriteImage($"inputs/{id}", "observed", observation.Observed)),
                ("kernel", folder.WriteNumbers($"kernels/{kernel}", "kernel", observation.Kernel.Weights)),
                .. ExportFolder.ColumnsOf(input.Case),
            ]);
        }

        return new(IsOfResults: false, folder.Count, Failed: 0, folder.WriteList(CaseList));
    }

    private static ExportResult WriteResults(ExportOptions options, Operation operation)
    {
        if (options.Set.Length > 0)
            throw new BadInputException("--set cannot change results that are already made. Choose rows with --where.");

        List<(RowExporter Exporter, Row Row)> rows = [];
        var data = new DataFolders(options.Data);
        foreach (var recorded in RecordedExperiment.FoldersUnder(options.Source).Select(RecordedExperiment.Open))
        {
            var images = new ResultImages(recorded, data, options.Fetch, operation.Notify, operation.Cancellation);
            var exporter = new RowExporter(recorded, images, operation.Notify);
            rows.AddRange(recorded.Set.Rows.Select(row => (exporter, row)));
        }

        rows = CaseFilter.Apply(rows, options.Where, (item, column) => CaseFilter.ValuesOf(item.Row, column));
        using IDisposable? locked = operation.Lock(options.Target);
        ExportFolder folder = Open(options, ResultList, operation);
        Action<double> advance = operation.StartProgress("results", rows.Count, rows.Count);
        foreach ((RowExporter exporter, Row row) in rows)
        {
            exporter.Write(row, folder, operation.Cancellation);
            advance(1);
        }

        return new(IsOfResults: true, folder.Count, rows.Count - folder.Count, folder.WriteList(ResultList));
    }
}
