using Reproduce.Imaging.IO;
using Reproduce.Imaging.Numerics;

namespace Reproduce.Experiments.Adapters;

/// <summary>
/// One interface to every kind of method: built-in, C# plug-in, command, Python or MATLAB function, or folder of
/// results. Every solve, in an experiment or not, goes through <see cref="Restore"/>.
/// </summary>
internal abstract class MethodAdapter
{
    /// <summary>A mean square above this (a PSNR below −1000 dB) means that the method diverged.</summary>
    private const double MaxMeanSquare = 1e100;

    public abstract MethodKind Kind { get; }

    public abstract IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>Hash of the method's code and of the files that all its results depend on.</summary>
    public abstract string CodeHash { get; }

    /// <summary>The files that <see cref="CodeHash"/> covers. A solve fails if one of them changes.</summary>
    public virtual IReadOnlyList<string> CodeFiles => [];

    /// <summary>Null for a user's method.</summary>
    public virtual BuiltInMethod? BuiltIn => null;

    /// <summary>The Python or MATLAB function behind the method, if any. Its imports count as its code.</summary>
    public virtual UserFunction? Function => null;

    /// <summary>Whether 3, 3.0, true and "3" are different arguments, as they are to a Python function.</summary>
    public bool TakesTypedValues => Function is not null;

    /// <summary>Describes the user's code that the method runs. Null for a built-in method.</summary>
    public virtual string? Program => null;

    /// <summary>The folder that the method's relative paths start from.</summary>
    public virtual string Folder => "";

    public string FullFolder => Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Combine(".", Folder)));

    /// <summary>Whether the result depends on the name of the input, and not only on its pixels.</summary>
    public virtual bool DependsOnInputName => false;

    /// <summary>The adapter to use for the input with this id, as <c>export</c> names it.</summary>
    public virtual MethodAdapter ForInput(string inputId) => this;

    /// <summary>Relative time per pixel. OGSATVLp under a small blur is 1.</summary>
    public virtual double CostUnder(Kernel blur) => 1;

    /// <summary>The files that one call refers to, beyond <see cref="CodeFiles"/>.</summary>
    public virtual IReadOnlyList<string> DataFiles(ParameterValues arguments) => [];

    /// <summary>A notice about the files of results that belong to none of these inputs, if there are any.</summary>
    public virtual string? DescribeUnusedFiles(IEnumerable<string> inputIds) => null;

    /// <summary>Runs the method once and checks its result. The time and any output go into the log.</summary>
    /// <exception cref="CallFailedException">The method threw, or its result is unusable.</exception>
    public Restoration Restore(Problem problem, ParameterValues arguments, SolveLog log)
    {
        if (arguments.Values.Contains(ParameterValue.Mask))
        {
            Image mask = problem.Observed.Map(pixel => pixel is 0 or 1 ? 0 : 1);
            problem = problem.With(problem.Observer, problem.ObjectiveObserver, problem.Cancellation, mask);
        }

        // Rows and keys keep a ~/ as it was written, so that they do not depend on the user.
        var passed = arguments
            .Where(pair => pair.Value != ParameterValue.Mask)
            .ToDictionary(pair => pair.Key, pair => pair.Value with { Text = HomeFolder.Expand(pair.Value.Text) });
        Restoration restoration = CallFailedException.Wrap(() => Invoke(problem, passed, log), problem.Cancellation);
        Image result = restoration.Image;
        Image observed = problem.Observed;
        if (result.Rows != observed.Rows || result.Columns != observed.Columns)
        {
            throw new CallFailedException(
                $"The result has the wrong shape: {result.Rows} rows by {result.Columns} columns, "
                    + $"where the input has {observed.Rows} by {observed.Columns}.",
                log.Output
            );
        }

        return Sums.Dot(result.Pixels, result.Pixels) / result.Pixels.Length < MaxMeanSquare
            ? restoration
            : throw new CallFailedException("The result has NaN, infinite or enormous pixels.", log.Output);
    }

    protected abstract Restoration Invoke(Problem problem, ParameterValues arguments, SolveLog log);
}
