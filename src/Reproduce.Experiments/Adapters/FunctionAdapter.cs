using Reproduce.Experiments.External.Workers;
using Reproduce.Imaging.Storage;

namespace Reproduce.Experiments.Adapters;

/// <summary>A function in Python or MATLAB, which is loaded once and then called for every solve.</summary>
internal sealed class FunctionAdapter(UserFunction function, IReadOnlyList<Parameter> parameters) : MethodAdapter
{
    public override MethodKind Kind =>
        function.Spec.Language == WorkerLanguage.Python ? MethodKind.Python : MethodKind.Matlab;

    public override IReadOnlyList<Parameter> Parameters => parameters;

    public override string CodeHash => function.CodeHash;

    public override string Program => function.ToString();

    public override string Folder => function.Spec.Folder;

    public override IReadOnlyList<string> CodeFiles => function.CodeFiles;

    public override UserFunction Function => function;

    public override IReadOnlyList<string> DataFiles(ParameterValues arguments) =>
        ReferencedFiles.NamedBy(arguments, FullFolder);

    protected override Restoration Invoke(Problem problem, ParameterValues arguments, SolveLog log)
    {
        WorkerResult answer = function.Pool.Restore(
            new(problem.Observed, problem.Kernel)
            {
                Boundary = problem.Boundary,
                Mask = problem.Mask,
                DataFiles = DataFiles(arguments),
                Parameters = arguments.ToDictionary(pair => pair.Key, pair => pair.Value.Typed),
                OnIterate = (iteration, seconds, estimate, objective) =>
                    log.Add(iteration, seconds, OnUnitScale(estimate, problem.Observed), objective),
                Cancellation = problem.Cancellation,
            }
        );
        log.Seconds = answer.Seconds;
        log.Output = answer.Log;
        log.Usage = answer.Usage;
        try
        {
            return new(ResultReader.ToUnit(answer.Result, problem.Observed, log), answer.Iterations ?? 0);
        }
        catch (BadInputException error)
        {
            throw new CallFailedException($"The function's result cannot be used: {error.Message}", answer.Log);
        }
    }

    /// <summary>Scales an iterate like a result. An early one that fits no common scale is left unscaled.</summary>
    private static Image? OnUnitScale(Image? estimate, Image observed)
    {
        if (estimate is null)
            return null;
        if (estimate.Rows != observed.Rows || estimate.Columns != observed.Columns)
            throw new CallFailedException("The estimate given to report() does not have the shape of the observation.");
        try
        {
            return ResultReader.ToUnit(new(estimate, SampleType.Float64), observed, new());
        }
        catch (BadInputException)
        {
            return estimate;
        }
    }
}
