using Reproduce.Cli.Terminal;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Running;
using Reproduce.Reporting;

namespace Reproduce.Cli.Commands;

/// <summary>Writes the records of a run's experiments, and then makes the report from those alone.</summary>
internal sealed class RunWriter(
    string folder,
    Runner runner,
    DataFolders data,
    Notices notices,
    CancellationToken cancellation
)
{
    public string Page => Path.Combine(folder, Report.IndexName);

    /// <summary>While others are still being solved: the tables and the page. Figures wait for the end.</summary>
    public void WriteEarly(List<Experiment> finished, IEnumerable<string> unfinished)
    {
        ReportRequest request = Record(finished) with { Unfinished = [.. unfinished] };
        Report.Write(request, cancellation);
        ProgressDisplay.WriteLine($"Finished {string.Join(", ", request.Names!)}. The tables so far are in {Page}");
    }

    public Report WriteAll(List<Experiment> experiments)
    {
        ReportRequest request = Record(experiments);
        foreach (string notice in RunNotices.Of([.. experiments.SelectMany(experiment => experiment.Cells)], runner))
            notices.Tell(notice);
        return Report.Write(request, cancellation);
    }

    private ReportRequest Record(List<Experiment> experiments)
    {
        foreach (Experiment experiment in experiments)
            ExperimentFolder.Write(folder, experiment, runner.OutcomeOf);
        ResultImages ImagesOf(RecordedExperiment recorded) =>
            new(recorded, data, fetches: false, notices.Tell, cancellation) { KeepsViews = true };
        List<string> names = experiments.ConvertAll(experiment => experiment.Definition.Name);
        return new(folder, folder, names, ImagesOf, notices.Tell, notices.All);
    }
}
