using Reproduce.Imaging;
using Reproduce.Methods;

namespace Reproduce.Experiments.Restorers;

/// <summary>Results made elsewhere from what <c>export</c> wrote: a file for each input, named by its id.</summary>
internal sealed class FolderRestorer(string path) : Restorer
{
    private readonly ILookup<string, string> filesById = Directory
        .EnumerateFiles(path)
        .Where(file => !Path.GetFileName(file).StartsWith('.'))
        .Order(Globs.NaturalOrder)
        .ToLookup(file => Path.GetFileNameWithoutExtension(file), StringComparer.OrdinalIgnoreCase);

    public override MethodKind Kind => MethodKind.Folder;

    public override IReadOnlyList<Parameter> Parameters => [];

    /// <summary>A result depends on its own file alone.</summary>
    public override string Code { get; } = Hashes.Of("results");

    public override string Program => $"nothing: its results are read from {path}";

    public override string Folder => path;

    public override double CostUnder(Kernel blur) => 0.05;

    public override IReadOnlyList<string> DataFiles(Call call) => [.. filesById[call.InputId]];

    /// <summary>The names of the files that are no input's.</summary>
    public List<string> Surplus(IEnumerable<string> ids)
    {
        HashSet<string> wanted = new(ids, StringComparer.OrdinalIgnoreCase);
        IEnumerable<string> files = filesById.Where(id => !wanted.Contains(id.Key)).SelectMany(id => id);
        return [.. files.Select(file => Path.GetFileName(file))];
    }

    public override Answer Restore(Call call, Problem problem, IterationLog iterations)
    {
        IReadOnlyList<string> files = DataFiles(call);
        if (files.Count == 0)
        {
            throw new CallFailedException(
                $"{path} has no file {call.InputId}.npy, or of that name with another ending. "
                    + "If the definition or its images have changed, export the inputs again."
            );
        }

        if (files.Count > 1)
            throw new CallFailedException($"{string.Join(" and ", files)} are for the same input. Keep one.");
        try
        {
            return Answer.Read(files[0], problem.Observed);
        }
        catch (BadInputException error)
        {
            throw new CallFailedException($"{files[0]} cannot be used: {error.Message}");
        }
    }
}
