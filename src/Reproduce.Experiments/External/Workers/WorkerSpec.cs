namespace Reproduce.Experiments.External.Workers;

internal enum WorkerLanguage
{
    Python,
    Matlab,
}

/// <summary>A user's Python or MATLAB function, and how to run it.</summary>
/// <param name="Language">Octave counts as MATLAB.</param>
/// <param name="File">The source file, absolute or relative to <paramref name="Folder"/>.</param>
/// <param name="Function">Null means <c>restore</c> in Python, and the file's name in MATLAB.</param>
/// <param name="Folder">The working directory.</param>
internal sealed record WorkerSpec(WorkerLanguage Language, string File, string? Function, string Folder)
{
    /// <summary>The interpreter with its options. Null means that of the active environment.</summary>
    public IReadOnlyList<string>? Interpreter { get; init; }

    /// <summary>The time limit of one call. Loading has none.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromHours(1);

    public int MaxWorkers { get; init; } = 1;

    public string FullFolder => Path.GetFullPath(Folder == "" ? "." : Folder);

    public string FullFile => Path.GetFullPath(File, FullFolder);

    public string FunctionName =>
        Function ?? (Language == WorkerLanguage.Python ? "restore" : Path.GetFileNameWithoutExtension(File));
}

/// <summary>What a worker reports after loading its function.</summary>
/// <param name="Version">Such as "Python 3.11.2, NumPy 1.24.2" or "Octave 7.3.0".</param>
/// <param name="Log">What was printed while loading.</param>
/// <param name="Usage">What loading used.</param>
internal sealed record WorkerInfo(string Version, string Log, Usage Usage)
{
    /// <summary>The function's parameters after the two arrays, or null if they cannot be determined.</summary>
    public IReadOnlyList<string>? ParameterNames { get; init; }

    /// <summary>The parameters that have no default.</summary>
    public IReadOnlyList<string> RequiredNames { get; init; } = [];

    /// <summary>Whether the function accepts any name, through <c>**kwargs</c> or a MATLAB struct.</summary>
    public bool TakesAnyParameter { get; init; }
}
