using System.CommandLine;
using Reproduce.Cli.Terminal;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Restorers;
using Reproduce.Experiments.Yaml;
using Reproduce.Reporting;

namespace Reproduce.Cli.Commands;

/// <summary>The options of <c>run</c> and <c>export</c> that change definitions and find their images.</summary>
internal sealed class DefinitionOptions(Action<string> notify, CancellationToken cancellation)
{
    private readonly Option<string> data = SharedOptions.Data();
    private readonly Option<bool> fetch = SharedOptions.Fetch();
    private readonly Option<string[]> set = SharedOptions.Set(
        "Change a key, a parameter or METHOD.PARAMETER, such as noise=[0.3,0.5] or itv.mu=20."
    );

    public Option[] All => [data, fetch, set];

    /// <summary>Whether a person at a terminal is asked about absent files, if <c>--fetch</c> has not said.</summary>
    public bool MayAsk { get; set; }

    public DataFolders Data(ParseResult parsed) => new(parsed.GetValue(data));

    public bool Fetches(ParseResult parsed) => parsed.GetValue(fetch);

    public string[] Changes(ParseResult parsed) => parsed.GetValue(set) ?? [];

    public List<Experiment> Plan(ParseResult parsed, IEnumerable<string> paths, UserCode userCode)
    {
        (Planner planner, List<Document> documents) = Load(parsed, paths);
        List<Experiment> experiments = planner.Plan(documents, userCode);
        TellOfScenes(experiments.SelectMany(experiment => experiment.Images.Concat(experiment.TrainingImages)));
        return experiments;
    }

    public List<Input> PlanInputs(ParseResult parsed, IEnumerable<string> paths)
    {
        (Planner planner, List<Document> documents) = Load(parsed, paths);
        List<Input> inputs = planner.PlanInputs(documents);
        TellOfScenes(inputs.Select(input => input.Image));
        return inputs;
    }

    /// <summary>What makes another process plan the same cells. Whatever was to be fetched has been by then.</summary>
    public IEnumerable<string> Arguments(ParseResult parsed)
    {
        IEnumerable<string> changes = Changes(parsed).SelectMany(change => (string[])[set.Name, change]);
        return parsed.GetValue(data) is { } folder ? changes.Prepend($"{data.Name}={folder}") : changes;
    }

    private (Planner Planner, List<Document> Documents) Load(ParseResult parsed, IEnumerable<string> paths)
    {
        var problems = new Problems();
        DataFolders folders = Data(parsed);
        var library = new ImageLibrary(folders, problems, notify)
        {
            Fetches = Fetches(parsed),
            Cancellation = cancellation,
        };
        var planner = new Planner(library, problems, notify)
        {
            OutputKeys = Layout.Keys,
            CheckOutputs = (document, planned, tell) => Layout.Read(document, planned, problems, tell).Attachments,
        };
        List<Document> documents = planner.Load(paths, Changes(parsed));
        bool isUndecided = parsed.GetResult(fetch) is null or { Implicit: true };
        if (MayAsk && isUndecided && DownloadQuestion.CanBeAsked && library.Downloadable(documents) is [_, ..] absent)
            library.Fetches = problems.Count == 0 && DownloadQuestion.Ask(absent, folders.Cache);
        return (planner, documents);
    }

    private void TellOfScenes(IEnumerable<Subject> images)
    {
        string[] drawn = [.. images.Where(image => image.Source == ImageSource.Synthetic).Select(image => image.Name)];
        if (drawn.Length == 0)
            return;
        string names = string.Join(", ", drawn.Distinct());
        const string Cure = "Add --fetch to download the real ones.";
        notify($"the real frames are not here, so synthetic scenes take the place of {names}. {Cure}");
    }
}
