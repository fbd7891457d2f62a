using System.Globalization;
using System.Text.RegularExpressions;

namespace Reproduce.Imaging.Storage;

/// <summary>
/// A path with optional selectors: <c>FILE</c>, then <c>:NAME</c> for a variable, <c>#N</c> for one of its images, and
/// any number of <c>@modifier</c>s for how to read it. If a file has that literal name, nothing is split off.
/// </summary>
internal sealed partial record ImageAddress(string File)
{
    // The modifiers. Plain turns off every automatic correction, such as dropping a row of indices.
    public const string Stack = "stack";
    public const string Colour = "colour";
    public const string Preview = "preview";
    public const string Swapped = "swapped";
    public const string Inverted = "inverted";
    public const string Plain = "plain";
    public const string NoDataPrefix = "nodata=";
    private const string CropPrefix = "crop=";

    public string? Variable { get; init; }

    /// <summary>The 1-based index of the image in the file.</summary>
    public int? Number { get; init; }

    public IReadOnlyList<string> Modifiers { get; init; } = [];

    /// <summary>Whether the file holds kernels, so that three slices are more likely three kernels than RGB.</summary>
    public bool IsKernel { get; init; }

    /// <summary>Whether the file holds a method's result, which no other array in it may stand in for.</summary>
    public bool IsResult { get; init; }

    /// <summary>Whether this result is scored against several references, and so needs several images.</summary>
    public bool HasSeveralReferences { get; init; }

    /// <summary>The modifiers that have no effect, because a later one gives another value.</summary>
    public IEnumerable<string> ReplacedModifiers =>
        Modifiers.Distinct().GroupBy(modifier => modifier.Split('=')[0]).SelectMany(values => values.SkipLast(1));

    public CropRectangle? Crop => ValueAfter(CropPrefix) is { } text ? CropRectangle.Parse(text) : null;

    /// <summary>The value that means "no data", for a file that does not declare it.</summary>
    public double? NoData => ValueAfter(NoDataPrefix) switch
    {
        null => null,
        string text when Numbers.TryParse(text, out double value) => value,
        string text => throw new BadInputException($"@{NoDataPrefix}{text} must give a number, such as -9999."),
    };

    public static ImageAddress Parse(string text)
    {
        var address = new ImageAddress(text);
        while (!Path.Exists(address.File) && Suffix().Match(address.File) is { Success: true } suffix)
        {
            if (suffix.Value[0] == '#' && address.Number is not null)
                break;
            address = address with { File = address.File[..suffix.Index] };
            string value = suffix.Value[1..];
            if (suffix.Value[0] == '#')
                address = address with { Number = int.Parse(value, CultureInfo.InvariantCulture) };
            else
                address = address with { Modifiers = [CanonicalModifier(value), .. address.Modifiers] };
        }

        if (!Path.Exists(address.File) && NamedVariable().Match(address.File) is { Success: true } named)
            address = address with { File = named.Groups[1].Value, Variable = named.Groups[2].Value };
        return address;
    }

    public bool Has(string modifier) => Modifiers.Contains(modifier);

    public ImageAddress With(string modifier) =>
        Has(modifier) ? this : this with { Modifiers = [.. Modifiers, modifier] };

    public ImageAddress WithCrop(CropRectangle region) => With(CropPrefix + region);

    /// <summary>Rejects any modifier that is neither built in nor in <paramref name="extra"/>.</summary>
    public void RequireKnownModifiers(params string[] extra)
    {
        string[] known = [.. extra, Stack, Colour, Preview, Swapped, Inverted, Plain];
        static bool HasValue(string modifier) => HasPrefix(modifier, CropPrefix) || HasPrefix(modifier, NoDataPrefix);
        if (Modifiers.Except(known).FirstOrDefault(modifier => !HasValue(modifier)) is { } unknown)
        {
            throw new BadInputException(
                $"{this}: '@{unknown}' is not a way to read this file. "
                + $"The ways are @{string.Join(", @", known)}, "
                + $"@{NoDataPrefix}VALUE and @{CropPrefix}X:Y:WIDTH:HEIGHT.");
        }

        if (Has(Stack) && Has(Colour))
            throw new BadInputException($"{this}: it cannot be both @{Stack} and @{Colour}. Keep one.");
    }

    /// <summary>A short name for tables: the variable or the file name without extension, then the selectors.</summary>
    public string Stem() => (Variable ?? Path.GetFileNameWithoutExtension(File)) + Selectors();

    public override string ToString() => File + (Variable is null ? "" : $":{Variable}") + Selectors();

    private static bool HasPrefix(string text, string prefix) => text.StartsWith(prefix, StringComparison.Ordinal);

    private static string CanonicalModifier(string modifier) => modifier.ToLowerInvariant() switch
    {
        "color" => Colour,
        "centered" => "centred",
        string other => other,
    };

    private string? ValueAfter(string prefix) =>
        Modifiers.LastOrDefault(modifier => HasPrefix(modifier, prefix))?[prefix.Length..];

    private string Selectors() =>
        (Number is null ? "" : $"#{Number}") + string.Concat(Modifiers.Select(modifier => $"@{modifier}"));

    [GeneratedRegex(@"(?<=.)(#[0-9]{1,9}|@[A-Za-z][A-Za-z-]*(=[-+.,:0-9A-Za-z]*)?)\z")]
    private static partial Regex Suffix();

    [GeneratedRegex(@"^(.+\.(?:mat|npz|h5|hdf5)):([\w./ -]+)\z", RegexOptions.IgnoreCase)]
    private static partial Regex NamedVariable();
}
