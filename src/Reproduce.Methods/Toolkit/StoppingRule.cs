namespace Reproduce.Methods.Toolkit;

/// <summary>What must change by less than the tolerance, in one iteration, for a solve to stop.</summary>
public enum StoppingRule
{
    /// <summary>The estimate: ‖F − F_old‖ &lt; tolerance·‖F‖.</summary>
    Estimate,

    /// <summary>The objective, relative to its previous value.</summary>
    Objective,
}
