using System.Text.Json.Nodes;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Yaml;

/// <summary>Pieces of JSON Schema.</summary>
internal static class Schema
{
    public static JsonNode Text => new JsonObject { ["type"] = new JsonArray("string", "number", "boolean") };

    /// <summary>A number, or text such as <c>2/3</c>, <c>1e-5</c> or <c>30%</c>.</summary>
    public static JsonNode Number =>
        new JsonObject { ["type"] = new JsonArray("number", "string"), ["pattern"] = "^[-+0-9.eE/% ]+$" };

    public static JsonNode Flag => new JsonObject { ["type"] = "boolean" };

    public static JsonNode Texts => OneOrMore(Text);

    public static JsonNode Choice(params IEnumerable<string> choices) =>
        new JsonObject { ["enum"] = new JsonArray([.. choices.Select(choice => (JsonNode)choice)]) };

    public static JsonNode Reference(string name) => new JsonObject { ["$ref"] = "#/definitions/" + name };

    public static JsonNode AnyOf(params IEnumerable<JsonNode> options) =>
        new JsonObject { ["anyOf"] = new JsonArray([.. options.Select(option => option.DeepClone())]) };

    public static JsonNode ListOf(JsonNode item) => new JsonObject { ["type"] = "array", ["items"] = item.DeepClone() };

    public static JsonNode OneOrMore(JsonNode item) => AnyOf(item, ListOf(item));

    public static JsonObject Of(IEnumerable<Key> keys, JsonNode? others = null)
    {
        JsonObject properties = [];
        foreach (Key key in keys)
        {
            properties[key.Name] = key.Schema.DeepClone();
            properties[key.Name]!["description"] = key.Description;
        }

        return new()
        {
            ["type"] = "object",
            ["properties"] = properties,
            ["required"] = new JsonArray([.. keys.Where(key => key.IsRequired).Select(key => (JsonNode)key.Name)]),
            ["additionalProperties"] = others ?? false,
        };
    }

    /// <summary>A node as JSON, with the scalars that are written as numbers or booleans typed so.</summary>
    public static JsonNode ToJson(Node node)
    {
        if (node is Sequence sequence)
            return new JsonArray([.. sequence.Items.Select(ToJson)]);
        if (node is Scalar scalar)
            return Typed(scalar);

        JsonObject members = [];
        foreach ((Scalar key, Node value) in ((Mapping)node).Entries)
            members[key.Text] = ToJson(value);
        return members;
    }

    private static JsonNode Typed(Scalar scalar)
    {
        if (scalar.IsQuoted)
            return scalar.Text;
        if (scalar.Text is "true" or "false")
            return scalar.Text == "true";
        if (Numbers.TryParse(scalar.Text, out double number) && Numbers.Format(number) == scalar.Text)
            return number;
        return scalar.Text;
    }
}
