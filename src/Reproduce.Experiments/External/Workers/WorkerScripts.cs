using System.Reflection;

namespace Reproduce.Experiments.External.Workers;

/// <summary>The Python and MATLAB files that workers run, which are resources of this assembly.</summary>
internal static class WorkerScripts
{
    private const string Prefix = "Workers.";

    public static void WriteTo(ScratchFolder folder)
    {
        Assembly assembly = typeof(WorkerScripts).Assembly;
        foreach (string name in assembly.GetManifestResourceNames())
        {
            if (!name.StartsWith(Prefix, StringComparison.Ordinal))
                continue;
            using Stream script = assembly.GetManifestResourceStream(name)!;
            using FileStream file = File.Create(folder.PathOf(name[Prefix.Length..]));
            script.CopyTo(file);
        }
    }
}
