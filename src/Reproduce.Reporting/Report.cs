using Reproduce.Reporting.Claims;
using Reproduce.Reporting.Published;
using Reproduce.Reporting.Tables;

namespace Reproduce.Reporting;

/// <summary>Some experiments, and what they say together about a paper.</summary>
internal sealed class Report
{
    public const string IndexName = "index.html";

    public Report(IReadOnlyList<Chapter> chapters)
    {
        Chapters = chapters;
        Claims = [.. chapters.SelectMany(chapter => chapter.Claims)];
        Agreement = Agreement.Of([.. chapters.SelectMany(chapter => chapter.Comparisons)]);
        AgreementTable = Tables.AgreementTable.Build(Agreement);
    }

    public IReadOnlyList<Chapter> Chapters { get; }

    public IReadOnlyList<JudgedClaim> Claims { get; }

    /// <summary>Null when no published numbers apply.</summary>
    public Agreement? Agreement { get; }

    public Table? AgreementTable { get; }

    /// <summary>Writes tables, figures, verdicts and the page from result folders alone.</summary>
    /// <returns>The experiments that were asked for. The page has the destination's others too.</returns>
    public static Report Write(ReportRequest request, CancellationToken cancellation) =>
        new ReportWriter(request).Write(cancellation);

    /// <summary>A line for each file at the top of a result folder that is edited or missing.</summary>
    public static List<string> Differences(string root) => ReportCheck.Differences(root);
}
