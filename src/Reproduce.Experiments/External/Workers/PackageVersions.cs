namespace Reproduce.Experiments.External.Workers;

/// <summary>The versions of an interpreter and its packages, by name.</summary>
internal static class PackageVersions
{
    private const string LinePrefix = "package ";
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(20);

    /// <summary>Reads a name, a space and a version.</summary>
    public static KeyValuePair<string, string> Split(string line) =>
        line.Trim().Split(' ', 2) is [var name, var version] ? new(name, version) : new(line, "");

    /// <summary>Asks a function's Python what it has installed now. That imports no package or user's code.</summary>
    /// <returns>Null if the interpreter does not answer.</returns>
    public static Dictionary<string, string>? OfPython(
        WorkerSpec spec,
        IEnumerable<string> names,
        CancellationToken cancellation
    )
    {
        try
        {
            using var folder = ScratchFolder.Create();
            WorkerScripts.WriteTo(folder);
            IReadOnlyList<string> python = Interpreters.Find(spec, Environment.GetEnvironmentVariable);
            string[] command = [.. python, folder.PathOf("reproduce_packages.py"), .. names];
            IEnumerable<string> lines = ChildProcess
                .Run(command, spec.FullFolder, TimeLimit, cancellation)
                .Output.Split('\n')
                .Where(line => line.StartsWith(LinePrefix, StringComparison.Ordinal));
            var found = lines.Select(line => Split(line[LinePrefix.Length..])).ToDictionary();
            return found.Count > 0 ? found : null;
        }
        catch (MethodFailedException)
        {
            return null;
        }
    }
}
