using Reproduce.Methods;

namespace Reproduce.Experiments.External.Workers;

/// <summary>Finds the program that runs a worker, and words its command.</summary>
internal static class Interpreters
{
    /// <summary>The one that was named, or else the active environment's.</summary>
    /// <exception cref="MethodFailedException">There is none.</exception>
    public static IReadOnlyList<string> Find(WorkerSpec spec, Func<string, string?> variable)
    {
        if (spec.Interpreter is [string named, ..])
        {
            string local = Path.GetFullPath(named, spec.FullFolder);
            return [File.Exists(local) ? local : named, .. spec.Interpreter.Skip(1)];
        }

        bool python = spec.Language == WorkerLanguage.Python;
        IEnumerable<string> places = python ? Pythons(variable) : OnPath(["matlab", "octave-cli", "octave"], variable);
        if (places.FirstOrDefault(File.Exists) is { } found)
            return [found];
        string missing = python ? "Neither python3 nor python" : "Neither MATLAB nor Octave";
        throw new MethodFailedException($"{missing} is on the PATH. Install one, or name the interpreter.");
    }

    public static string[] Command(WorkerLanguage language, IReadOnlyList<string> interpreter, ScratchFolder scripts)
    {
        if (language == WorkerLanguage.Python)
            return [.. interpreter, scripts.PathOf("reproduce_worker.py")];
        string code = $"addpath('{scripts.Root.Replace("'", "''", StringComparison.Ordinal)}'); reproduce_worker";
        return interpreter.Any(word => IsCalled(word, "matlab")) && !interpreter.Any(word => IsCalled(word, "octave"))
            ? [.. interpreter, "-batch", code]
            : [.. interpreter, "--no-history", "--no-window-system", "--quiet", "--eval", code];
    }

    private static bool IsCalled(string word, string name) =>
        Path.GetFileName(word).Contains(name, StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<string> Pythons(Func<string, string?> variable)
    {
        string[] inside = OperatingSystem.IsWindows() ? [@"Scripts\python.exe", "python.exe"] : ["bin/python"];
        string?[] environments = [variable("VIRTUAL_ENV"), variable("CONDA_PREFIX")];

        // On Windows, python3 is often only a link to the Store.
        string[] names = OperatingSystem.IsWindows() ? ["python", "python3"] : ["python3", "python"];
        return environments
            .Where(root => !string.IsNullOrEmpty(root))
            .SelectMany(root => inside.Select(path => Path.GetFullPath(Path.Combine(root!, path))))
            .Concat(OnPath(names, variable));
    }

    private static IEnumerable<string> OnPath(string[] names, Func<string, string?> variable)
    {
        string[] folders = (variable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        string ending = OperatingSystem.IsWindows() ? ".exe" : "";
        return names.SelectMany(name => folders.Select(place => Path.GetFullPath(Path.Combine(place, name + ending))));
    }
}
