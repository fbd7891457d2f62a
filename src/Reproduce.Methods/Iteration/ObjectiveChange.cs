namespace Reproduce.Methods.Iteration;

/// <summary>The stopping test that the objective has changed by less than tolerance times its previous size.</summary>
internal sealed class ObjectiveChange(double tolerance)
{
    private double? previous;

    /// <summary>Call it once for each estimate. The first never passes.</summary>
    public Progress Judge(double objective)
    {
        bool hasSettled = previous is double before && Math.Abs(objective - before) < tolerance * Math.Abs(before);
        previous = objective;
        return hasSettled ? Progress.Settled : Progress.Moving;
    }
}
