using System.Text.Json.Nodes;

namespace Reproduce.Experiments.Yaml;

/// <summary>A key that a mapping may have. Lists of these drive both the readers and the JSON Schema.</summary>
/// <param name="Name">As written.</param>
/// <param name="Description">What an editor shows.</param>
/// <param name="Schema">The JSON Schema of its value.</param>
/// <param name="IsRequired">Whether the reader insists on it.</param>
internal sealed record Key(string Name, string Description, JsonNode Schema, bool IsRequired = false);
