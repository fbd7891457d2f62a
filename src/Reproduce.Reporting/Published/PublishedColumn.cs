using System.Text.RegularExpressions;
using Reproduce.Experiments.Definitions;
using Reproduce.Imaging.Formats.Text;

namespace Reproduce.Reporting.Published;

/// <summary>A column of a published file.</summary>
/// <param name="Heading">As written, in canonical form, such as "noise (%)".</param>
/// <param name="Name">The axis or measure that it gives, such as "noise". For any other column, the heading.</param>
/// <param name="IsPercentage">Whether its numbers are percentages.</param>
internal sealed partial record PublishedColumn(string Heading, string Name, bool IsPercentage = false)
{
    /// <summary>Patterns of headings under which papers give a case, and the axes meant, likeliest first.</summary>
    private static readonly (string Pattern, string[] Axes)[] Synonyms =
    [
        ("(?<![a-z])(sigma|σ|noise.?std)", ["gaussian_noise", "blur", "stripes"]),
        (
            "(?<![a-z]|to.)noise|(?<![a-z])(densit|impuls|corrupt|salt)|^(level|ratio)",
            ["noise", "impulses", "gaussian_noise", "stripes"]
        ),
        ("(?<![a-z])(blur|kernel|psf)(?![a-z])", ["blur"]),
        ("(?<![a-z])boundar", ["boundary"]),
    ];

    /// <summary>Reads a header. A heading may be a known name with a unit, unless another has that name.</summary>
    public static List<PublishedColumn> Of(TextRow header, IReadOnlyList<string> known)
    {
        string[] headings = [.. header.Cells.Select(RunColumns.Canonical)];
        HashSet<string> taken = [.. headings];
        return
        [
            .. headings.Select(heading =>
                !known.Contains(heading) && Parse(heading) is { } column && known.Contains(column.Name)
                    && taken.Add(column.Name)
                    ? column
                    : new PublishedColumn(heading, heading)),
        ];
    }

    /// <summary>The case axes that an unknown heading, such as "noise level", may stand for. Often none.</summary>
    public static string[] AxesSuggestedBy(string heading) =>
        [.. Synonyms.Where(each => Regex.IsMatch(heading, each.Pattern)).SelectMany(each => each.Axes).Distinct()];

    /// <summary>Null if the unit does not suit the name, as in "noise (dB)".</summary>
    private static PublishedColumn? Parse(string heading)
    {
        GroupCollection parts = NameAndUnit().Match(heading).Groups;
        string name = parts["name"].Value.Replace(' ', '_').Replace('-', '_');
        string ownUnit = (name == Measures.Seconds.Name ? Measures.Seconds : Measures.Find(name))?.Unit ?? "";
        if (parts["percent"].Success)
            return ownUnit is "" or "%" ? new(heading, name, IsPercentage: true) : null;
        bool isOwnUnit = parts["unit"].Value.Equals(ownUnit, StringComparison.OrdinalIgnoreCase);
        return isOwnUnit || !parts["unit"].Success ? new(heading, name) : null;
    }

    [GeneratedRegex(@"^(?<name>.*?)(?:(?<percent>[ _/(（\[]*(?:[%％]|percent))|[ _/(（\[]+(?<unit>db|s))?[ )）\]↑↓]*$")]
    private static partial Regex NameAndUnit();
}
