namespace Reproduce.Experiments.Definitions;

/// <summary>How much of a solve's course, iteration by iteration, is needed. Each takes time to record.</summary>
internal enum Course
{
    None,

    /// <summary>The PSNR and RE of each iterate.</summary>
    Scores,

    /// <summary>Those, and the method's own objective.</summary>
    Objective,
}
