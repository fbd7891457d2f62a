using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Solving;
using Reproduce.Experiments.Store;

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
            [.. definition.Methods.DistinctBy(method => method.Label).Select(method => Describe(method, folder))],
            outputs
        )
        {
            Solved = [.. origins.CountBy(origin => origin).Select(count => Describe(count.Key, count.Value))],
            Metrics = [.. MetricsOf(definition)],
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

    private static MethodProvenance Describe(MethodEntry method, string folder)
    {
        SortedDictionary<string, string> files = new(StringComparer.Ordinal);
        foreach (string path in method.Adapter.CodeFiles.Concat(ImportsOf(method, folder)).Where(File.Exists))
            files[Provenance.ToPortablePath(path, folder)] = Hashes.OfFile(path);
        return new(method.Name, method.Adapter.Program, method.Adapter.CodeHash)
        {
            Label = method.Label,
            Kind = method.Adapter.Kind,
            Files = files,
        };
    }

    private static IEnumerable<string> ImportsOf(MethodEntry method, string folder)
    {
        if (method.Adapter.Function is not { } function)
            return [];
        var store = new SolveStore(Path.GetDirectoryName(folder)!, _ => { });
        IEnumerable<string> paths = store.ImportsOf(function.CodeHash).SelectMany(list => list);
        return paths.Select(path => Path.Combine(function.Spec.FullFolder, path));
    }

    /// <summary>The metrics under <c>metrics</c> come first, in their order.</summary>
    private static IEnumerable<MetricProvenance> MetricsOf(Definition definition)
    {
        IEnumerable<string> names = definition.ListedMetrics.Union(definition.Metrics.Select(metric => metric.Name));
        foreach (Metric metric in names.Select(name => definition.Metrics.First(known => known.Name == name)))
        {
            bool isListed = definition.ListedMetrics.Contains(metric.Name);
            string? program = metric.Function?.ToString();
            yield return new(metric.Name, metric.Measure.Better, isListed, program, metric.CodeHash);
        }
    }
}
