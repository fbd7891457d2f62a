using Reproduce.Experiments.Definitions;
using Reproduce.Imaging.Scoring;

namespace Reproduce.Experiments.Results;

/// <summary>The rows of one experiment with their columns, solved or only planned.</summary>
/// <param name="Rows">In the order of <c>runs.csv</c>.</param>
/// <param name="Parameters">The parameters of all methods, with those that the definition sets first.</param>
/// <param name="Listed">The measures under <c>metrics</c>, or else the standard three.</param>
/// <param name="Quality">All the measures of quality that the rows have: the standard three, then any others.</param>
internal sealed record RowSet(
    IReadOnlyList<Row> Rows,
    IReadOnlyList<string> Parameters,
    IReadOnlyList<Measure> Listed,
    IReadOnlyList<Measure> Quality
)
{
    /// <summary>What each parameter of a built-in method or a plug-in accepts, by the method's label.</summary>
    public IReadOnlyList<ParameterLimits> Limits { get; init; } = [];

    /// <summary>What the provenance says of the clean images. Empty for planned rows.</summary>
    public IReadOnlyList<ImageProvenance> Images { get; init; } = [];

    /// <summary>The same for the images that searches name with <c>on</c>.</summary>
    public IReadOnlyList<ImageProvenance> TrainingImages { get; init; } = [];

    /// <summary>The columns that identify a case, except any that a parameter of the same name replaces.</summary>
    public IReadOnlyList<string> CaseAxes { get; } = [.. RunColumns.OfCase.Except(Parameters)];

    public IReadOnlyList<Measure> AllMeasures { get; } = [.. Quality, Measures.Iterations, Measures.Seconds];

    public Measure? FindMeasure(string name) => AllMeasures.FirstOrDefault(measure => measure.Name == name);
}
