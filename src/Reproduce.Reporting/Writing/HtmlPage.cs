using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Fluid;
using Reproduce.Experiments.Datasets;
using Reproduce.Reporting.Claims;
using Reproduce.Reporting.Contents;
using Reproduce.Reporting.Published;
using Reproduce.Reporting.Storage;
using Reproduce.Reporting.Tables;

namespace Reproduce.Reporting.Writing;

/// <summary>Renders <c>index.html</c>. The models' member names are the Liquid templates' variables.</summary>
internal static class HtmlPage
{
    private const int MaxLines = 200;

    public static string Render(
        Report report,
        RecordedFiles root,
        Func<ExperimentReport, RecordedFiles> filesOf,
        string[] notices,
        IEnumerable<string> unfinished
    )
    {
        List<Provenance> provenances = [.. report.Experiments.Select(experiment => experiment.Experiment.Provenance)];
        List<ImageProvenance> images =
            [.. provenances.SelectMany(each => each.Images).DistinctBy(image => (image.Name, image.PixelsSha256))];
        string synthetic = RecordedImage.NameOf(ImageSource.Synthetic);
        var top = new Links("", root);
        var model = new
        {
            Title = TitleOf(report),
            Unfinished = string.Join(", ", unfinished),
            Synthetic = string.Join(", ", images.Where(image => image.Source == synthetic).Select(image => image.Name)),
            Overrides = string.Join(", ", provenances.SelectMany(record => record.Set).Distinct()),
            Edited = string.Join(", ", report.Experiments.Where(each => each.IsEdited).Select(each => each.Name)),
            Failed = report.Experiments.Sum(experiment => experiment.Results.Rows.Count(row => row.IsFailed)),
            Notices = notices.Union(provenances.SelectMany(record => record.Notices)).ToList(),
            Paper = PaperOf(report),
            report.Agreement?.Headline,
            report.Agreement?.Details,
            Disclosures = Agreement.DisclosuresOf(report.Agreement?.Cells ?? []),
            Comparisons = ComparisonTable.Build(report.Agreement) is { } cells ? Describe(cells, top) : null,
            HasSyntheticVerdicts = report.Claims.Any(claim => claim.SyntheticVerdict is not null),
            HasCommitted = report.Claims.Any(claim => claim.StrongerCommitted is not null),
            Plot = top.TryUrl(AgreementTable.Name + ".png"),
            Agreement = report.AgreementTable is { } agreement ? Describe(agreement, top) : null,
            Claims = report.Claims.Select(Describe).ToList(),

            // Experiments with published numbers come first, directly under the verdicts.
            Experiments = report.Experiments
                .OrderBy(experiment => experiment.Comparisons.Count == 0)
                .Select(experiment => Describe(experiment, new(experiment.Name, filesOf(experiment))))
                .ToList(),
            Origins = Origins(report),
            Reported = Describe(ReportProvenance.Now()),
            Images = images.Take(MaxLines).Select(Describe).ToList(),
            HiddenImages = images.Count - MaxLines,
        };
        string source = Resource("index.liquid")
            .Replace("/*style*/", Resource("style.css"), StringComparison.Ordinal)
            .Replace("<!--table-->", Resource("table.liquid"), StringComparison.Ordinal);
        IFluidTemplate template = new FluidParser().Parse(source);
        return template.Render(new TemplateContext(model), HtmlEncoder.Create(UnicodeRanges.All));
    }

    private static string TitleOf(Report report)
    {
        if (report.Experiments is [var only])
            return only.Title;
        return report.Agreement is null ? "Results" : "Reproduction report";
    }

    /// <summary>The paper's title, if the experiments name exactly one.</summary>
    private static string? PaperOf(Report report)
    {
        IEnumerable<string?> titles = report.Experiments.Select(experiment => experiment.Spec.Paper?.Title);
        return titles.OfType<string>().Distinct().ToArray() is [var only] ? only : null;
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static List<string> Origins(Report report) =>
    [
        .. report.Experiments.SelectMany(experiment => experiment.Results.Rows)
            .Select(row => row.Origin)
            .OfType<SolveOrigin>()
            .CountBy(origin => origin)
            .OrderByDescending(origin => origin.Value)
            .Select(origin => $"{Prose.Count(origin.Value, "cell")} solved by {origin.Key}."),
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
            Status = claim.SyntheticVerdict is null ? claim.Verdict.StatusText : "no verdict",
            CssClass = claim.Verdict.Status.ToString(),
            claim.Verdict.DecidedBy,
            Seeds = claim.Seeds == 0 ? "" : Prose.Count(claim.Seeds, "noise draw"),
            SyntheticStatus = claim.SyntheticVerdict?.StatusText,
            Committed = claim.StrongerCommitted is { } committed ? Describe(committed) : null,
            Reason = claim.BySource.Any(each => each.Verdict == claim.Verdict) ? "" : claim.Verdict.Evidence,
            BySource = claim.BySource
                .Select(each => new
                {
                    each.Images,
                    Status = each.Verdict.StatusText,
                    Evidence = string.Join(' ', each.Notes.Prepend(each.Verdict.Evidence)),
                    Decides = ReferenceEquals(each.Verdict, claim.Verdict),
                })
                .ToList(),
        };

    private static object Describe(CommittedVerdict verdict) =>
        new
        {
            Status = verdict.StatusText,
            verdict.DecidedBy,
            verdict.Images,
            verdict.Seeds,
            CssClass = Enum.GetValues<ClaimStatus>()
                .FirstOrDefault(status => Verdict.TextOf(status) == verdict.StatusText, ClaimStatus.NotTestable)
                .ToString(),
        };

    private static object Describe(ExperimentReport experiment, Links links) =>
        new
        {
            experiment.Title,
            experiment.Description,
            experiment.Hints,
            Disclosures = experiment.NotUnderTables(Disclosures.Of(experiment.Results.Rows, experiment.Results.Set)),
            Cells = experiment.Results.Rows.Count,
            Runs = links.Url(RunsFile.Name),
            Trials = links.TryUrl(TrialsFile.Name),
            Provenance = links.Url(Provenance.FileName),
            Definition = JsonSerializer.Serialize(experiment.Experiment.Provenance.Definition, Json.Readable),
            HiddenFailures = experiment.Results.Rows.Count(row => row.IsFailed) - MaxLines,
            Failures = experiment.Results.Rows.Where(row => row.IsFailed).Take(MaxLines)
                .Select(row => new { Cell = row.ToString(), Error = row.Note, Log = links.TryUrl(row.LogPath) })
                .ToList(),
            Tables = experiment.Tables.Select(table => Describe(table, links)).ToList(),
            BestSettings = experiment.BestSettings is { } best ? Describe(best, links) : null,
            Figures = experiment.Figures
                .Select(figure => new
                {
                    figure.Name,
                    figure.Caption,
                    Picture = links.TryUrl(figure.Name + ".png"),
                    Files = links.Formats(figure.Name, "svg", "pdf", "csv"),
                })
                .Where(figure => figure.Picture is not null)
                .ToList(),
            Sliders = ImageSlider.Of(experiment)
                .Select(slider => new
                {
                    slider.Caption,
                    Before = links.TryUrl(slider.Before),
                    After = links.TryUrl(slider.After),
                })
                .Where(slider => slider.Before is not null && slider.After is not null)
                .ToList(),
        };

    private static object Describe(ResultTable full, Links links)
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
            table.LabelColumns,
            Files = links.Formats(full.Name, "csv", "tex", "md"),
            HiddenLines = Math.Max(0, table.Lines.Count - MaxLines),
            HasDifferences = full.Lines.Any(line => line.Any(entry => entry.Difference is not null)),
            Headings = table.HeadingRows().ConvertAll(row => row.ConvertAll(each => new { each.Text, each.Span })),
            Lines = table.Lines.Take(MaxLines)
                .Select((line, index) => new { line.StartsGroup, Cells = table.CellsOf(index).Select(Cell).ToList() })
                .ToList(),
        };
    }

    /// <summary>Makes URLs for one folder's files, relative to the page.</summary>
    private sealed class Links(string folder, RecordedFiles files)
    {
        public string Url(string file) =>
            string.Join('/', $"{folder}/{file}".TrimStart('/').Split('/').Select(Uri.EscapeDataString));

        /// <summary>The file's URL, or null if the file does not exist.</summary>
        public string? TryUrl(string file) => files.Exists(file) ? Url(file) : null;

        public List<object> Formats(string stem, params string[] extensions) =>
        [
            .. extensions.Where(extension => files.Exists($"{stem}.{extension}"))
                .Select(extension => new { Name = NameOf(extension), Link = Url($"{stem}.{extension}") }),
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
