using Reproduce.Imaging;
using Reproduce.Methods;

namespace Reproduce.Experiments.Restorers;

/// <summary>A method as the runner sees it, whoever wrote it and in whatever language.</summary>
internal abstract class Restorer
{
    public abstract MethodKind Kind { get; }

    public abstract IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>A hash of its code, and of the files that all of its results depend on.</summary>
    public abstract string Code { get; }

    /// <summary>What it runs, in words, if it is not built in.</summary>
    public virtual string? Program => null;

    /// <summary>Where its paths start.</summary>
    public virtual string Folder => "";

    public string FullFolder => Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Combine(".", Folder)));

    /// <summary>The files that <see cref="Code"/> covers. A solve fails if one of them changes.</summary>
    public virtual IReadOnlyList<string> CodeFiles => [];

    /// <summary>Its time for each pixel, where OGSATVLp's under a small blur is 1.</summary>
    public virtual double CostUnder(Kernel blur) => 1;

    /// <summary>The function that it calls, whose imports count as its code too.</summary>
    public virtual UserFunction? Function => null;

    /// <summary>What <see cref="Code"/> was in the first release, if its results can be trusted.</summary>
    public virtual string? FirstReleaseCode(Call call) => null;

    /// <summary>The further files that one call names, through its parameters or its case.</summary>
    public virtual IReadOnlyList<string> DataFiles(Call call) => [];

    /// <summary>Loads it, so that what is wrong with it shows once and before anything is solved.</summary>
    /// <exception cref="Imaging.BadInputException">It cannot be loaded, or does not take these parameters.</exception>
    public virtual void Prepare(IReadOnlyCollection<string> parameters, CancellationToken cancellation) { }

    /// <exception cref="CallFailedException">Or any other, which fails the cell alone.</exception>
    public abstract Answer Restore(Call call, Problem problem, IterationLog iterations);
}
