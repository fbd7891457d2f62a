using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Planning;
using Reproduce.Reporting.Contents;

namespace Reproduce.Running;

/// <summary>Loads definitions, applies <c>--set</c>, and plans them against the user's images and datasets.</summary>
internal sealed class DefinitionLoader(DatasetOptions options, IReadOnlyList<string> set, Operation operation)
{
    /// <inheritdoc cref="RunOptions.ConfirmDownload"/>
    public Func<List<DatasetEntry>, string, bool>? ConfirmDownload { get; init; }

    /// <summary>The tables, figures and claims of each planned definition, by its path.</summary>
    public Dictionary<string, OutputSpec> Outputs { get; } = [];

    public List<Experiment> Plan(IEnumerable<string> paths, UserCode userCode)
    {
        (Planner planner, List<Document> documents) = Load(paths);
        List<Experiment> experiments = planner.Plan(documents, userCode);
        WarnOfSynthetic(experiments.SelectMany(experiment => experiment.Images.Concat(experiment.TrainingImages)));
        return experiments;
    }

    public List<Input> PlanInputs(IEnumerable<string> paths)
    {
        (Planner planner, List<Document> documents) = Load(paths);
        List<Input> inputs = planner.PlanInputs(documents);
        WarnOfSynthetic(inputs.Select(input => input.Image));
        return inputs;
    }

    private (Planner Planner, List<Document> Documents) Load(IEnumerable<string> paths)
    {
        var errors = new InputErrors();
        var folders = new DataFolders(options.Data);
        var library = new ImageLibrary(folders, errors, operation.Notify)
        {
            AllowsDownloads = options.Fetch,
            Cancellation = operation.Cancellation,
        };
        var planner = new Planner(library, errors, operation.Notify)
        {
            OutputKeys = OutputSpec.Keys,
            CheckOutputs = (document, rows, notify) =>
                (Outputs[document.Path] = OutputSpec.Read(document, rows, errors, notify)).Attachments,
        };
        List<Document> documents = planner.Load(paths, set);
        if (ConfirmDownload is not null && library.Downloadable(documents) is [_, ..] missing)
            library.AllowsDownloads = errors.Count == 0 && ConfirmDownload(missing, folders.Cache);
        return (planner, documents);
    }

    private void WarnOfSynthetic(IEnumerable<TestImage> images)
    {
        string[] drawn = [.. images.Where(image => image.Source == ImageSource.Synthetic).Select(image => image.Name)];
        if (drawn.Length == 0)
            return;
        string names = string.Join(", ", drawn.Distinct());
        const string Cure = "Add --fetch to download the real ones.";
        operation.Notify($"the real frames are not here, so synthetic scenes take the place of {names}. {Cure}");
    }
}
