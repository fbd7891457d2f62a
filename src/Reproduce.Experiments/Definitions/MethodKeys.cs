using Reproduce.Experiments.Adapters;
using Reproduce.Imaging.Degrading;

namespace Reproduce.Experiments.Definitions;

/// <summary>How an entry for one kind of user's method is written.</summary>
/// <param name="Kind">The kind.</param>
/// <param name="Source">The key that selects this kind, and names the code or the results.</param>
/// <param name="Keys">All the keys of such an entry.</param>
/// <param name="TakesParameters">Whether other keys are parameters. If not, they are errors.</param>
internal sealed record UserMethodSyntax(MethodKind Kind, string Source, KeySpec[] Keys, bool TakesParameters = true);

/// <summary>The keys of an entry under <c>methods</c>. Any other word there is a parameter.</summary>
internal static class MethodKeys
{
    /// <summary>Under <c>given</c>: the method leaves out black and white pixels, and so knows the impulses.</summary>
    public const string Mask = "mask";

    /// <summary>The words that <c>given</c> accepts. Every method receives the boundary anyway.</summary>
    public static IReadOnlyList<string> GivenSettings { get; } =
        [Mask, .. Degradation.Settings.Where(known => known != BlurStep.BoundaryCondition).Select(known => known.Name)];

    public static KeySpec Name { get; } =
        new("name", "A built-in method, or any name for your own.", Schema.Text, true);

    public static KeySpec Label { get; } = new("label", "What tables and figures call it.", Schema.Text);

    public static KeySpec Depends { get; } =
        new("depends", "More files, folders or patterns that its results depend on, such as weights.", Schema.Texts);

    public static KeySpec Timeout { get; } =
        new("timeout", "Seconds that one call may take. The default is 600.", Schema.Number);

    public static KeySpec Interpreter { get; } =
        new("interpreter", "The program that runs it. The default is the active environment's.", Schema.Texts);

    public static KeySpec Workers { get; } =
        new("workers", "The most copies to load at once; 1 suits a GPU. The default is one per job.", Schema.Number);

    private static KeySpec Given { get; } = new(
        "given",
        "What the method knows about the case, such as [noise] or [mask]. Tables and figures disclose it.",
        Schema.OneOrMore(Schema.Choice(GivenSettings))
    );

    private static KeySpec Results { get; } =
        new("results", "A folder of results made from what 'export' wrote.", Schema.Text);

    private static KeySpec Python { get; } =
        new("python", "FILE with restore(observed, kernel, **parameters), or FILE:FUNCTION.", Schema.Text);

    private static KeySpec Matlab { get; } =
        new("matlab", "A file with restored = f(observed, kernel, parameters).", Schema.Text);

    private static KeySpec[] ProgramKeys { get; } =
    [
        new(
            "command",
            "A program and its arguments, with {input}, {kernel}, {output}, {boundary} and {parameter} filled in. "
                + "There is no shell.",
            Schema.ListOf(Schema.Text)
        ),
        new("exchange", "The format of the command's files. The default is npy.", Schema.Choice("npy", "mat")),
        new("assembly", "A .NET assembly with a class that implements IMethod.", Schema.Text),
        new("class", "The class, if the assembly has several.", Schema.Text),
        Depends,
        Timeout,
    ];

    /// <summary>
    /// The kinds of users' methods. The first whose source key an entry has decides, so beside <c>command</c> or
    /// <c>assembly</c> a later one, such as <c>python</c>, is an ordinary parameter.
    /// </summary>
    public static IReadOnlyList<UserMethodSyntax> UserKinds { get; } =
    [
        new(MethodKind.Assembly, "assembly", [Name, Label, .. ProgramKeys]),
        new(MethodKind.Command, "command", [Name, Label, .. ProgramKeys]),
        new(MethodKind.Python, "python", [Name, Label, Python, Interpreter, Workers, Given, Depends, Timeout]),
        new(MethodKind.Matlab, "matlab", [Name, Label, Matlab, Interpreter, Workers, Given, Depends, Timeout]),
        new(MethodKind.Folder, "results", [Name, Label, Results, Given], TakesParameters: false),
    ];

    public static IReadOnlyList<string> Sources { get; } = [.. UserKinds.Select(kind => kind.Source)];

    /// <summary>The syntax that an entry uses, or null if it is that of a built-in method.</summary>
    public static UserMethodSyntax? SyntaxOf(Mapping entry)
    {
        UserMethodSyntax? syntax =
            UserKinds.FirstOrDefault(kind => entry[kind.Source] is not (null or Scalar { Text: "" }));
        return syntax is { Kind: MethodKind.Command or MethodKind.Assembly } && DeclaresGiven(entry, syntax.Kind)
            ? syntax with { Keys = [.. syntax.Keys, Given] }
            : syntax;
    }

    /// <summary>A command or a plug-in may have a parameter called <c>given</c>, which wins over our key.</summary>
    private static bool DeclaresGiven(Mapping entry, MethodKind kind)
    {
        IReadOnlyList<string> accepted = kind == MethodKind.Command ? GivenSettings : [Mask];
        bool isPlaceholder = (entry["command"]?.AsList ?? [])
            .OfType<Scalar>()
            .Any(argument => CommandTemplate.PlaceholdersIn(argument.Text).Contains(Given.Name));
        return !isPlaceholder
            && entry[Given.Name] is { } given
            && given.AsList.All(item => item is Scalar word && accepted.Contains(word.Text));
    }
}
