using System.Text.Json.Nodes;
using Reproduce.Experiments.Yaml;
using Reproduce.Methods;

namespace Reproduce.Experiments.Definitions;

/// <summary>The JSON Schema of definitions, from the same key lists as the reader.</summary>
internal static class DefinitionSchema
{
    public const string FileName = "definition.schema.json";

    public static string Generate()
    {
        JsonNode value = Schema.Reference("value"), range = Schema.Of(Values.RangeKeys);

        // A definition that extends another may leave out anything.
        JsonObject root = Schema.Of(Keys.Definition.Select(key => key with { IsRequired = false }));
        root.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        root.Insert(1, "title", "An experiment for reproduce");
        root["anyOf"] = new JsonArray(
            Requires("extends"),
            Requires([.. Keys.Definition.Where(key => key.IsRequired).Select(key => key.Name)])
        );
        root["definitions"] = new JsonObject
        {
            ["sweep"] = Schema.OneOrMore(Schema.AnyOf(Schema.Number, range)),
            ["value"] = Schema.AnyOf(
                Schema.OneOrMore(Schema.AnyOf(Schema.Text, range)),
                Schema.Of(Keys.Tune),
                Schema.Of(
                    [
                        new(
                            "by",
                            "The axis, or two, whose values are the other keys here.",
                            Schema.OneOrMore(Schema.Choice(Columns.OfCase)),
                            IsRequired: true
                        ),
                    ],
                    value.DeepClone()
                )
            ),
            ["where"] = Schema.Of([], Schema.Texts),
            ["method"] = Schema.AnyOf([
                Schema.Choice(BuiltInMethods.All.Select(method => method.Name)),
                .. BuiltInMethods.All.Select(method =>
                    Schema.Of([
                        new("name", method.Summary, Schema.Choice(method.Name), IsRequired: true),
                        Keys.Method.Single(key => key.Name == "label"),
                        .. method.Method.Parameters.Select(parameter => new Key(
                            parameter.Name,
                            $"{parameter.Description} It takes {parameter.Accepts}; the default is {parameter.Default}.",
                            value
                        )),
                    ])
                ),
                .. ((string[])["command", "assembly"]).Select(own =>
                    Schema.Of(Keys.Method.Select(key => key.Name == own ? key with { IsRequired = true } : key), value.DeepClone())
                ),
            ]),
            ["table"] = Schema.Of(OutputKeys.Table),
            ["figure"] = Schema.AnyOf(OutputKeys.Figures.Values.Select(keys => Schema.Of(keys))),
            ["claim"] = Schema.AnyOf(OutputKeys.Claims.Values.Select(keys => Schema.Of(keys))),
        };
        return root.ToJsonString(Json.Readable) + "\n";
    }

    private static JsonObject Requires(params string[] keys) =>
        new() { ["required"] = new JsonArray([.. keys.Select(key => (JsonNode)key)]) };
}
