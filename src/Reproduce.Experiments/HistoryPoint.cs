namespace Reproduce.Experiments;

/// <summary>One iteration of a solve. What the method did not report is NaN.</summary>
/// <param name="Iteration">Counted from 1.</param>
/// <param name="Seconds">The method's time so far, without the time that scoring took.</param>
/// <param name="Psnr">Of the estimate.</param>
/// <param name="Re">Of the estimate.</param>
/// <param name="Objective">The method's own.</param>
internal readonly record struct HistoryPoint(int Iteration, double Seconds, double Psnr, double Re, double Objective);
