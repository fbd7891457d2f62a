using System.Diagnostics;

namespace Reproduce.Experiments.External;

/// <summary>
/// Kills a <see cref="ProcessTree"/> if this process dies first, as by <c>kill -9</c> or a closed terminal. A shell
/// waits for its input pipe to close, kills the tree and removes its scratch folder. Windows has a job object for it.
/// </summary>
internal sealed class OrphanGuard : IDisposable
{
    /// <summary>A parent is killed before its children, or a process pool would replace them.</summary>
    private const string Script = """
        trap '' HUP INT QUIT TERM
        exec > /dev/null 2>&1
        kill_tree() {
          set -- "$1" $(pgrep -P "$1")
          kill -9 "$1"
          shift
          for child; do kill_tree "$child"; done
        }
        read -r nothing
        kill_tree "$1"
        for orphan in $(grep -l "$2" /proc/[0-9]*/environ | cut -d / -f 3); do kill_tree "$orphan"; done
        rm -rf "$3"
        """;

    private readonly Process shell;

    private OrphanGuard(string[] command) =>
        shell = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardInput = true })!;

    /// <summary>Dispose of the guard when the tree's root exits, since its process ID may be reused.</summary>
    public static IDisposable Start(ProcessTree tree, ScratchFolder folder) =>
        OperatingSystem.IsWindows() ? new WindowsJob(tree.Id) : new OrphanGuard(ShellCommand(tree, folder));

    public static string[] ShellCommand(ProcessTree tree, ScratchFolder folder) =>
        ["/bin/sh", "-c", Script, "reproduce-guard", $"{tree.Id}", tree.Marker, folder.Root];

    public void Dispose()
    {
        shell.Kill();
        shell.StandardInput.Dispose();
        shell.Dispose();
    }
}
