using Reproduce.Experiments.Tuning;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Methods;

namespace Reproduce.Experiments.Definitions;

/// <summary>Reads <c>tune</c> for one parameter. Each method gives null after adding a problem.</summary>
internal sealed class SearchReader(Parameter parameter, bool keepsTypes, Problems problems, Action<string> notify)
{
    public const int MostEvaluations = 1000;

    /// <summary>A range of whole numbers this short is more often a range of real ones written carelessly.</summary>
    private const int FewWholeNumbers = 4;

    public Tuned? Read(Fields fields)
    {
        int? evaluations = fields.Whole("evaluations", 4, MostEvaluations);
        if (fields["on"] is Sequence { Items: [] } empty)
            problems.Add(empty.Place, "'on' is an empty list. Name the images to search on, or leave it out.");

        bool isAuto = fields["tune"] is Scalar { Text: "auto" };
        Tuned? tuned = isAuto ? OverOwnRange(fields.Place) : OverWrittenRange(fields);
        if (tuned is null)
            return null;
        if (tuned.Range.Grid.Count > 0 && (fields["evaluations"] ?? fields["whole"]) is { } needless)
            problems.Add(needless.Place, "every listed value is tried, so 'evaluations' and 'whole' do not apply.");
        if (fields.Flag("whole") is { } whole)
            tuned = WithWholeness(tuned, whole, fields["whole"]!.Place);
        return tuned with { Evaluations = evaluations, Aim = fields.Scalar("for"), On = fields.Scalars("on") };
    }

    public Tuned? OverOwnRange(Place place)
    {
        if (OwnRange(isBlurred: true) is { } range)
            return new(place, range) { RangeWithoutBlur = OwnRange(isBlurred: false) };
        problems.Add(place, $"'{parameter.Name}' has no range of its own to search. Write {{tune: [LOW, HIGH]}}.");
        return null;
    }

    private SearchRange? OwnRange(bool isBlurred) =>
        parameter.SearchRange(isBlurred) is var (low, high)
            ? new(parameter.Name, low, high, parameter.Kind == ParameterKind.Whole)
            : null;

    private Tuned? OverWrittenRange(Fields fields)
    {
        List<Scalar> ends = Values.Sweep(fields["tune"]!, "tune", problems);
        bool isGrid = ends.Count > 2 || fields["tune"]!.AsList.Any(item => item is Mapping);
        if (parameter.IsOdd && !isGrid)
        {
            problems.Add(fields.Place, $"'{parameter.Name}' must be odd, so give it a list such as [3, 5, 7].");
            return null;
        }

        if (ends.FirstOrDefault(end => !parameter.TryRead(end.Text, out _)) is { } refused)
        {
            string fault = $"'{parameter.Name}' must be {parameter.Accepts}; it is '{refused.Text}'.";
            problems.Add(refused.Place, fault + Values.CommaHint(refused));
            return null;
        }

        double[] numbers = [.. ends.Select(end => Numbers.TryParse(end.Text, out double number) ? number : double.NaN)];
        bool isWrittenWhole = keepsTypes && ends.All(Values.IsWrittenWhole);
        bool isWhole = isWrittenWhole || parameter.Kind == ParameterKind.Whole;
        if (isGrid && numbers.Length > 0 && numbers.All(double.IsFinite))
        {
            double[] grid = [.. numbers.Distinct().Order()];
            return new(fields.Place, new(parameter.Name, grid[0], grid[^1], isWhole) { Grid = grid });
        }

        if (numbers is not [double low, double high] || low >= high || !double.IsFinite(high - low))
        {
            problems.Add(fields.Place, "'tune' takes two numbers, the lower first, such as [2, 100], or more.");
            return null;
        }

        if (isWrittenWhole && fields["whole"] is null && high - low < FewWholeNumbers)
        {
            notify(
                $"{fields.Place}: both ends are whole numbers, so only whole numbers are tried for '{parameter.Name}'. "
                    + $"For any number, write {ends[0].Text}.0."
            );
        }

        return new(fields.Place, new(parameter.Name, low, high, isWhole));
    }

    private Tuned WithWholeness(Tuned tuned, bool whole, Place place)
    {
        SearchRange[] ranges = [tuned.Range, tuned.RangeWithoutBlur ?? tuned.Range];
        if (!whole && parameter.Kind == ParameterKind.Whole)
            problems.Add(place, $"'{parameter.Name}' takes whole numbers only. Remove 'whole'.");
        if (whole && !ranges.All(range => double.IsInteger(range.Low) && double.IsInteger(range.High)))
            problems.Add(place, "a search over whole numbers needs whole numbers at both ends of 'tune'.");
        return tuned with
        {
            Range = ranges[0] with { IsWhole = whole },
            RangeWithoutBlur = ranges[1] with { IsWhole = whole },
        };
    }
}
