using Reproduce.Experiments.External.Workers;

namespace Reproduce.Experiments.Solving;

/// <summary>
/// Finds the files that an import, or a call of a MATLAB function, could resolve to. Any change among them may change
/// the code that runs, although no loaded file was edited.
/// </summary>
internal sealed class ModuleSearch(WorkerSpec spec, IEnumerable<string> modules)
{
    private readonly HashSet<string> names = [.. modules];

    private bool IsPython => spec.Language == WorkerLanguage.Python;

    /// <summary>The user's folders on PYTHONPATH or its equivalent, except those that are always searched.</summary>
    public IEnumerable<string> FoldersOfEnvironment()
    {
        string[] variables = IsPython ? ["PYTHONPATH"] : ["MATLABPATH", "OCTAVE_PATH"];
        return variables
            .SelectMany(variable => Environment.GetEnvironmentVariable(variable)?.Split(Path.PathSeparator) ?? [])
            .Select(entry => Path.TrimEndingDirectorySeparator(Path.GetFullPath(entry, spec.FullFolder)))
            .Where(folder => !folder.Split('/', '\\').Any(part => part is "site-packages" or "dist-packages"))
            .Except([Path.TrimEndingDirectorySeparator(spec.FullFolder), Path.GetDirectoryName(spec.FullFile)!]);
    }

    /// <summary>The modules and packages in a folder that have one of the names, as relative paths.</summary>
    public IEnumerable<string> CandidatesIn(string folder) =>
        FolderListing
            .Matching(Path.Combine(folder, "*"))
            .Where(entry => names.Contains(entry.Name.TrimStart('+', '@').Split('.')[0]))
            .Select(entry => IsPython ? PythonModule(entry.Name, entry.Path) : MatlabFunction(entry.Name))
            .OfType<string>();

    private static string? PythonModule(string name, string path)
    {
        if (!Directory.Exists(path))
            return Path.GetExtension(name) is ".py" or ".pyc" or ".so" or ".pyd" ? name : null;
        if (File.Exists(Path.Combine(path, "__init__.py")))
            return $"{name}/__init__.py";

        // Any folder is a namespace package, but one without code is more likely to hold data or results.
        return FolderListing.Matching(Path.Combine(path, "*.py")).Count > 0 ? name : null;
    }

    private static string? MatlabFunction(string name) =>
        name[0] is '+' or '@' || Path.GetExtension(name) is ".m" or ".p" or ".mlx" or ".oct" or ['.', 'm', 'e', 'x', ..]
            ? name
            : null;
}
