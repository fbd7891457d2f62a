using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Reading;

namespace Reproduce.Reporting.Published;

/// <summary>The text of a published file.</summary>
/// <param name="Text">All of it.</param>
/// <param name="IsRecovered">
/// Whether it was rebuilt from a comparison, and so has only the lines that were kept.
/// </param>
internal sealed record PublishedText(string Text, bool IsRecovered = false);

/// <summary>What a definition's <c>published</c> key gives.</summary>
/// <param name="Path">The file, as written.</param>
/// <param name="Source">Its text.</param>
/// <param name="Numbers">The lines that its <c>where</c> keeps.</param>
internal sealed record Publication(string Path, PublishedText Source, IReadOnlyList<PublishedNumber> Numbers)
{
    private const int MostSkipsShown = 3;

    public static IReadOnlyList<Key> Keys { get; } =
    [
        new("file", "A CSV file with columns image and method, any measures, and any of the case.", Schema.Text, true),
        new("where", "Keeps the lines with these values.", Schema.Reference("where")),
        new("reading", "How this experiment departs from the paper's text, if it tries another reading.", Schema.Text),
        new("fitted", "Whether that reading was chosen to land on the published numbers.", Schema.Flag),
    ];

    public OtherReading? Reading { get; private init; }

    /// <summary>Null after adding a problem.</summary>
    public static Publication? Read(Node node, Vocabulary vocabulary, Func<Scalar, PublishedText> open)
    {
        var fields = new Fields(node, Keys, vocabulary.Problems);
        List<(string Axis, string[] Values)> allowed = [];
        foreach ((Scalar key, List<Scalar> values) in vocabulary.Conditions(fields["where"]))
        {
            string column = PublishedFile.ColumnName(key.Text);
            allowed.Add((column, [.. values.Select(value => Columns.Canonical(column, value.Text))]));
        }

        bool isFitted = fields.Flag("fitted") ?? false;
        OtherReading? reading = fields.Text("reading") is { } text ? new(text, isFitted) : null;
        if (isFitted && reading is null)
            vocabulary.Problems.Add(fields["fitted"]!.Place, "'fitted' needs 'reading', which says what was fitted.");
        if (fields.Scalar("file") is not { } file)
            return null;
        return vocabulary.Problems.Try(file.Place, () =>
        {
            PublishedText source = open(file);
            Filter where = source.IsRecovered ? Filter.All : new(allowed);
            Publication parsed = BadInputException.About(file.AsPath, () => Parse(file, source, where, vocabulary));
            return parsed with { Reading = reading };
        });
    }

    private static Publication Parse(Scalar path, PublishedText source, Filter where, Vocabulary vocabulary)
    {
        IEnumerable<Measure> known = vocabulary.Planned?.Set.AllMeasures ?? Measures.All;
        string[] measures = [.. known.Select(measure => measure.Name)];
        var file = new PublishedFile(source.Text, where, vocabulary.CaseAxes, measures);
        if (vocabulary.Planned is not null && !file.HasMeasures)
        {
            throw new BadInputException(
                $"no column is named after a measure of this experiment: {string.Join(", ", measures)}. "
                    + "Rename a column, or add its measure to 'metrics'."
            );
        }

        List<PublishedNumber> numbers = file.Numbers().ConvertAll(ThePaper.Recognise);
        if (vocabulary.Planned is { } planned)
        {
            foreach (string notice in Unused(file, where, planned))
                vocabulary.Notice(path.Place, $"{path.Text}: {notice}");
        }

        return new(path.Text, source, numbers);
    }

    private static IEnumerable<string> Unused(PublishedFile file, Filter where, Results planned)
    {
        // A parameter's column records what the paper used, which is worth keeping beside its numbers.
        string[] unknown = [.. file.OtherColumns.Except(planned.Set.Parameters.Select(PublishedFile.ColumnName))];
        if (unknown.Length > 0)
            yield return $"columns that are no axis or measure here are not used: {string.Join(", ", unknown)}.";
        foreach (string skipped in file.Skipped.Take(MostSkipsShown))
            yield return skipped;
        if (file.Skipped.Count > MostSkipsShown)
            yield return $"{file.Skipped.Count - MostSkipsShown} more lines or cells are passed over like those.";
        foreach ((string column, string[] values) in where.Allowed)
        {
            foreach (string value in values.Where(value => !file.Has(column, value)))
                yield return $"'where' asks for {column} '{value}', which matches no line.";
        }
    }
}
