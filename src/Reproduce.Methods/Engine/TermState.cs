using Reproduce.Imaging.Compute;
using Reproduce.Methods.Iteration;

namespace Reproduce.Methods.Engine;

/// <summary>The variables of one term during a solve, whatever its function.</summary>
internal sealed class TermState<TV>(Canvas<TV> canvas, Term term, double gamma, bool measuresValue)
    where TV : unmanaged, ILanes<TV>
{
    public Term Term => term;

    public Workspace<TV> Workspace => canvas.Workspace;

    /// <summary>Whether anyone wants the objective.</summary>
    public bool MeasuresValue => measuresValue;

    /// <summary>One for each image that the term's operator gives.</summary>
    public Constraint<TV>[] Constraints { get; } =
        [.. term.Stencils.Select(stencils => new Constraint<TV>(canvas.Workspace, stencils, term.Penalty, gamma))];

    public Region<TV> Region { get; } = new(canvas, term);
}
