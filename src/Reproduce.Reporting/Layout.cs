using System.Text.Json.Nodes;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Claims;
using Reproduce.Reporting.Figures;
using Reproduce.Reporting.Published;
using Reproduce.Reporting.Reading;
using Reproduce.Reporting.Tables;

namespace Reproduce.Reporting;

/// <summary>What a definition says about its outputs. None of it changes what is solved.</summary>
/// <param name="Tables">Null for the default ones.</param>
/// <param name="Figures">Null for the default ones.</param>
/// <param name="Claims">To be judged.</param>
internal sealed record Layout(
    IReadOnlyList<TableSpec>? Tables,
    IReadOnlyList<FigureSpec>? Figures,
    IReadOnlyList<Claim> Claims
)
{
    public static IReadOnlyList<Key> Keys { get; } =
    [
        new("baseline", "The method that the ranking compares the others with.", Schema.Text),
        new("rank_by", "The measure that the ranking and the best settings go by.", OutputKeys.MeasureName),
        new("paper", "The paper that the experiment reproduces.", Schema.Of(Paper.Keys)),
        new("published", "Numbers to compare the results with.", Schema.Of(Publication.Keys)),
        new("tables", "The tables to write.", Schema.ListOf(Schema.Reference("table"))),
        new("figures", "The figures to draw.", Schema.ListOf(Schema.Reference("figure"))),
        new("claims", "Statements to judge from the results.", Schema.ListOf(Schema.Reference("claim"))),
    ];

    public string? Baseline { get; init; }

    public Measure? RankBy { get; init; }

    public Publication? Publication { get; init; }

    public Paper? Paper { get; init; }

    /// <summary>The texts that a later report needs, by their path as written.</summary>
    public IReadOnlyList<SourceFile> Attachments
    {
        get
        {
            List<SourceFile> files = Paper?.File is { } verdicts ? [verdicts] : [];
            if (Publication is { Source.IsRecovered: false })
                files.Add(new(Publication.Path, Publication.Source.Text));
            return files;
        }
    }

    public static JsonObject SchemaDefinitions() =>
        new()
        {
            ["where"] = Schema.Of([], Schema.Texts),
            ["table"] = Schema.Of(TableSpec.Keys),
            ["figure"] = Schema.AnyOf(FigureSpec.Kinds.Select(kind => Schema.Of(kind.Keys))),
            ["claim"] = Schema.AnyOf(Claim.Kinds.Select(kind => Schema.Of(kind.Keys))),
        };

    /// <summary>Checks the output keys before anything is solved.</summary>
    /// <param name="document">The definition.</param>
    /// <param name="planned">Its rows. If null, the names of methods, parameters and measures are not checked.</param>
    /// <param name="problems">Collects the errors.</param>
    /// <param name="notify">Told of what is allowed but matches or changes nothing.</param>
    public static Layout Read(Document document, RowSet? planned, Problems problems, Action<string> notify)
    {
        var vocabulary = new Vocabulary(planned is { Rows.Count: > 0 } ? Results.Of(planned) : null, problems, notify);
        return Read(document, vocabulary, file => new(NodeReader.ReadText(file.AsPath, notify)));
    }

    /// <summary>The layout that an experiment was run with, whatever its files say now.</summary>
    public static Layout Replay(RecordedExperiment experiment, Document document, Action<string> notify)
    {
        PublishedText Open(Scalar file)
        {
            if (experiment.Provenance.Attachments.FirstOrDefault(kept => kept.Path == file.Text) is { } attachment)
                return new(attachment.Text);
            PublishedText? recovered = File.Exists(file.AsPath) ? null : ComparisonFile.Recover(experiment);
            if (recovered is not null)
                notify($"{file.Text} is gone, so its numbers are taken from {ComparisonFile.Name}.");
            return recovered ?? new(NodeReader.ReadText(file.AsPath, notify));
        }

        // The run has told the user about the layout, unless it was the first release's.
        Action<string> aboutLayout = experiment.Provenance.FormatVersion == 1 ? notify : _ => { };
        var problems = new Problems();
        Layout layout = Read(document, new Vocabulary(Results.Of(experiment.Set), problems, aboutLayout), Open);
        problems.ThrowIfAny();
        return layout;
    }

    private static Layout Read(Document document, Vocabulary vocabulary, Func<Scalar, PublishedText> open)
    {
        IEnumerable<string> written = document.Root.Entries.Select(entry => entry.Key.Text);
        Mapping own = document.Root.Without([.. written.Except(Keys.Select(key => key.Name))]);
        var fields = new Fields(own, Keys, vocabulary.Problems);
        Publication? publication = fields["published"] is { } node ? Publication.Read(node, vocabulary, open) : null;
        List<T>? ReadAll<T>(string key, Func<Node, T?> read)
            where T : class => fields[key] is null ? null : [.. fields.Items(key).Select(read).OfType<T>()];

        return new(
            ReadAll("tables", table => TableSpec.Read(table, vocabulary, publication)),
            ReadAll("figures", figure => FigureSpec.Read(figure, vocabulary)),
            ReadAll("claims", claim => Claim.Read(claim, vocabulary)) ?? []
        )
        {
            Baseline = fields.Scalar("baseline") is { } baseline ? vocabulary.Method(baseline) : null,
            RankBy = fields.Scalar("rank_by") is { } aim ? vocabulary.Measure(aim, "rank_by") : null,
            Publication = publication,
            Paper = fields["paper"] is { } paper ? Paper.Read(paper, vocabulary.Problems, open) : null,
        };
    }
}
