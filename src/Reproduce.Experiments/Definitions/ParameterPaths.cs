using Reproduce.Experiments.Adapters;

namespace Reproduce.Experiments.Definitions;

/// <summary>Resolves and checks the parameters of a user's method whose values may be paths.</summary>
/// <param name="adapter">The method.</param>
/// <param name="source">The value that names its code, such as that of <c>python</c> or <c>command</c>.</param>
/// <param name="notify">Told of a path that may not lead to the intended file.</param>
internal sealed class ParameterPaths(MethodAdapter adapter, Node source, Action<string> notify)
{
    private readonly ProgramPaths paths = new(source.Location.Folder, notify);

    /// <summary>The text that the method receives.</summary>
    public string Resolve(string parameter, Scalar value)
    {
        if (IsJoinedToFolder(parameter))
            return value.Text;

        // The files that a Python function opens are tracked, wherever they are.
        if (adapter.Kind != MethodKind.Python && paths.IsMissingFile(value) && !IsHashed(parameter, value))
        {
            notify($"{value.Location}: '{value.Text}' looks like a path, but there is no such file here. If the method "
                + "reads it from elsewhere, a change in it would go unseen, so list it under 'depends'.");
        }

        string rebased = paths.Rebase(value);
        if (adapter.Kind != MethodKind.Assembly || rebased == value.Text)
            return rebased;

        // A plug-in's only parameters of text are choices, which must keep their spelling.
        notify($"{value.Location}: a plug-in gets its choice '{value.Text}' as it is, so it may not find "
            + $"{value.AsPath}. Check which file it opens, and list that under 'depends'.");
        return value.Text;
    }

    /// <summary>In an argument such as <c>models/{file}</c>, the command says where the file is.</summary>
    private bool IsJoinedToFolder(string parameter) =>
        source.AsList.OfType<Scalar>()
            .Select(argument => argument.Text.Replace('\\', '/'))
            .Any(text => text.Contains($"/{{{parameter}}}", StringComparison.Ordinal) && text != $"./{{{parameter}}}");

    private bool IsHashed(string parameter, Scalar value) =>
        adapter
            .DataFiles(new Dictionary<string, ParameterValue> { [parameter] = new(value.Text) })
            .Concat(adapter.CodeFiles)
            .Any(file => Path.GetFileName(file) == Path.GetFileName(value.AsPath));
}
