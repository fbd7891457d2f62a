using System.Text.Json.Nodes;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Definitions;

/// <summary>The keys that say what an experiment computes.</summary>
internal static class Keys
{
    private static readonly JsonNode Sweep = Schema.Reference("sweep");

    public static IReadOnlyList<Key> Degradation { get; } =
    [
        new("blur", BlurSpec.Forms + ".", Schema.Texts),
        new("assumed_blur", "The kernel that methods are given, if it is not the true one.", Schema.Texts),
        new("noise", "The share of pixels hit by impulses, from 0 to 1.", Sweep),
        new("impulses", "The values that impulses take.", Schema.OneOrMore(Schema.Choice(Condition.ImpulseNames))),
        new("gaussian_noise", "The standard deviation of Gaussian noise under the impulses, such as 2/255.", Sweep),
        new("quantize", "Round the blurred image to 8 bits. The default is true.", Schema.OneOrMore(Schema.Flag)),
        new(
            "boundary",
            "Whether the blur wraps around. The default is periodic.",
            Schema.OneOrMore(Schema.Choice(Condition.BoundaryNames))
        ),
    ];

    public static IReadOnlyList<Key> NamedCondition { get; } =
    [new("name", "What tables call this condition.", Schema.Text, IsRequired: true), .. Degradation];

    public static IReadOnlyList<Key> Published { get; } =
    [
        new(
            "file",
            "A CSV file with columns image, method and psnr, and optionally blur, noise, ssim and re.",
            Schema.Text,
            IsRequired: true
        ),
        new("where", "Keeps the lines with these values.", Schema.Reference("where")),
    ];

    public static IReadOnlyList<Key> Definition { get; } =
    [
        new("images", "Files or patterns relative to this file, or names from a dataset.", Schema.Texts, IsRequired: true),
        new("methods", "The methods to compare, with their parameters.", Schema.OneOrMore(Schema.Reference("method")), IsRequired: true),
        new("version", "The version of this format: 1.", Schema.Number),
        new("extends", "A definition to start from: a file, or a built-in one such as paper/table-4.", Schema.Text),
        new("title", "The heading in the report.", Schema.Text),
        new("description", "A paragraph for the report.", Schema.Text),
        new("dataset", "A manifest of your own, whose names 'images' may use.", Schema.Text),
        new("range", "How file values become [0, 1]: auto, full or LOW:HIGH.", Schema.Text),
        .. Degradation,
        new(
            "conditions",
            "Named sets of the keys above, for cases that are not every combination.",
            Schema.ListOf(Schema.Of(NamedCondition))
        ),
        new("seeds", "One noise draw each. The default is 1.", Sweep),
        new("baseline", "The method that the ranking compares the others with.", Schema.Text),
        new("published", "Numbers to compare the results with.", Schema.Of(Published)),
        new("tables", "The tables to write.", Schema.ListOf(Schema.Reference("table"))),
        new("figures", "The figures to draw.", Schema.ListOf(Schema.Reference("figure"))),
        new("claims", "Statements to judge from the results.", Schema.ListOf(Schema.Reference("claim"))),
    ];

    public static IReadOnlyList<Key> Method { get; } =
    [
        new("name", "A built-in method, or any name for your own.", Schema.Text, IsRequired: true),
        new("label", "What tables and figures call it.", Schema.Text),
        new(
            "command",
            "A program and its arguments, with {input}, {kernel}, {output}, {boundary} and {parameter} filled in. There is no shell.",
            Schema.ListOf(Schema.Text)
        ),
        new("exchange", "The format of the command's files. The default is npy.", Schema.Choice("npy", "mat")),
        new("assembly", "A .NET assembly with a class that implements IMethod.", Schema.Text),
        new("class", "The class, if the assembly has several.", Schema.Text),
        new("depends", "More files or patterns whose change must recompute the method's cells.", Schema.Texts),
        new("timeout", "Seconds that one solve of your own method may take. The default is 600.", Schema.Number),
    ];

    public static IReadOnlyList<Key> Tune { get; } =
    [
        new("tune", "The range to search for the best PSNR, as [low, high].", Schema.ListOf(Schema.Number), IsRequired: true),
        new("evaluations", "The most solves that the search may take. The default is 8.", Schema.Number),
    ];
}
