using Reproduce.Experiments.ResultFolders;
using Reproduce.Reporting.Published;
using Line = System.Collections.Generic.Dictionary<string, string>;

namespace Reproduce.Reporting.Legacy;

/// <summary>Reconstructs what the first release did not record in a result folder.</summary>
internal static class FirstReleaseReport
{
    /// <summary>That release did not warn of output keys that have no effect.</summary>
    public static bool GaveNoNotices(RecordedExperiment experiment) => experiment.Provenance.FormatVersion == 1;

    /// <summary>
    /// Rebuilds a missing file of published numbers from <c>comparison.csv</c>, since that release kept no copy. Null
    /// if the file exists or cannot be rebuilt.
    /// </summary>
    public static PublishedText? RecoverPublished(RecordedExperiment experiment, Scalar file, Action<string> notify)
    {
        string path = Path.Combine(experiment.Root, ComparisonFile.Name);
        if (File.Exists(file.AsPath) || !File.Exists(path))
            return null;
        string[] measures = [.. Measures.Standard.Select(measure => measure.Name)];
        string[] published = [.. measures.Select(measure => $"published_{measure}")];
        string[] caseColumns = [Axes.Image, "blur", "noise", "quantize"];
        string Joined(Line line, string[] columns) => Csv.Write([columns.Select(column => line[column])]);

        (string[] header, List<Line> lines) = Csv.Read(path);
        if (((string[])["experiment", "method", "label", .. caseColumns, .. published]).Except(header).Any())
            return null;
        List<string> recovered = [];
        IEnumerable<Line> own = lines.Where(line => line["experiment"] == experiment.Name);
        foreach (IGrouping<string, Line> method in own.GroupBy(line => Joined(line, [.. caseColumns, "method"])))
        {
            // A published line that gave the method's name was compared with each of its labels.
            int labels = experiment.Set.Rows.Select(row => row.Method).Distinct()
                .Count(known => known.Name == method.First()["method"]);
            bool isShared = method.DistinctBy(line => Joined(line, published)).Count() == 1
                && method.DistinctBy(line => line["label"]).Count() == labels;
            string[] columns = [.. caseColumns, isShared ? "method" : "label", .. published];
            recovered.AddRange(method.Select(line => Joined(line, columns)));
        }

        if (recovered.Count == 0)
            return null;
        notify($"{file.Text} is gone, so its numbers are taken from {ComparisonFile.Name}.");
        string text = Csv.Write([[.. caseColumns, "method", .. measures]]) + string.Concat(recovered.Distinct());
        return new(text, IsExtract: true);
    }
}
