using System.CommandLine;
using Reproduce.Experiments.Datasets;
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

    public DataFolders Data(ParseResult parsed) => new(parsed.GetValue(data));

    public bool Fetches(ParseResult parsed) => parsed.GetValue(fetch);

    public string[] Changes(ParseResult parsed) => parsed.GetValue(set) ?? [];

    public List<Experiment> Plan(ParseResult parsed, IEnumerable<string> paths, UserCode userCode)
    {
        Planner planner = PlannerFor(parsed);
        List<Experiment> experiments = planner.Plan(planner.Load(paths, Changes(parsed)), userCode);
        TellOfScenes(experiments.SelectMany(experiment => experiment.Images.Concat(experiment.TrainingImages)));
        return experiments;
    }

    public List<Input> PlanInputs(ParseResult parsed, IEnumerable<string> paths)
    {
        Planner planner = PlannerFor(parsed);
        List<Input> inputs = planner.PlanInputs(planner.Load(paths, Changes(parsed)));
        TellOfScenes(inputs.Select(input => input.Image));
        return inputs;
    }

    /// <summary>What makes another process plan the same cells. Whatever was to be fetched has been by then.</summary>
    public IEnumerable<string> Arguments(ParseResult parsed)
    {
        IEnumerable<string> changes = Changes(parsed).SelectMany(change => (string[])[set.Name, change]);
        return parsed.GetValue(data) is { } folder ? changes.Prepend($"{data.Name}={folder}") : changes;
    }

    private Planner PlannerFor(ParseResult parsed)
    {
        var problems = new Problems();
        var library = new ImageLibrary(Data(parsed), problems, notify)
        {
            Fetches = Fetches(parsed),
            Cancellation = cancellation,
        };
        return new(library, problems, notify)
        {
            OutputKeys = Layout.Keys,
            CheckOutputs = (document, planned, tell) => Layout.Read(document, planned, problems, tell).Attachments,
        };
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
