using Reproduce.Experiments.Ownership;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Solving;

namespace Reproduce.Experiments.Running;

/// <summary>Writes what reports are made from: a run's rows, trials, logs and provenance.</summary>
internal static class ExperimentFolder
{
    public static RowSet Write(FolderWriter writer, Experiment experiment, Func<Cell, CellResult> resultOf)
    {
        string folder = writer.Folder;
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

        Provenance provenance = ProvenanceBuilder.Of(experiment, folder, set, resultOf, WriteFiles(writer, texts))
            .WithDefinitionFile(experiment.Definition.Document.Path, folder);
        writer.Write(Provenance.FileName, _ => provenance.Write(folder));
        return set;
    }

    /// <summary>
    /// Writes the files and deletes stale ones. Returns their hashes, together with those of the previous report's
    /// files that stay until the next report.
    /// </summary>
    private static SortedDictionary<string, string> WriteFiles(FolderWriter writer, Dictionary<string, string> texts)
    {
        SortedDictionary<string, string> outputs = new(StringComparer.Ordinal);
        var earlier = Provenance.TryRead(writer.Folder)?.Outputs ?? outputs.ToDictionary();
        foreach ((string name, string text) in texts)
            outputs[name] = writer.Write(name, text);
        writer.Delete(earlier.Keys.Where(Provenance.IsRunOutput).Except(texts.Keys));

        // Tables and figures of other rows go now, so that an interrupted report cannot leave them beside these rows.
        List<string> reported = [.. earlier.Keys.Where(name => !Provenance.IsRunOutput(name))];
        bool hasSameRows = earlier.GetValueOrDefault(RunsFile.Name) == outputs[RunsFile.Name];
        foreach (string name in hasSameRows ? reported : writer.Delete(reported))
            outputs[name] = earlier[name];
        return outputs;
    }
}
