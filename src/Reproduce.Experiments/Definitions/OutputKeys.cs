using Reproduce.Experiments.Yaml;

namespace Reproduce.Experiments.Definitions;

/// <summary>The keys of tables, figures and claims.</summary>
internal static class OutputKeys
{
    private static readonly Key Where = new("where", "Keeps the rows with these values, such as {noise: 0.3}.", Schema.Reference("where"));
    private static readonly Key MeanOver = new("mean_over", "Axes to average, besides the seed.", Schema.Texts);
    private static readonly Key Series = new("series", "The axes that get a curve each.", Schema.Texts);
    private static readonly Key Panels = new("panels", "The axes that get a panel each.", Schema.Texts);
    private static readonly Key Across = new("across", "Panels in a row.", Schema.Number);
    private static readonly Key Measure = new("value", "The measure. The default is psnr.", Schema.Choice(Columns.Measures));
    private static readonly Key Subject = new("method", "The method that the claim is about.", Schema.Text, IsRequired: true);
    private static readonly Key Rivals = new("against", "The methods that it is compared with.", Schema.Texts, IsRequired: true);
    private static readonly Key[] Named =
    [
        new("name", "The file name, without an extension.", Schema.Text, IsRequired: true),
        new("caption", "Printed with it.", Schema.Text),
        Where,
    ];

    public static IReadOnlyList<Key> Table { get; } =
    [
        .. Named,
        new("rows", "The axes down the side. Others that vary are added.", Schema.Texts),
        new("columns", "The axes along the top.", Schema.Texts),
        new("values", "The measures and parameters in each cell. The default is [psnr, ssim, re].", Schema.Texts),
        MeanOver,
        new("notes", "Printed under it.", Schema.Texts),
    ];

    public static IReadOnlyDictionary<string, IReadOnlyList<Key>> Figures { get; } =
        Kinds(
            Named,
            new()
            {
                ["curves"] =
                [
                    new("x", "The numeric axis to plot against.", Schema.Text, IsRequired: true),
                    new(
                        "y",
                        "The measures, a panel each. The default is [psnr, ssim, re].",
                        Schema.OneOrMore(Schema.Choice(Columns.Measures))
                    ),
                    Series,
                    Panels,
                    MeanOver,
                    Across,
                ],
                ["convergence"] =
                [
                    new("x", "The default is iteration.", Schema.Choice("iteration", "seconds")),
                    new("y", "The default is re.", Schema.Choice("re", "psnr")),
                    Series,
                    Panels,
                    Across,
                ],
                ["heatmap"] =
                [
                    new("x", "The axis across.", Schema.Text, IsRequired: true),
                    new("y", "The axis up.", Schema.Text, IsRequired: true),
                    Measure,
                    Panels,
                    MeanOver,
                    Across,
                ],
                ["tradeoff"] = [Measure, Panels, MeanOver, Across],
                ["pictures"] =
                [
                    new(
                        "show",
                        "In order: original, blurred, observed, and methods. The default is the original, the observation and every method.",
                        Schema.Texts
                    ),
                    new("zoom", "A detail to enlarge, as [x, y, width, height] in pixels.", Schema.ListOf(Schema.Number)),
                    Across,
                ],
                ["contours"] =
                [
                    new("p", "The exponents whose quasinorms to draw.", Schema.OneOrMore(Schema.Number), IsRequired: true),
                    Across,
                ],
            }
        );

    public static IReadOnlyDictionary<string, IReadOnlyList<Key>> Claims { get; } =
        Kinds(
            [new("text", "The claim in words.", Schema.Text, IsRequired: true), Where],
            new()
            {
                ["optimum"] =
                [
                    new("parameter", "The swept parameter.", Schema.Text, IsRequired: true),
                    new("chosen", "The value said to be best; it may differ by axis.", Schema.Reference("value"), IsRequired: true),
                    new("within", "How many dB below the best still counts.", Schema.Number, IsRequired: true),
                ],
                ["beats"] =
                [
                    Subject,
                    Rivals,
                    Measure,
                    new("within", "A win on another measure counts only if PSNR is at most this many dB lower.", Schema.Number),
                ],
                ["lead-grows"] =
                [
                    Subject,
                    Rivals,
                    new("along", "The numeric axis along which the lead in PSNR grows.", Schema.Text, IsRequired: true),
                ],
                ["untestable"] = [new("because", "Why no number can decide it.", Schema.Text, IsRequired: true)],
            }
        );

    private static Dictionary<string, IReadOnlyList<Key>> Kinds(Key[] shared, Dictionary<string, Key[]> own) =>
        own.ToDictionary(
            kind => kind.Key,
            IReadOnlyList<Key> (kind) =>
                [new("kind", "Decides the other keys.", Schema.Choice(kind.Key), IsRequired: true), .. shared, .. kind.Value]
        );
}
