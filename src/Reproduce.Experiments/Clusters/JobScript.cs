using System.Runtime.InteropServices;

namespace Reproduce.Experiments.Clusters;

/// <summary>The script that each task of an array runs.</summary>
internal static class JobScript
{
    /// <summary>These choose the images and the Python, and <c>SBATCH_EXPORT=NONE</c> drops them.</summary>
    private static readonly string[] Carried = ["REPRODUCE_CACHE", "XDG_CACHE_HOME", "VIRTUAL_ENV", "CONDA_PREFIX"];

    public static string KeysPath(string folder, int shard) => Path.Combine(folder, $"shard-{shard}.keys");

    public static string For(IReadOnlyList<string> worker, string folder, IReadOnlyDictionary<string, string> variables)
    {
        // The runtime is in ROOT/shared/Microsoft.NETCore.App/VERSION.
        string dotnet = Quote(Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../..")));
        IEnumerable<string> exports = Carried
            .Where(variables.ContainsKey)
            .Select(name => $"export {name}={Quote(variables[name])}\n");

        // Each line of the reports begins on a new one, in case the shard was killed in the middle of the last.
        return $$"""
            #!/bin/sh
            shard={{Quote(Path.Combine(folder, "shard-"))}}$SLURM_ARRAY_TASK_ID
            printf '\n{"Started":true}\n' >> "$shard.done"
            [ -n "$DOTNET_ROOT" ] || [ ! -d {{dotnet}} ] || export DOTNET_ROOT={{dotnet}}
            {{string.Concat(exports)}}cd {{Quote(Environment.CurrentDirectory)}} &&
              {{string.Join(' ', worker.Select(Quote))}} "$shard.keys"
            code=$?
            printf '\n{"ExitCode":%d}\n' $code >> "$shard.done"
            exit $code

            """;
    }

    private static string Quote(string word) => "'" + word.Replace("'", "'\\''", StringComparison.Ordinal) + "'";
}
