namespace Reproduce.Experiments.External.Workers;

internal enum WorkerLanguage
{
    Python,
    Matlab,
}

/// <summary>A user's function, and how it is run.</summary>
/// <param name="Language">What it is written in. Octave counts as MATLAB.</param>
/// <param name="File">Its file, relative to <paramref name="Folder"/> unless the path is full.</param>
/// <param name="Function">Its name: by default <c>restore</c> in Python, and the file's name in MATLAB.</param>
/// <param name="Folder">Where it runs.</param>
internal sealed record WorkerSpec(WorkerLanguage Language, string File, string? Function, string Folder)
{
    /// <summary>The program that runs it, with any options. Null means the active environment's.</summary>
    public IReadOnlyList<string>? Interpreter { get; init; }

    /// <summary>How long one call may take. Loading has no limit.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromHours(1);

    public int MaxWorkers { get; init; } = 1;

    public string FullFolder => Path.GetFullPath(Folder == "" ? "." : Folder);

    public string FullFile => Path.GetFullPath(File, FullFolder);

    public string FunctionName =>
        Function ?? (Language == WorkerLanguage.Python ? "restore" : Path.GetFileNameWithoutExtension(File));
}
