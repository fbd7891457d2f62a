using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Fluid;
using Reproduce.Experiments;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Store;
using Reproduce.Reporting.Published;
using Reproduce.Reporting.Tables;

namespace Reproduce.Reporting.Html;

/// <summary>Fills the template of <c>index.html</c>. Every value is HTML-encoded on the way.</summary>
internal static class Page
{
    private const int MaxLines = 200;

    public static string Render(Report report, IReadOnlyList<Provenance> provenance, IEnumerable<string> notices)
    {
        List<Subject> images =
        [
            .. report.Chapters.SelectMany(chapter => chapter.Results.Experiment.Images).DistinctBy(image => (image.Name, image.PixelHash)),
        ];
        var model = new
        {
            Title = report.Chapters is [var only] ? only.Results.Definition.Title
            : report.Headline is null ? "Results"
            : "Reproduction report",
            Synthetic = string.Join(", ", images.Where(image => image.Source == ImageSource.Synthetic).Select(image => image.Name)),
            Changes = string.Join(", ", provenance.SelectMany(record => record.Set).Distinct()),
            Failed = report.Chapters.Sum(chapter => chapter.Results.Rows.Count(row => row.Result is null)),
            Notices = notices.Take(MaxLines).ToList(),
            report.Headline,
            Plot = report.Root.Has("agreement.png"),
            Agreement = report.AgreementTable is { } agreement ? Describe(agreement, report.Root) : null,
            Verdicts = report.Verdicts.ConvertAll(Describe),

            // The published tables follow the verdict directly.
            Chapters = report
                .Chapters.Zip(provenance)
                .OrderBy(chapter => chapter.First.Comparisons.Count == 0)
                .Select(chapter => Describe(chapter.First, chapter.Second))
                .ToList(),
            Build = $"reproduce {provenance[0].Version}, commit {provenance[0].Commit}",
            Machine = provenance[0].Machine.ToString(),
            Written = provenance[0].Written.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture),
            Images = images
                .Take(MaxLines)
                .Select(image => new
                {
                    image.Name,
                    Source = image.SourceName,
                    Hash = image.FileHash ?? image.PixelHash,
                    Credit = image.FileHash is null ? "" : $"{image.Entry?.Credit}",
                })
                .ToList(),
        };
        string template = Resource("index.liquid").Replace("<!--table-->", Resource("table.liquid"), StringComparison.Ordinal);
        return new FluidParser().Parse(template).Render(new TemplateContext(model), HtmlEncoder.Create(UnicodeRanges.All));
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static object Describe(Verdict verdict) =>
        new
        {
            verdict.Claim,
            verdict.Overall.Word,
            Style = verdict.Overall.Holds switch
            {
                true => "yes",
                false => "no",
                null => "open",
            },
            Reason = verdict.Findings.Any(item => item.Finding == verdict.Overall) ? "" : verdict.Overall.Evidence,
            Findings = verdict
                .Findings.Select(item => new
                {
                    item.Images,
                    item.Finding.Word,
                    item.Finding.Evidence,
                    Decides = ReferenceEquals(item.Finding, verdict.Overall),
                })
                .ToList(),
        };

    private static object Describe(Chapter chapter, Provenance provenance) =>
        new
        {
            chapter.Results.Definition.Title,
            chapter.Results.Definition.Description,
            Cells = chapter.Results.Rows.Count,
            Runs = chapter.Folder.Link(RunsFile.Name),
            Provenance = chapter.Folder.Link(Provenance.FileName),
            Definition = JsonSerializer.Serialize(provenance.Definition, Json.Readable),
            Failures = chapter
                .Results.Rows.Where(row => row.Result is null)
                .Take(MaxLines)
                .Select(row => new
                {
                    Cell = row.Cell.ToString(),
                    row.Outcome.Error,
                    Log = row.Outcome.Log == "" ? null : chapter.Folder.Link(Chapter.LogOf(row)),
                })
                .ToList(),
            Tables = chapter.Tables.ConvertAll(table => Describe(table, chapter.Folder)),
            Figures = chapter.Figures.ConvertAll(figure => new
            {
                figure.Name,
                figure.Caption,
                Link = chapter.Folder.Link(figure.Name),
                HasData = chapter.Folder.Has(figure.Name + ".csv"),
            }),
            Sliders = chapter.Sliders.ConvertAll(slider => new
            {
                slider.Caption,
                Before = chapter.Folder.Link(slider.Before),
                After = chapter.Folder.Link(slider.After),
            }),
        };

    private static object Describe(Table full, OutputFolder folder)
    {
        Table table = (full with { Lines = [.. full.Lines.Take(MaxLines)] }).Printed;
        return new
        {
            table.Caption,
            table.Notes,
            table.Stubs,
            Link = folder.Link(table.Name),
            Hidden = full.Lines.Count - table.Lines.Count,
            HasDifferences = table.Lines.Any(line => line.Any(entry => entry.Difference is not null)),
            Headings = table.HeadingRows().ConvertAll(row => row.ConvertAll(heading => new { heading.Text, heading.Span })),
            Lines = table
                .Lines.Select(
                    (line, row) =>
                        new
                        {
                            Continues = table.Continues(row),
                            Cells = line.Select(
                                    (entry, column) =>
                                        new
                                        {
                                            Text = table.TextAt(row, column),
                                            entry.IsBest,
                                            entry.Difference,
                                            IsStub = column < table.Stubs,
                                        }
                                )
                                .ToList(),
                        }
                )
                .ToList(),
        };
    }
}
