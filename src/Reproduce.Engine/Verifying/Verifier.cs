using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Common;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.ResultFolders;
using Reproduce.Reporting.Contents;
using Reproduce.Reporting.Writing;

namespace Reproduce.Verifying;

/// <param name="Folder">A folder that a run wrote, or one experiment's folder in it.</param>
/// <param name="Tolerance">The difference allowed, in dB or in a measure's equivalent.</param>
/// <param name="Drift">The same for a non-convex method whose row was solved on another SIMD width.</param>
/// <param name="Sample">How many rows to solve again. Null means all.</param>
/// <param name="Seed">Selects the sample.</param>
/// <param name="Jobs">How many rows to solve at once.</param>
internal sealed record VerifyOptions(string Folder, double Tolerance, double Drift, int? Sample, int Seed, int? Jobs)
    : DatasetOptions;

/// <summary>What differs from the record, and how many rows were found, solved again, drifted and superseded.</summary>
internal sealed record VerifyResult(List<string> Differences, int Rows, int Checked, int Drifted, int Superseded);

/// <summary>Checks result folders against their provenance, and solves their rows again.</summary>
internal sealed class Verifier(VerifyOptions options, Operation operation)
{
    private readonly DataFolders data = new(options.Data);
    private readonly List<string> differences = [];
    private readonly List<(RecordedExperiment, Experiment)> opened = [];

    public VerifyResult Run()
    {
        List<string> experiments = RecordedExperiment.FoldersUnder(options.Folder);
        using var userCode = new UserCode();
        List<RowCheck> all = [.. experiments.SelectMany(folder => Open(folder, userCode))];
        IEnumerable<string> inner = experiments.Where(folder => folder != options.Folder);
        IEnumerable<string> reports = inner.Select(folder => Path.GetDirectoryName(folder)!).Distinct();
        differences.AddRange(reports.SelectMany(Report.Differences));

        List<RowCheck> superseded = all.FindAll(check => check.IsSuperseded);
        foreach (var (origin, count) in superseded.CountBy(old => (old.Cell.Method.Name, old.Row.Origin!.Release)))
        {
            operation.Notify(
                $"{count} rows of {origin.Name} were not recomputed: its algorithm has changed since release "
                    + $"{origin.Release} solved them. Verify them with that release, or run the definition again."
            );
        }

        List<RowCheck> sample = Sample(all.Except(superseded));
        Recompute(sample);
        foreach ((RecordedExperiment recorded, Experiment experiment) in opened)
            ReportChangedCode(recorded, experiment.Definition, userCode.Files);
        differences.AddRange(all.SelectMany(check => check.Differences));
        foreach (string drift in all.SelectMany(check => check.Drifts))
            operation.Notify($"{drift} This method is not convex, and drifts so on another vector width.");
        return new(differences, all.Count, sample.Count, all.Count(check => check.Drifts.Count > 0), superseded.Count);
    }

    /// <summary>
    /// Whether a row came from this cell. Parameters that the row has no column for are not compared.
    /// </summary>
    private static bool Fits(Row row, Cell cell)
    {
        RecordedSearch? search = cell.Search?.Recorded;
        bool sameSearch = row.Search is { Description: "" } ? row.Search.Names == search?.Names : row.Search == search;
        return sameSearch && row.FixedParameters.All(parameter => cell.Requested(parameter.Name) == parameter.Value);
    }

    /// <summary>Plans the experiment again, notes what does not match its files, and pairs rows with cells.</summary>
    private List<RowCheck> Open(string folder, UserCode userCode)
    {
        CheckOutputs(folder, Provenance.Read(folder));
        RecordedExperiment recorded;
        try
        {
            recorded = RecordedExperiment.Open(folder);
        }
        catch (BadInputException error)
        {
            differences.Add(error.Message);
            return [];
        }

        Experiment experiment = Replan(recorded, userCode);
        opened.Add((recorded, experiment));
        CheckImages(recorded, experiment);
        return Pair(recorded, experiment);
    }

    /// <summary>A stratified sample: each method of each experiment gets one row before any gets a second.</summary>
    private List<RowCheck> Sample(IEnumerable<RowCheck> checks)
    {
        string RandomKey(RowCheck check) => Hashes.Of($"{options.Seed}", $"{check.Cell}");
        return
        [
            .. checks
                .GroupBy(check => (check.Folder, check.Cell.Method.Label))
                .SelectMany(method => method.OrderBy(RandomKey, StringComparer.Ordinal).Index())
                .OrderBy(ranked => ranked.Index)
                .ThenBy(ranked => RandomKey(ranked.Item), StringComparer.Ordinal)
                .Take(options.Sample ?? int.MaxValue)
                .Select(ranked => ranked.Item),
        ];
    }

    private void Recompute(List<RowCheck> checks)
    {
        double cost = checks.Sum(check => check.Cell.CostOfOneSolve);
        Action<double> advance = operation.StartProgress("cells", checks.Count, cost);
        InParallel.Run(
            checks,
            Operation.ThreadCount(options.Jobs, nameof(options.Jobs)),
            (check, cancellation) => check.Run(options, cancellation),
            (check, _) => advance(check.Cell.CostOfOneSolve),
            operation.Cancellation
        );
    }

    private void CheckOutputs(string folder, Provenance provenance)
    {
        foreach ((string name, string hash) in provenance.Outputs)
        {
            string path = Path.Combine(folder, name);
            if (!File.Exists(path))
                differences.Add($"{path} is missing.");
            else if (Hashes.OfFile(path) != hash)
                differences.Add($"{path} has changed since it was written.");
        }
    }

    private Experiment Replan(RecordedExperiment recorded, UserCode userCode)
    {
        var errors = new InputErrors();
        var inputs = new RecordedInputs(recorded, data, options.Fetch, operation.Notify, operation.Cancellation);
        Document? document = recorded.Provenance.Replay(recorded.Folder, errors);
        errors.ThrowIfAny();

        // The keys of tables and figures are dropped, so that the files that they name are not needed.
        Mapping root = document!.Root.Without([.. OutputSpec.Keys.Select(key => key.Name)]);
        var planner = new Planner(inputs.Library(errors), errors, _ => { })
        {
            AllowsDuplicateLabels = recorded.Provenance.IsVersion1,
        };
        return planner.Plan([document with { Root = root }], userCode)[0];
    }

    private void CheckImages(RecordedExperiment recorded, Experiment experiment)
    {
        Provenance provenance = recorded.Provenance;
        HashSet<(string, string)> used =
            [.. provenance.Images.Concat(provenance.TrainingImages).Select(image => (image.Name, image.PixelsSha256))];
        foreach (TestImage image in experiment.Images.Concat(experiment.TrainingImages))
        {
            if (!used.Contains((image.Name, image.PixelHash)))
                differences.Add($"{recorded.Folder}: the image '{image.Name}' is not the one that was used.");
        }
    }

    /// <summary>Such a change is no difference in itself, but explains one, and may affect rows not sampled.</summary>
    private void ReportChangedCode(RecordedExperiment recorded, Definition definition, WatchedFiles watched)
    {
        void Report(string name, CodeProvenance code, UserFunction? function)
        {
            IEnumerable<string> files =
                from file in code.Files ?? new Dictionary<string, string>()
                let path = Provenance.ToFullPath(file.Key, recorded.Folder)
                where watched.HashOf(path) != file.Value
                select $"another {Path.GetRelativePath(".", path)}";
            List<string> packages = function?.ChangedPackages(code.Packages ?? [], operation.Cancellation) ?? [];
            if (string.Join(", ", files.Concat(packages)) is not "" and var changes)
                operation.Notify($"{recorded.Folder}: {name} was run with {changes}.");
        }

        foreach (MethodProvenance method in recorded.Provenance.Methods)
        {
            MethodEntry? entry = definition.Methods.FirstOrDefault(entry => entry.Label == method.Label);
            Report(method.Label ?? method.Name, method, entry?.Adapter.Function);
        }

        foreach (MetricProvenance metric in recorded.Provenance.Metrics)
            Report(metric.Name, metric, definition.Metrics.FirstOrDefault(each => each.Name == metric.Name)?.Function);
    }

    private List<RowCheck> Pair(RecordedExperiment recorded, Experiment experiment)
    {
        static (string, NamedValues, int, string) KeyOf(Row row) =>
            (row.Case.Image.Name, row.Case.Condition, row.Case.Seed, row.Method.Label);
        var unpaired = experiment.Planned().Rows
            .Zip(experiment.Cells)
            .GroupBy(planned => KeyOf(planned.First), planned => planned.Second)
            .ToDictionary(group => group.Key, group => group.ToList());

        string runs = $"{recorded.Folder}: {RunsFile.Name}";
        List<RowCheck> checks = [];
        foreach (Row row in recorded.Set.Rows)
        {
            List<Cell> cells = unpaired.GetValueOrDefault(KeyOf(row)) ?? [];
            int index = cells.FindIndex(cell => Fits(row, cell));
            if (index < 0)
            {
                differences.Add($"{runs} has a row that the definition does not give: {row}.");
                continue;
            }

            checks.Add(new(recorded.Folder, row, cells[index]));
            cells.RemoveAt(index);
        }

        foreach (Cell cell in unpaired.Values.SelectMany(cells => cells))
            differences.Add($"{runs} has no row for {cell}.");
        return checks;
    }
}
