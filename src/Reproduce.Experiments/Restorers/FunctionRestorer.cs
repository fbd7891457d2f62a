using Reproduce.Experiments.External.Workers;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Methods;

namespace Reproduce.Experiments.Restorers;

/// <summary>A function in Python or MATLAB, which is loaded once and then called for every solve.</summary>
internal sealed class FunctionRestorer(UserFunction function, IReadOnlyList<Parameter> parameters) : Restorer
{
    public override MethodKind Kind =>
        function.Spec.Language == WorkerLanguage.Python ? MethodKind.Python : MethodKind.Matlab;

    public override IReadOnlyList<Parameter> Parameters => parameters;

    public override string Code => function.Code;

    public override string Program => function.ToString();

    public override string Folder => function.Spec.Folder;

    public override IReadOnlyList<string> CodeFiles => function.CodeFiles;

    public override UserFunction Function => function;

    /// <summary>A parameter such as <c>weights: net.pt</c> names a file.</summary>
    public override IReadOnlyList<string> DataFiles(Call call)
    {
        IEnumerable<string> texts = call.Parameters
            .Where(parameter => parameter.Value.Type == ParameterType.Text)
            .OrderBy(parameter => parameter.Key, StringComparer.Ordinal)
            .Select(parameter => parameter.Value.Text);
        return NamedFiles.Among(texts, function.Spec.FullFolder);
    }

    public override void Prepare(IReadOnlyCollection<string> parameters, CancellationToken cancellation)
    {
        WorkerInfo loaded = function.Pool.Start(cancellation);
        IReadOnlyList<string> taken = loaded.ParameterNames ?? [];
        bool takesAny = loaded.TakesAnyParameter || loaded.ParameterNames is null;
        if (!takesAny && parameters.Except(taken).FirstOrDefault() is { } unknown)
        {
            string cure = Suggestion.Nearest(unknown, taken) is { } near ? $"Did you mean '{near}'?" : "Add it there.";
            throw new BadInputException($"{function} has no parameter '{unknown}'. {cure}");
        }

        if (loaded.RequiredNames.Except([.. parameters, "boundary", "report"]).FirstOrDefault() is { } missing)
            throw new BadInputException($"{function} needs the parameter '{missing}'. Give it a value in this entry.");
    }

    public override Answer Restore(Call call, Problem problem, IterationLog iterations)
    {
        WorkerAnswer answer = function.Pool.Restore(
            new(problem.Observed, problem.Kernel)
            {
                Boundary = problem.Boundary,
                Parameters = call.Parameters.ToDictionary(pair => pair.Key, pair => pair.Value.Typed),
                OnIterate = (iteration, seconds, estimate, objective) =>
                    iterations.Add(iteration, seconds, OnUnitScale(estimate, problem.Observed), objective),
                Cancellation = problem.Cancellation,
            }
        );
        try
        {
            Answer read = Answer.Read(answer.Result, problem.Observed, answer.Seconds, []);
            return read with { Iterations = answer.Iterations, Log = answer.Log, Imports = answer.Files };
        }
        catch (BadInputException error)
        {
            throw new CallFailedException($"The function's result cannot be used: {error.Message}", answer.Log);
        }
    }

    /// <summary>An iterate is read as the result is. An early one may be far off, and is then taken as it is.</summary>
    private static Image? OnUnitScale(Image? estimate, Image observed)
    {
        if (estimate is null)
            return null;
        if (estimate.Rows != observed.Rows || estimate.Columns != observed.Columns)
            throw new CallFailedException("The estimate given to report() does not have the shape of the observation.");
        try
        {
            return Answer.Read(new(estimate, Imaging.Formats.SampleType.Float64), observed, null, []).Image;
        }
        catch (BadInputException)
        {
            return estimate;
        }
    }
}
