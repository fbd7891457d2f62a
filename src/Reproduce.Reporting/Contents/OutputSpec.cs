using System.Text.Json.Nodes;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.ResultFolders;
using Reproduce.Reporting.Claims;
using Reproduce.Reporting.Figures;
using Reproduce.Reporting.Legacy;
using Reproduce.Reporting.Parsing;
using Reproduce.Reporting.Published;
using Reproduce.Reporting.Tables;

namespace Reproduce.Reporting.Contents;

/// <summary>A definition's output keys, which never affect a solve. Null tables or figures mean the defaults.</summary>
internal sealed record OutputSpec(
    IReadOnlyList<TableSpec>? Tables,
    IReadOnlyList<FigureSpec>? Figures,
    IReadOnlyList<Claim> Claims
)
{
    public static IReadOnlyList<KeySpec> Keys { get; } =
    [
        new("baseline", "The method that the ranking compares the others with.", Schema.Text),
        new("rank_by", "The measure that the ranking and the best settings go by.", OutputKeys.MeasureName),
        new("paper", "The paper that the experiment reproduces.", Schema.Of(PaperSpec.Keys)),
        new("published", "Numbers to compare the results with.", Schema.Of(PublishedSpec.Keys)),
        new("tables", "The tables to write.", Schema.ListOf(Schema.Reference("table"))),
        new("figures", "The figures to draw.", Schema.ListOf(Schema.Reference("figure"))),
        new("claims", "Statements to judge from the results.", Schema.ListOf(Schema.Reference("claim"))),
    ];

    public string? Baseline { get; init; }

    public Measure? RankBy { get; init; }

    public PublishedSpec? Published { get; init; }

    public PaperSpec? Paper { get; init; }

    /// <summary>The files whose text is kept in the provenance, so that a later report does not need them.</summary>
    public IReadOnlyList<SourceFile> Attachments => [.. new[] { Paper?.File, Published?.File }.OfType<SourceFile>()];

    /// <summary>Whether the report of these rows has a ranking.</summary>
    public bool HasRanking(IReadOnlyList<Row> rows) =>
        Baseline is not null || ((Tables is null || RankBy is not null) && Axes.Varies(rows, Axes.Method));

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
    /// <param name="errors">Collects the errors.</param>
    /// <param name="notify">Receives notices of settings that are valid but have no effect.</param>
    public static OutputSpec Read(Document document, RowSet? planned, InputErrors errors, Action<string> notify)
    {
        RowSelection? rows = planned is { Rows.Count: > 0 } ? RowSelection.Of(planned) : null;
        return Read(document, new(rows, errors, notify), file => new(YamlParser.ReadText(file.AsPath, notify)));
    }

    /// <summary>The output keys that an experiment was run with, even if its files have changed since.</summary>
    public static OutputSpec Replay(RecordedExperiment experiment, Document document, Action<string> notify)
    {
        PublishedText Open(Scalar file)
        {
            if (experiment.Provenance.Attachments.FirstOrDefault(kept => kept.Path == file.Text) is { } attachment)
                return new(attachment.Text);
            return FirstReleaseReport.RecoverPublished(experiment, file, notify)
                ?? new(YamlParser.ReadText(file.AsPath, notify));
        }

        // The run itself gave the notices about these keys, so they are not repeated.
        Action<string> notifyAgain = FirstReleaseReport.GaveNoNotices(experiment) ? notify : _ => { };
        var errors = new InputErrors();
        OutputSpec spec = Read(document, new(RowSelection.Of(experiment.Set), errors, notifyAgain), Open);
        errors.ThrowIfAny();
        return spec;
    }

    private static OutputSpec Read(Document document, OutputContext context, Func<Scalar, PublishedText> open)
    {
        IEnumerable<string> written = document.Root.Entries.Select(entry => entry.Key.Text);
        Mapping own = document.Root.Without([.. written.Except(Keys.Select(key => key.Name))]);
        var fields = new Fields(own, Keys, context.Errors);
        PublishedSpec? published = fields["published"] is { } node ? PublishedSpec.Read(node, context, open) : null;
        string TextOf(Scalar file) => open(file).Text;
        List<T>? ReadAll<T>(string key, Func<Node, T?> read)
            where T : class => fields[key] is null ? null : [.. fields.Items(key).Select(read).OfType<T>()];

        return new(
            ReadAll("tables", table => TableSpec.Read(table, context, published)),
            ReadAll("figures", figure => FigureSpec.Read(figure, context)),
            ReadAll("claims", claim => Claim.Read(claim, context)) ?? []
        )
        {
            Baseline = fields.Scalar("baseline") is { } baseline ? context.Method(baseline) : null,
            RankBy = fields.Scalar("rank_by") is { } measure ? context.Measure(measure, "rank_by") : null,
            Published = published,
            Paper = fields["paper"] is { } paper ? PaperSpec.Read(paper, context.Errors, TextOf) : null,
        };
    }
}
