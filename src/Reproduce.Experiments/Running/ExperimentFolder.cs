using System.Text;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Solving;
using Reproduce.Imaging.IO;

namespace Reproduce.Experiments.Running;

/// <summary>Writes what reports are made from: a run's rows, trials, logs and provenance.</summary>
internal static class ExperimentFolder
{
    public static RowSet Write(string output, Experiment experiment, Func<Cell, CellResult> resultOf)
    {
        string folder = Path.Combine(output, experiment.Definition.Name);
        IReadOnlyList<Cell> cells = experiment.Cells;
        RowSet set = experiment.SetOf([.. cells.Select(cell => ResultRows.RowOf(experiment, cell, resultOf(cell)))]);
        List<Trial> trials = cells
            .SelectMany(cell => ResultRows.TrialsOf(experiment, cell, resultOf(cell)))
            .DistinctBy(trial => (trial.Row.Case, trial.Row.Method, trial.Row.Search, trial.Row.Parameters))
            .ToList();

        Dictionary<string, string> texts = new() { [RunsFile.Name] = RunsFile.ToCsv(set) };
        if (trials.Count > 0)
            texts[TrialsFile.Name] = TrialsFile.ToCsv(set, trials);
        foreach ((Row row, Cell cell) in set.Rows.Zip(cells))
        {
            if (resultOf(cell).Info.Log is not "" and var log)
                texts[row.LogPath] = $"{cell}\n\n{log}";
        }

        ProvenanceBuilder.Of(experiment, folder, set, resultOf, WriteFiles(folder, texts)).Write(folder);
        return set;
    }

    /// <summary>
    /// Writes the files and deletes stale logs. Returns their hashes, together with those of the previous report's
    /// files, which the next report replaces.
    /// </summary>
    private static SortedDictionary<string, string> WriteFiles(string folder, Dictionary<string, string> texts)
    {
        SortedDictionary<string, string> outputs = new(StringComparer.Ordinal);
        IReadOnlyDictionary<string, string> earlier = Provenance.TryRead(folder)?.Outputs ?? outputs.ToDictionary();
        foreach ((string name, string text) in texts)
        {
            Files.Write(Path.Combine(folder, name), text);
            outputs[name] = Hashes.Of(Encoding.UTF8.GetBytes(text));
        }

        foreach ((string name, string hash) in earlier.Where(file => !texts.ContainsKey(file.Key)))
        {
            string path = Path.Combine(folder, name);
            if (!Provenance.IsRunOutput(name))
                outputs[name] = hash;
            else if (!name.Contains("..", StringComparison.Ordinal) && File.Exists(path) && Hashes.OfFile(path) == hash)
                File.Delete(path);
        }

        return outputs;
    }
}
