using Reproduce.Experiments.Yaml;
using Reproduce.Methods;

namespace Reproduce.Experiments.Definitions;

/// <summary>Applies <c>--set KEY=VALUE</c>, where KEY is a key of the definition, a parameter of any method that has it, or <c>METHOD.PARAMETER</c>.</summary>
internal static class Overrides
{
    public static List<Document> Apply(List<Document> documents, IEnumerable<string> options, Problems problems, string workingFolder = "")
    {
        foreach (string option in options)
        {
            var place = new Place($"--set {option}", 0, 0, workingFolder);
            if (option.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } text])
            {
                problems.Add(place, "write it as KEY=VALUE, such as noise=0.4 or itv.mu=20.");
            }
            else if (NodeReader.Parse(text, place, problems) is { } value && documents.Count > 0)
            {
                List<Document?> changed = documents.ConvertAll(document =>
                    Change(document.Root, new(place, name), value) is { } root
                        ? document with
                        {
                            Root = root,
                            Overrides = [.. document.Overrides, option],
                        }
                        : null
                );
                if (changed.TrueForAll(document => document is null))
                    problems.Add(
                        place,
                        $"no key or parameter is called '{name}'. {Suggestion.For(name, documents.SelectMany(document => Settable(document.Root)))}"
                    );
                documents = [.. changed.Zip(documents, (after, before) => after ?? before)];
            }
        }

        return documents;
    }

    private static Mapping? Change(Mapping root, Scalar key, Node value)
    {
        if (TopKeys().Contains(key.Text))
            return root.With(key, value);
        int dot = key.Text.LastIndexOf('.');
        (string? method, string parameter) = (dot < 0 ? null : key.Text[..dot], key.Text[(dot + 1)..]);
        bool Takes(Node node) =>
            node is Mapping entry
            && (
                method is null ? ParametersOf(entry).Contains(parameter) : method == entry.TextOf("name") || method == entry.TextOf("label")
            );
        List<Node> methods = Document.MethodsOf(root);
        return methods.Exists(Takes)
            ? root.With(
                key with
                {
                    Text = "methods",
                },
                new Sequence(
                    key.Place,
                    methods.ConvertAll(node => Takes(node) ? ((Mapping)node).With(key with { Text = parameter }, value) : node)
                )
            )
            : null;
    }

    private static IEnumerable<string> TopKeys() => Keys.Definition.Select(key => key.Name).Where(name => name != "extends");

    private static IEnumerable<string> ParametersOf(Mapping entry) =>
        BuiltInMethods.Find(entry.TextOf("name") ?? "")?.Method.Parameters.Select(parameter => parameter.Name)
        ?? entry.Entries.Select(pair => pair.Key.Text);

    private static IEnumerable<string> Settable(Mapping root) =>
        TopKeys()
            .Concat(
                Document
                    .MethodsOf(root)
                    .OfType<Mapping>()
                    .SelectMany(entry =>
                        ParametersOf(entry).SelectMany(parameter => (string[])[parameter, $"{entry.TextOf("name")}.{parameter}"])
                    )
            );
}
