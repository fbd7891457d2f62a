using Reproduce.Methods;

namespace Reproduce.Experiments.Restorers;

/// <summary>An assembly in a dry run, which runs no one's code. Its true parameters and keys are unknown.</summary>
internal sealed class UnloadedAssembly(string written, string hash, IReadOnlyList<Parameter> parameters) : Restorer
{
    public override MethodKind Kind => MethodKind.Assembly;

    public override IReadOnlyList<Parameter> Parameters => parameters;

    public override string Code => hash;

    public override string Program => AssemblyRestorer.Describe(written);

    public override Answer Restore(Call call, Problem problem, IterationLog iterations) =>
        throw new InvalidOperationException("A dry run solves nothing.");
}
