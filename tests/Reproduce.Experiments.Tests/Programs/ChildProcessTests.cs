using Reproduce.Experiments.External;
using static Reproduce.Experiments.Tests.Programs.WorkerBench;

namespace Reproduce.Experiments.Tests.Programs;

public sealed class ChildProcessTests : IDisposable
{
    private const string Orphan = "(setsid sleep 200 > /dev/null 2>&1 & echo $! > c; mv c child)";

    private readonly TempFolder folder = new("it's ");

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("sleep 200", 2, null)]
    [InlineData("exit 130", 200, 130)]
    public void A_child_without_a_parent_is_ended_at_the_limit_and_after_an_interrupt(string end, int limit, int? code)
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        Assert.Equal(code, Shell($"{Orphan}; {end}", limit, default).ExitCode);
        Await(() => HasEnded(folder.Read("child")));
    }

    [SkippableFact]
    public async Task Cancelling_ends_such_a_child_but_not_another_programs()
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        using var stop = new CancellationTokenSource();
        Task run = Task.Run(() => Shell($"{Orphan}; sleep 200", 200, stop.Token));
        Await(() => File.Exists(folder.PathOf("child")));
        using var other = ProcessFamily.Start(["sleep", "200"], folder.Root, null);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run);
        Await(() => HasEnded(folder.Read("child")));
        Assert.Null(other.ExitCode);
        other.End();
    }

    [Fact]
    public void A_scratch_folder_avoids_an_apostrophe_and_may_be_gone_already()
    {
        using var scratch = ScratchFolder.Create(folder.Root);
        Assert.DoesNotContain("'", scratch.Root);
        File.WriteAllText(scratch.PathOf("input"), "");
        scratch.Dispose();
        Assert.False(Directory.Exists(scratch.Root));

        using var plain = new TempFolder();
        using var inside = ScratchFolder.Create(plain.Root);
        Assert.StartsWith(plain.Root, inside.Root);
    }

    private Finished Shell(string script, int seconds, CancellationToken cancellation) =>
        ChildProcess.Run(["sh", "-c", script], folder.Root, TimeSpan.FromSeconds(seconds), cancellation);
}
