using Reproduce.Experiments.Ownership;
using Reproduce.Reporting.Contents;
using Reproduce.Reporting.Figures;
using Reproduce.Reporting.Figures.Kinds;
using Reproduce.Reporting.Published;
using Reproduce.Reporting.Storage;
using Reproduce.Reporting.Tables;

namespace Reproduce.Reporting.Writing;

/// <summary>The names of a report's files, to find the user's files among them before anything is solved.</summary>
internal static class ReportFiles
{
    private static readonly string[] Verdicts = [VerdictTable.Name + ".csv", VerdictTable.Name + ".md"];

    /// <summary>Every file that a report may have at its top level, but for its manifest.</summary>
    public static IEnumerable<string> TopLevel =>
        [Report.IndexName, OutputFailures.LogName, .. Verdicts, .. Agreement(isShareable: false)];

    /// <summary>A shareable report has no SVG or PDF, which embed fonts and are large.</summary>
    public static string[] FigureFormats(bool isShareable) => isShareable ? [".png"] : [".png", ".svg", ".pdf"];

    /// <summary>
    /// A message for each file that one experiment's report may not write. Default curves and heat maps depend on the
    /// results, so they are checked only when they are written.
    /// </summary>
    public static IEnumerable<string> Conflicts(
        FolderWriter root,
        FolderWriter experiment,
        OutputSpec spec,
        RowSet rows,
        bool isShareable
    )
    {
        List<string> top = isShareable ? [ReportManifest.FileName] : [ReportManifest.FileName, Report.IndexName];
        top.AddRange(spec.Claims.Count > 0 ? Verdicts : []);
        top.AddRange(spec.Published is null ? [] : Agreement(isShareable));

        List<string> tables = [.. spec.Tables?.Select(table => table.Name) ?? ["table"]];
        if (spec.HasRanking(rows.Rows))
            tables.Add(RankingTable.Name);

        List<string> own = [RunsFile.Name, Provenance.FileName, .. tables.SelectMany(Table)];
        foreach (FigureSpec figure in spec.Figures ?? [new("pictures", "", Pictures.Default)])
        {
            if (!(isShareable && figure.Figure.ShowsImages))
                own.AddRange(Figure(figure.Name, isShareable));
            if (figure.Figure is Convergence)
                own.Add(figure.Name + ".csv");
        }

        if (rows.Rows.Any(row => row.Search is not null))
            own.Add(TrialsFile.Name);
        return root.Conflicts(top).Concat(experiment.Conflicts(own));
    }

    private static string[] Table(string name) => [name + ".csv", name + ".md", name + ".tex"];

    private static IEnumerable<string> Figure(string name, bool isShareable) =>
        FigureFormats(isShareable).Select(extension => name + extension);

    private static string[] Agreement(bool isShareable) =>
        [ComparisonFile.Name, .. Table(AgreementTable.Name), .. Figure(AgreementTable.Name, isShareable)];
}
