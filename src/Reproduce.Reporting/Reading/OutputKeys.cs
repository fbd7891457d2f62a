using System.Text.Json.Nodes;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging.Scoring;

namespace Reproduce.Reporting.Reading;

/// <summary>The keys that tables, figures and claims share.</summary>
internal static class OutputKeys
{
    /// <summary>An editor offers the built-in measures, and accepts the name of one of the user's.</summary>
    public static JsonNode MeasureName { get; } = Schema.AnyOf(
        Schema.Choice([.. Measures.All.Select(known => known.Name), Measures.Iterations.Name, Measures.Seconds.Name]),
        Schema.Text
    );

    public static Key Name { get; } = new("name", "The file name, without an extension.", Schema.Text, true);

    public static Key Caption { get; } = new("caption", "Printed with it.", Schema.Text);

    public static Key Where { get; } =
        new("where", "Keeps the rows with these values, such as {noise: 0.3}.", Schema.Reference("where"));

    public static Key MeanOver { get; } = new("mean_over", "Axes to average, besides the seed.", Schema.Texts);

    public static Key Series { get; } = new("series", "The axes that get a curve each.", Schema.Texts);

    public static Key Panels { get; } = new("panels", "The axes that get a panel each.", Schema.Texts);

    public static Key Value { get; } = new("value", "The measure. The default is psnr.", MeasureName);

    public static Key Kind(string name) => new("kind", "Decides the other keys.", Schema.Choice(name), true);

    /// <summary>The <c>kind</c> of a figure or a claim, or null after adding a problem.</summary>
    public static string? ReadKind(Node node, IReadOnlyCollection<string> kinds, Problems problems)
    {
        if ((node as Mapping)?["kind"] is Scalar written)
            return Values.Choice(written, "kind", kinds, problems);
        problems.Add(node.Place, $"'kind' is missing. Choose from: {string.Join(", ", kinds)}.");
        return null;
    }
}
