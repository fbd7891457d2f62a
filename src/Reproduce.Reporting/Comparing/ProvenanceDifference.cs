using System.Text.Json;
using System.Text.Json.Nodes;
using Reproduce.Experiments.External.Workers;
using Reproduce.Experiments.ResultFolders;
using Reproduce.Methods;

namespace Reproduce.Reporting.Comparing;

/// <summary>Lists what differs between two runs' definitions, images, kernels, code and parameters.</summary>
internal sealed class ProvenanceDifference
{
    private const int ShortHashLength = 12;

    private static readonly JsonSerializerOptions OneLine = new(Json.Readable) { WriteIndented = false };

    private readonly RecordedExperiment before;
    private readonly RecordedExperiment after;
    private readonly List<(Fact Fact, string Text)> changed;

    public ProvenanceDifference(RecordedExperiment before, RecordedExperiment after)
    {
        this.before = before;
        this.after = after;
        Dictionary<Fact, string> old = Facts(before);
        Dictionary<Fact, string> current = Facts(after);
        changed =
        [
            .. from fact in old.Keys.Union(current.Keys)
               let first = old.GetValueOrDefault(fact, "")
               let second = current.GetValueOrDefault(fact, "")
               where first != second
               select (fact, Change(fact.Name, first, second)),
        ];
    }

    /// <summary>What differs behind two rows that name the same cell: kernels, code, data and packages.</summary>
    public List<string> CausesOf(Row old, Row current)
    {
        bool Applies(Fact fact) => fact.IsOfMetric || (fact.Label == current.Method.Label && old.Key != current.Key);
        IEnumerable<string> code = changed.Select(change => change.Fact).Where(Applies).Select(fact => fact.Name);
        return [.. ChangedKernel(old, current) is { } kernel ? code.Prepend(kernel) : code];
    }

    public IEnumerable<string> Describe(IReadOnlyList<CellPair> pairs)
    {
        foreach ((_, string text) in changed)
            yield return text;
        foreach (string kernel in pairs.Select(pair => ChangedKernel(pair.Old, pair.New)).OfType<string>().Distinct())
            yield return $"{kernel}: the same name gives other inputs";

        // Comparing the rows also reveals a changed default, which neither definition shows.
        string[] parameters = [.. before.Set.Parameters.Union(after.Set.Parameters)];
        foreach (IGrouping<string, CellPair> method in pairs.GroupBy(pair => pair.New.Method.Label))
        {
            foreach (string parameter in parameters)
            {
                string ValueOf(Row row) => Axes.Value(row, parameter);
                CellPair[] differing = [.. method.Where(pair => ValueOf(pair.Old) != ValueOf(pair.New))];
                if (differing.Length == 0)
                    continue;
                string from = NumberText.Range(differing.Select(pair => ValueOf(pair.Old)));
                string to = NumberText.Range(differing.Select(pair => ValueOf(pair.New)));
                yield return Change($"{parameter} of {method.Key}", from, to);
            }
        }
    }

    /// <summary>
    /// Paired rows have the same clean pixels, settings and seed, so only a kernel can change the input.
    /// </summary>
    private static string? ChangedKernel(Row old, Row current)
    {
        if (old.InputKey == current.InputKey || old.InputKey == "" || current.InputKey == "")
            return null;
        bool isSameObservation = old.InputPsnr == current.InputPsnr && current.Case["assumed_blur"] != "";
        return $"kernel {current.Case[isSameObservation ? "assumed_blur" : "blur"]}";
    }

    private static string Change(string fact, string old, string current) =>
        $"{fact}: {(old == "" ? "none" : old)} → {(current == "" ? "none" : current)}";

    private static string Short(string hash) => string.Concat(hash.Take(ShortHashLength));

    private static Dictionary<Fact, string> Facts(RecordedExperiment experiment)
    {
        Provenance provenance = experiment.Provenance;
        IEnumerable<string> origins = experiment.Set.Rows.Select(row => row.Origin?.ToString()).OfType<string>();
        Dictionary<Fact, string> facts = new()
        {
            [new("run by")] = new Release(provenance.Version, provenance.Commit).ToString(),
            [new("solved by")] = string.Join("; ", origins.Distinct().Order(StringComparer.Ordinal)),
            [new("--set")] = string.Join(", ", provenance.Set),
        };
        foreach ((string key, JsonNode? value) in provenance.Definition as JsonObject ?? [])
            facts[new($"'{key}' in the definition")] = JsonSerializer.Serialize(value, OneLine);
        foreach (ImageProvenance image in provenance.Images)
            facts[new($"image {image.Name}")] = $"{image.Source} {Short(image.PixelsSha256)}";
        foreach (ImageProvenance image in provenance.TrainingImages)
            facts[new($"training image {image.Name}")] = Short(image.PixelsSha256);
        foreach (MetricProvenance metric in provenance.Metrics.Where(metric => metric.Program is not null))
        {
            foreach ((string part, string value) in PartsOf(experiment, metric, metric.CodeSha256))
                facts[new($"{part} of the metric {metric.Name}", IsOfMetric: true)] = value;
        }

        foreach (MethodProvenance method in provenance.Methods)
        {
            string label = method.Label ?? BuiltInMethods.Find(method.Name)?.Title ?? method.Name;
            foreach ((string part, string value) in PartsOf(experiment, method, method.CodeSha256))
                facts[new($"{part} of {label}", label)] = value;
        }

        return facts;
    }

    /// <summary>Files are named from the definition's folder, since the two results may be anywhere.</summary>
    private static IEnumerable<(string Part, string Value)> PartsOf(
        RecordedExperiment experiment,
        CodeProvenance code,
        string codeHash
    )
    {
        yield return ("code", Short(codeHash));
        if (code.FoundSha256 is { } found)
            yield return ("the file names found by the imports and listings", Short(found));
        string definition = Provenance.ToFullPath(experiment.Provenance.Sources[0].Path, experiment.Folder);
        string project = Path.GetDirectoryName(definition)!;
        foreach ((string file, string hash) in code.Files?.AsEnumerable() ?? [])
        {
            string path = Path.GetRelativePath(project, Provenance.ToFullPath(file, experiment.Folder));
            yield return (path.Replace('\\', '/'), Short(hash));
        }

        foreach (var package in (code.Packages ?? []).Select(PackageVersions.Split).GroupBy(each => each.Key))
            yield return (package.Key, string.Join(", ", package.Select(each => each.Value)));
    }

    /// <summary>One property of a run. It belongs to the method with a label, to a metric, or to neither.</summary>
    private sealed record Fact(string Name, string? Label = null, bool IsOfMetric = false);
}
