using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Fluid;
using Reproduce.Experiments;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Results;
using Reproduce.Reporting.Claims;
using Reproduce.Reporting.Output;
using Reproduce.Reporting.Tables;

namespace Reproduce.Reporting;

/// <summary>Fills the template of <c>index.html</c>. Every value is HTML-encoded on the way.</summary>
internal static class Page
{
    private const int MaxLines = 200;

    public static string Render(
        Report report,
        RecordedFiles root,
        Func<Chapter, RecordedFiles> filesOf,
        string[] told,
        IEnumerable<string> unfinished
    )
    {
        List<Provenance> provenances = [.. report.Chapters.Select(chapter => chapter.Experiment.Provenance)];
        List<ImageProvenance> images =
            [.. provenances.SelectMany(each => each.Images).DistinctBy(image => (image.Name, image.PixelsSha256))];
        string synthetic = RecordedImage.NameOf(ImageSource.Synthetic);
        var top = new Links("", root);
        var model = new
        {
            Title = TitleOf(report),
            Unfinished = string.Join(", ", unfinished),
            Synthetic = string.Join(", ", images.Where(image => image.Source == synthetic).Select(image => image.Name)),
            Changes = string.Join(", ", provenances.SelectMany(record => record.Set).Distinct()),
            Edited = string.Join(", ", report.Chapters.Where(each => each.IsEdited).Select(each => each.Name)),
            Failed = report.Chapters.Sum(chapter => chapter.Results.Rows.Count(row => row.IsFailed)),
            Notices = told.Union(provenances.SelectMany(record => record.Notices)).Take(MaxLines).ToList(),
            Paper = PaperOf(report),
            report.Agreement?.Headline,
            report.Agreement?.Details,
            Cells = PublishedCells.Build(report.Agreement) is { } cells ? Describe(cells, top) : null,
            HasSuggestions = report.Claims.Any(claim => claim.Suggestion is not null),
            HasCommitted = report.Claims.Any(claim => claim.Firmer is not null),
            Plot = top.To(AgreementTable.Name + ".png"),
            Agreement = report.AgreementTable is { } agreement ? Describe(agreement, top) : null,
            Claims = report.Claims.Select(Describe).ToList(),

            // The published tables follow the verdict directly.
            Chapters = report.Chapters
                .OrderBy(chapter => chapter.Comparisons.Count == 0)
                .Select(chapter => Describe(chapter, new(chapter.Name, filesOf(chapter))))
                .ToList(),
            Makers = Makers(report),
            Reported = Describe(ReportProvenance.Now()),
            Images = images.Take(MaxLines).Select(Describe).ToList(),
        };
        string source = Resource("index.liquid")
            .Replace("/*style*/", Resource("style.css"), StringComparison.Ordinal)
            .Replace("<!--table-->", Resource("table.liquid"), StringComparison.Ordinal);
        IFluidTemplate template = new FluidParser().Parse(source);
        return template.Render(new TemplateContext(model), HtmlEncoder.Create(UnicodeRanges.All));
    }

    private static string TitleOf(Report report)
    {
        if (report.Chapters is [var only])
            return only.Title;
        return report.Agreement is null ? "Results" : "Reproduction report";
    }

    /// <summary>Null unless the experiments are of one paper.</summary>
    private static string? PaperOf(Report report)
    {
        IEnumerable<string?> titles = report.Chapters.Select(chapter => chapter.Layout.Paper?.Title);
        return titles.OfType<string>().Distinct().ToArray() is [var only] ? only : null;
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static List<string> Makers(Report report) =>
    [
        .. report.Chapters.SelectMany(chapter => chapter.Results.Rows)
            .Select(row => row.Maker)
            .OfType<Maker>()
            .CountBy(maker => maker)
            .OrderByDescending(maker => maker.Value)
            .Select(maker => $"{Analysis.Prose.Count(maker.Value, "cell")} solved by {maker.Key}."),
    ];

    private static string Describe(ReportProvenance now) =>
        $"This page was written by reproduce {now.Version}, commit {now.Commit}, on "
        + now.Written.ToString("yyyy-MM-dd 'at' HH:mm 'UTC.'", CultureInfo.InvariantCulture);

    private static object Describe(ImageProvenance image) =>
        new
        {
            image.Name,
            image.Source,
            Hash = image.FileSha256 ?? image.PixelsSha256,
            Credit = image.FileSha256 is null ? null : image.Credit,
        };

    private static object Describe(JudgedClaim claim) =>
        new
        {
            claim.Text,
            Word = claim.Suggestion is null ? claim.Verdict.Word : "no verdict",
            Style = claim.Verdict.Outcome.ToString(),
            claim.Verdict.Gist,
            Draws = claim.Draws == 0 ? "" : Analysis.Prose.Count(claim.Draws, "noise draw"),
            Suggested = claim.Suggestion is { } hint ? new { hint.Word, hint.Gist } : null,
            Committed = claim.Firmer is { } firmer ? Describe(firmer) : null,
            Reason = claim.Findings.Any(each => each.Finding == claim.Verdict) ? "" : claim.Verdict.Evidence,
            Findings = claim.Findings
                .Select(each => new
                {
                    each.Images,
                    each.Finding.Word,
                    each.Finding.Evidence,
                    Decides = ReferenceEquals(each.Finding, claim.Verdict),
                })
                .ToList(),
        };

    private static object Describe(CommittedVerdict verdict) =>
        new
        {
            verdict.Word,
            verdict.Gist,
            verdict.Images,
            verdict.Draws,
            Style = Enum.GetValues<Outcome>()
                .FirstOrDefault(outcome => Finding.WordFor(outcome) == verdict.Word, Outcome.NotTestable)
                .ToString(),
        };

    private static object Describe(Chapter chapter, Links links) =>
        new
        {
            chapter.Title,
            chapter.Description,
            chapter.Hints,
            Cells = chapter.Results.Rows.Count,
            Runs = links.Address(RunsFile.Name),
            Trials = links.To(TrialsFile.Name),
            Provenance = links.Address(Provenance.FileName),
            Definition = JsonSerializer.Serialize(chapter.Experiment.Provenance.Definition, Json.Readable),
            Failures = chapter.Results.Rows.Where(row => row.IsFailed).Take(MaxLines)
                .Select(row => new { Cell = row.ToString(), Error = row.Note, Log = links.To(row.LogPath) })
                .ToList(),
            Tables = chapter.Tables.Select(table => Describe(table, links)).ToList(),
            Best = chapter.BestSettings is { } best ? Describe(best, links) : null,
            Figures = chapter.Figures
                .Select(figure => new
                {
                    figure.Name,
                    figure.Caption,
                    Picture = links.To(figure.Name + ".png"),
                    Files = links.Formats(figure.Name, "svg", "pdf", "csv"),
                })
                .Where(figure => figure.Picture is not null)
                .ToList(),
            Sliders = Slider.Of(chapter)
                .Select(each => new { each.Caption, Before = links.To(each.Before), After = links.To(each.After) })
                .Where(slider => slider.Before is not null && slider.After is not null)
                .ToList(),
        };

    private static object Describe(Table full, Links links)
    {
        var table = PrintedTable.Of(full);
        static object Cell(PrintedCell cell) =>
            new
            {
                Parts = cell.Shown.Select(part => new { part.Text, Emphasis = part.Emphasis.ToString() }).ToList(),
                Difference = string.Join('/', cell.Parts.Select(part => part.Difference)).TrimEnd('/'),
            };

        return new
        {
            full.Caption,
            full.Notes,
            table.Stubs,
            Files = links.Formats(full.Name, "csv", "tex", "md"),
            Hidden = Math.Max(0, table.Lines.Count - MaxLines),
            HasDifferences = full.Lines.Any(line => line.Any(entry => entry.Difference is not null)),
            Headings = table.HeadingRows().ConvertAll(row => row.ConvertAll(each => new { each.Text, each.Span })),
            Lines = table.Lines.Take(MaxLines)
                .Select((line, index) => new { line.StartsGroup, Cells = table.CellsOf(index).Select(Cell).ToList() })
                .ToList(),
        };
    }

    /// <summary>The addresses of one folder's files, from the page.</summary>
    private sealed class Links(string folder, RecordedFiles files)
    {
        public string Address(string file) =>
            string.Join('/', $"{folder}/{file}".TrimStart('/').Split('/').Select(Uri.EscapeDataString));

        /// <summary>Null if there is no such file.</summary>
        public string? To(string file) => files.Exists(file) ? Address(file) : null;

        public List<object> Formats(string stem, params string[] extensions) =>
        [
            .. extensions.Where(extension => files.Exists($"{stem}.{extension}"))
                .Select(extension => new { Name = NameOf(extension), Link = Address($"{stem}.{extension}") }),
        ];

        private static string NameOf(string extension) =>
            extension switch
            {
                "tex" => "LaTeX",
                "md" => "Markdown",
                _ => extension.ToUpperInvariant(),
            };
    }
}
