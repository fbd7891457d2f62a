namespace Reproduce.Experiments.External.Workers;

/// <summary>Finds the Python, MATLAB or Octave executable for a worker, and builds its command line.</summary>
internal static class Interpreters
{
    /// <summary>The interpreter that the definition names, or else that of the active environment.</summary>
    /// <exception cref="MethodFailedException">None is installed.</exception>
    public static IReadOnlyList<string> Find(
        WorkerSpec spec,
        Func<string, string?> getVariable,
        Platform? platform = null
    )
    {
        platform ??= Platform.Current;
        if (spec.Interpreter is [string named, ..])
            return [platform.FindProgram(named, spec.FullFolder) ?? named, .. spec.Interpreter.Skip(1)];

        bool isPython = spec.Language == WorkerLanguage.Python;
        IEnumerable<string[]> installed = isPython ? Pythons(platform, getVariable) : Matlabs(platform, getVariable);
        string missing = isPython ? "Neither python3 nor python" : "Neither MATLAB nor Octave";
        return installed.FirstOrDefault()
            ?? throw new MethodFailedException($"{missing} is on the PATH. Install one, or name the interpreter.");
    }

    public static string[] Command(
        WorkerLanguage language,
        IReadOnlyList<string> interpreter,
        ScratchFolder scripts,
        Platform? platform = null
    )
    {
        if (language == WorkerLanguage.Python)
            return [.. interpreter, scripts.PathOf("reproduce_worker.py")];
        string code = $"addpath('{scripts.Root.Replace("'", "''", StringComparison.Ordinal)}'); reproduce_worker";
        bool Mentions(string name) =>
            interpreter.Any(word => Path.GetFileName(word).Contains(name, StringComparison.OrdinalIgnoreCase));
        if (!Mentions("matlab") || Mentions("octave"))
            return [.. interpreter, "--no-history", "--no-window-system", "--quiet", "--eval", code];

        // On Windows matlab.exe only starts MATLAB. It needs -wait to stay until the end and give the exit code.
        bool needsWait = (platform ?? Platform.Current).IsWindows && !interpreter.Contains("-wait");
        return needsWait ? [.. interpreter, "-wait", "-batch", code] : [.. interpreter, "-batch", code];
    }

    /// <summary>The commands that start Python, in order of preference.</summary>
    private static IEnumerable<string[]> Pythons(Platform platform, Func<string, string?> getVariable)
    {
        string[] layouts = platform.IsWindows ? ["Scripts/python.exe", "python.exe"] : ["bin/python"];
        string?[] environments = [getVariable("VIRTUAL_ENV"), getVariable("CONDA_PREFIX")];
        IEnumerable<string> active = environments
            .Where(root => !string.IsNullOrEmpty(root))
            .SelectMany(root => layouts.Select(layout => platform.FindProgram(layout, root!)))
            .OfType<string>();
        IEnumerable<string> OnPath(params string[] names) =>
            names.SelectMany(name => platform.FindOnPath(name, getVariable("PATH")));
        if (!platform.IsWindows)
            return active.Concat(OnPath("python3", "python")).Select(Alone);

        // The stub comes last, and is not left out, because it prints how to install Python.
        ILookup<bool, string> isStub = OnPath("python", "python3").ToLookup(IsStoreStub);
        return
        [
            .. active.Concat(isStub[false]).Select(Alone),
            .. OnPath("py").Select(launcher => new[] { launcher, "-3" }),
            .. isStub[true].Select(Alone),
        ];
    }

    /// <summary>MATLAB on the PATH, then the installed releases from the newest on, then Octave.</summary>
    private static IEnumerable<string[]> Matlabs(Platform platform, Func<string, string?> getVariable)
    {
        IEnumerable<string> OnPath(string name) => platform.FindOnPath(name, getVariable("PATH"));
        string[] releases = Directory.Exists(platform.ApplicationsFolder)
            ? Directory.GetDirectories(platform.ApplicationsFolder, "MATLAB_*.app")
            : [];
        IEnumerable<string> installed = releases
            .OrderDescending(StringComparer.Ordinal)
            .Select(release => platform.FindProgram("bin/matlab", release))
            .OfType<string>();
        return OnPath("matlab").Concat(installed).Concat(OnPath("octave-cli")).Concat(OnPath("octave")).Select(Alone);
    }

    /// <summary><c>WindowsApps\python.exe</c> only opens the Store, until Python is installed from it.</summary>
    private static bool IsStoreStub(string python) =>
        new FileInfo(python).Directory is { } folder
        && folder.Name.Equals("WindowsApps", StringComparison.OrdinalIgnoreCase)
        && !folder.EnumerateDirectories("PythonSoftwareFoundation.*").Any();

    private static string[] Alone(string program) => [program];
}
