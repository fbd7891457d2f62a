using Reproduce.Experiments.Tuning;

namespace Reproduce.Experiments.Definitions;

/// <summary>Reads the <c>tune</c> settings of one parameter. The result is null after an error.</summary>
internal sealed class SearchReader(Parameter parameter, bool keepsTypes, InputErrors errors, Action<string> notify)
{
    public const int MaxEvaluations = 1000;

    /// <summary>An integer range shorter than this gets a warning, since real numbers were probably meant.</summary>
    private const int ShortIntegerRange = 4;

    public TuningSpec? Read(Fields fields)
    {
        int? evaluations = fields.Integer("evaluations", 4, MaxEvaluations);
        if (fields["on"] is Sequence { Items: [] } empty)
            errors.Add(empty.Location, "'on' is an empty list. Name the images to search on, or leave it out.");

        bool isAuto = fields["tune"] is Scalar { Text: "auto" };
        TuningSpec? tuned = isAuto ? ReadDefaultRange(fields.Location) : ReadExplicitRange(fields);
        if (tuned is null)
            return null;
        if (tuned.Range.Grid.Count > 0 && (fields["evaluations"] ?? fields["whole"]) is { } unused)
            errors.Add(unused.Location, "every listed value is tried, so 'evaluations' and 'whole' do not apply.");
        if (fields.Flag("whole") is { } whole)
            tuned = WithIntegerSetting(tuned, whole, fields["whole"]!.Location);
        Scalar? metric = fields.Scalar("for");
        return tuned with { Evaluations = evaluations, Metric = metric, TrainingImages = fields.Scalars("on") };
    }

    public TuningSpec? ReadDefaultRange(Location location)
    {
        if (DefaultRange(isBlurred: true) is { } range)
            return new(location, range) { RangeWithoutBlur = DefaultRange(isBlurred: false) };
        errors.Add(location, $"'{parameter.Name}' has no range of its own to search. Write {{tune: [LOW, HIGH]}}.");
        return null;
    }

    private SearchRange? DefaultRange(bool isBlurred) =>
        parameter.SearchRange(isBlurred) is var (low, high)
            ? new(parameter.Name, low, high, parameter.Kind == ParameterKind.Whole)
            : null;

    private TuningSpec? ReadExplicitRange(Fields fields)
    {
        List<string> notices = [];
        List<Scalar> ends = ValueParser.Sweep(fields["tune"]!, "tune", errors, notices.Add);
        foreach (string notice in notices)
            notify($"{notice} To search between two ends, write 'tune: [LOW, HIGH]'.");
        bool isGrid = ends.Count > 2 || fields["tune"]!.AsList.Any(item => item is Mapping);
        if (parameter.IsOdd && !isGrid)
        {
            errors.Add(fields.Location, $"'{parameter.Name}' must be odd, so give it a list such as [3, 5, 7].");
            return null;
        }

        if (ends.FirstOrDefault(end => !parameter.TryParse(end.Text, out _)) is { } invalid)
        {
            errors.Add(invalid.Location, ValueParser.MustBe(parameter.Name, parameter.AcceptedValues, invalid));
            return null;
        }

        double[] numbers = [.. ends.Select(end => Numbers.TryParse(end.Text, out double number) ? number : double.NaN)];
        bool hasIntegerEnds = keepsTypes && ends.All(ValueParser.IsIntegerLiteral);
        bool isInteger = hasIntegerEnds || parameter.Kind == ParameterKind.Whole;
        if (isGrid && numbers.Length > 0 && numbers.All(double.IsFinite))
        {
            double[] grid = [.. numbers.Distinct().Order()];
            if (grid.Length == 1 && notices.Count == 0)
                notify($"{fields.Location}: only {ends[0].Text} is tried for '{parameter.Name}'. List more values.");
            return new(fields.Location, new(parameter.Name, grid[0], grid[^1], isInteger) { Grid = grid });
        }

        if (numbers is not [double low, double high] || low >= high || !double.IsFinite(high - low))
        {
            errors.Add(fields.Location, "'tune' takes two numbers, the lower first, such as [2, 100], or more.");
            return null;
        }

        if (hasIntegerEnds && fields["whole"] is null && high - low < ShortIntegerRange)
        {
            notify(
                $"{fields.Location}: both ends are whole numbers, so only whole numbers are tried for "
                    + $"'{parameter.Name}'. For any number, write {ends[0].Text}.0."
            );
        }

        return new(fields.Location, new(parameter.Name, low, high, isInteger));
    }

    private TuningSpec WithIntegerSetting(TuningSpec tuned, bool whole, Location location)
    {
        SearchRange[] ranges = [tuned.Range, tuned.RangeWithoutBlur ?? tuned.Range];
        if (!whole && parameter.Kind == ParameterKind.Whole)
            errors.Add(location, $"'{parameter.Name}' takes whole numbers only. Remove 'whole'.");
        if (whole && !ranges.All(range => double.IsInteger(range.Low) && double.IsInteger(range.High)))
            errors.Add(location, "a search over whole numbers needs whole numbers at both ends of 'tune'.");
        return tuned with
        {
            Range = ranges[0] with { IsInteger = whole },
            RangeWithoutBlur = ranges[1] with { IsInteger = whole },
        };
    }
}
