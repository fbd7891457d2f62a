using Reproduce.Imaging.Compute;
using Reproduce.Imaging.Fourier;
using Reproduce.Methods.Operators;

namespace Reproduce.Methods.Engine;

/// <summary>Solves (Σ ρKᵀK) X = Σ Kᵀρ(Z − U), with one FFT pair for each unknown.</summary>
internal sealed class LinearStep<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly Plane<TV>[] pulls;
    private readonly StencilSum<TV>[] adjoints;
    private readonly Action<Band, int>[] writeRightSides;
    private readonly CoupledFilter<TV> inverse;

    public LinearStep(Workspace<TV> workspace, Constraint<TV>[] constraints, int unknowns)
    {
        pulls = [.. constraints.Select(constraint => constraint.Pull)];
        Spare = new Plane<TV>[unknowns];
        adjoints = new StencilSum<TV>[unknowns];
        writeRightSides = new Action<Band, int>[unknowns];
        foreach (int n in Enumerable.Range(0, unknowns))
        {
            Spare[n] = workspace.Plane();
            adjoints[n] = new(workspace, [.. constraints.Select(constraint => constraint.Stencils[n].Transposed)]);
            writeRightSides[n] = (band, row) => adjoints[n].Row(band, row, Spare[n][row]);
        }

        var matrix = new NormalMatrix(unknowns, workspace.Rows, workspace.Columns);
        foreach (Constraint<TV> constraint in constraints)
            matrix.Add(constraint.Stencils, constraint.Penalty);
        inverse = new CoupledFilter<TV>(workspace, matrix.Invert(workspace));
    }

    /// <summary>Where the next X will be. Until then it holds the X before the last solve.</summary>
    public Plane<TV>[] Spare { get; private set; }

    /// <summary>Returns the new X, and keeps the memory of <paramref name="previous"/> in exchange.</summary>
    public Plane<TV>[] Solve(Plane<TV>[] previous)
    {
        foreach (StencilSum<TV> adjoint in adjoints)
            adjoint.Load(pulls);
        Plane<TV>[] solution = Spare;
        inverse.Apply(solution, writeRightSides);
        Spare = previous;
        return solution;
    }
}
