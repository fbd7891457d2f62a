using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Solving;

namespace Reproduce.Experiments.Running;

/// <summary>Describes a finished experiment for <c>provenance.json</c>.</summary>
internal static class ProvenanceBuilder
{
    public static Provenance Of(
        Experiment experiment,
        string folder,
        RowSet set,
        Func<Cell, CellResult> resultOf,
        IReadOnlyDictionary<string, string> outputs
    )
    {
        Definition definition = experiment.Definition;
        Document document = definition.Document;
        ReportProvenance now = ReportProvenance.Now();
        IEnumerable<SolveOrigin> origins = set.Rows.Select(row => row.Origin).OfType<SolveOrigin>();
        IEnumerable<CellResult> solved = experiment.Cells.Select(resultOf).Where(result => result.Error is null);
        Machine? mostCommon = solved.GroupBy(result => result.Info.Machine).MaxBy(same => same.Count())?.Key;
        ILookup<string, CellResult> byLabel = experiment.Cells.ToLookup(cell => cell.Method.Label, resultOf);
        IEnumerable<MethodEntry> methods = definition.Methods.DistinctBy(method => method.Label);
        return new(
            Provenance.CurrentVersion,
            now.Version,
            now.Commit,
            now.Written,
            mostCommon ?? now.Machine,
            Schema.ToJson(document.Root),
            [.. document.Sources.Select(file => file with { Path = Provenance.ToPortablePath(file.Path, folder) })],
            document.Overrides,
            Provenance.ToPortablePath(".", folder),
            [.. experiment.Images.Select(ImageProvenance.Of)],
            [.. methods.Select(method => Describe(method, folder, byLabel[method.Label]))],
            outputs
        )
        {
            Solved = [.. origins.CountBy(origin => origin).Select(count => Describe(count.Key, count.Value))],
            Metrics = [.. MetricsOf(definition, folder, solved)],
            TrainingImages = [.. experiment.TrainingImages.Select(ImageProvenance.Of)],
            Limits = [.. set.Limits.Where(limits => IsUserMethod(definition, limits.Label))],
            Attachments = experiment.Attachments,
            Notices = experiment.Notices,
        };
    }

    private static bool IsUserMethod(Definition definition, string label) =>
        definition.Methods.Any(method => method.Label == label && method.Adapter.BuiltIn is null);

    private static OriginProvenance Describe(SolveOrigin origin, int cells) =>
        new(origin.Release, origin.Machine, origin.VectorBits, cells);

    private static MethodProvenance Describe(MethodEntry method, string folder, IEnumerable<CellResult> results)
    {
        MethodAdapter adapter = method.Adapter;
        List<Dependencies> used = UsedBy(adapter.Function, results);
        var dataFiles = results.SelectMany(result => result.WithTrials).SelectMany(result => result.DataFiles);
        return new(method.Name, adapter.Program, adapter.CodeHash)
        {
            Label = method.Label,
            Kind = adapter.Kind,
            Files = FilesOf(folder, adapter.CodeFiles, dataFiles.Concat(used.SelectMany(state => state.Files))),
            Packages = PackagesOf(used),
            FoundSha256 = FoundBy(used),
        };
    }

    /// <summary>The metrics under <c>metrics</c> come first, in their order.</summary>
    private static IEnumerable<MetricProvenance> MetricsOf(
        Definition definition,
        string folder,
        IEnumerable<CellResult> results
    )
    {
        IEnumerable<string> names = definition.ListedMetrics.Union(definition.Metrics.Select(metric => metric.Name));
        foreach (Metric metric in names.Select(name => definition.Metrics.First(known => known.Name == name)))
        {
            bool isListed = definition.ListedMetrics.Contains(metric.Name);
            UserFunction? function = metric.Function;
            List<Dependencies> used = UsedBy(function, results);
            var files = used.SelectMany(state => state.Files);
            yield return new(metric.Name, metric.Measure.Better, isListed, function?.ToString(), metric.CodeHash)
            {
                Files = function is null ? null : FilesOf(folder, function.CodeFiles, files),
                Packages = PackagesOf(used),
                FoundSha256 = FoundBy(used),
            };
        }
    }

    private static List<Dependencies> UsedBy(UserFunction? function, IEnumerable<CellResult> results) =>
        function is null
            ? []
            : [.. CellResult.DependenciesOf(results).Where(state => state.Function.CodeHash == function.CodeHash)];

    private static List<string>? PackagesOf(List<Dependencies> used) =>
        used.Exists(state => state.List.IsComplete)
            ? [.. used.SelectMany(state => state.List.Packages).Distinct().Order(StringComparer.Ordinal)]
            : null;

    private static string? FoundBy(List<Dependencies> used)
    {
        IEnumerable<string> names = used.SelectMany(state => state.Matches).Select(match => match.Name).Distinct();
        return used.Exists(state => state.List.IsComplete) ? Hashes.Of(names.Order(StringComparer.Ordinal)) : null;
    }

    private static SortedDictionary<string, string> FilesOf(
        string folder,
        IEnumerable<string> code,
        IEnumerable<HashedFile> others
    )
    {
        SortedDictionary<string, string> files = new(StringComparer.Ordinal);
        var hashed = code.Where(File.Exists).Select(path => new HashedFile(path, Hashes.OfFile(path)));
        foreach ((string path, string hash) in hashed.Union(others.Where(file => file.Hash != WatchedFiles.Absent)))
            files[Provenance.ToPortablePath(path, folder)] = hash;
        return files;
    }
}
