namespace Reproduce.Imaging.Formats.Arrays;

/// <summary>A named array of a MATLAB, NumPy or HDF5 file, or the arrays in a cell array.</summary>
internal sealed record NamedArray(string Name, IReadOnlyList<NumericArray> Arrays, bool IsCell = false)
{
    /// <summary>What a method calls its result, to have it read from a file of several arrays.</summary>
    private const string ResultName = "restored";

    /// <summary>What a method's input is called in the files that we write.</summary>
    private const string InputName = "observed";

    public bool IsReal => Arrays.All(array => array.IsReal);

    /// <summary>A single number of that name is a flag, and not the result.</summary>
    public bool IsNamedAsResult =>
        Name.Split('.')[^1].Equals(ResultName, StringComparison.OrdinalIgnoreCase) && !(IsReal && MaxLength() == 1);

    private bool IsNamedAsInput => Name == InputName;

    private int Rank => Math.Min(2, Arrays.Max(array => array.Rank));

    private bool IsField => Name.Contains('.', StringComparison.Ordinal);

    /// <summary>
    /// A variable that may hold an image, in a form that is not read, such as "a sparse matrix". It is listed so that
    /// no other is taken in its place. If its shape is unknown, it counts as a matrix.
    /// </summary>
    public static NamedArray Unreadable(string name, string form, long[]? shape = null)
    {
        string error = $"'{name}' is {form}, which is not read. Save it as a full array of doubles.";
        return new(name, [NumericArray.Unreadable(shape ?? [2, 2], error)]);
    }

    /// <summary>Whether objects of this MATLAB class wrap an array of numbers.</summary>
    public static bool IsArrayClass(string name) => name is "gpuArray" or "dlarray" or "distributed" or "table";

    /// <summary>The images of the variable that the address names, or else of the only plausible variable.</summary>
    public static ImageSet SelectImages(List<NamedArray> all, ImageAddress address, Action<string> notify)
    {
        if (all.Count == 0)
        {
            throw new BadInputException(
                "it holds no real, full, numeric matrix. Save one, or a cell array of them, as a variable.");
        }

        // Octave's save -append can repeat a name, and load then gives the last.
        foreach ((string repeated, int count) in all.CountBy(variable => variable.Name).Where(use => use.Value > 1))
            notify($"it has {count} variables called '{repeated}', of which only the last counts.");
        all = [.. all.GroupBy(variable => variable.Name).Select(sameName => sameName.Last())];
        NamedArray chosen = address.Variable is { } name ? FindByName(all, name) : ChooseDefault(all, address, notify);
        return ImageSet.Concat(chosen.Arrays.Select(array => array.ToImageSet(address, notify)));
    }

    /// <summary>Merges the members of a cell or struct array that share a name, skipping empty arrays.</summary>
    public static List<NamedArray> MergeByName(List<NamedArray> members, bool isCell)
    {
        List<NamedArray> merged = [];
        foreach (IGrouping<string, NamedArray> group in members.GroupBy(member => member.Name))
        {
            NumericArray[] arrays = [.. group.SelectMany(member => member.Arrays).Where(array => array.Length > 0)];
            if (arrays.Length > 0)
                merged.Add(new(group.Key, arrays, isCell));
        }

        return merged;
    }

    public static string ListNames(List<NamedArray> variables) =>
        string.Join(", ", variables.Take(20).Select(variable => variable.Name)) + (variables.Count > 20 ? ", …" : "");

    private static NamedArray FindByName(List<NamedArray> all, string name) =>
        all.Find(variable => variable.Name == name.TrimStart('/'))
        ?? throw new BadInputException($"it has no matrix '{name}'. It holds: {ListNames(all)}.");

    private static NamedArray ChooseDefault(List<NamedArray> all, ImageAddress address, Action<string> notify)
    {
        List<NamedArray> candidates = Candidates(all, address.IsResult);
        if (candidates is not [NamedArray only])
        {
            string names = string.Join(", ", candidates.Take(20).Select(variable => variable.Name + variable.Remark()));
            string alternative = address.IsResult ? $", or save the result under the name '{ResultName}'" : "";
            throw new BadInputException(
                $"it holds several matrices ({names}). Add the one you mean to the path, "
                + $"as in {Path.GetFileName(address.File)}:{candidates[0].Name}{alternative}.");
        }

        List<NamedArray> others = all.FindAll(other => other != only && (other.Rank > 0 || !other.IsReal));
        if (others.Count > 0)
            notify($"'{only.Name}' was read. For another ({ListNames(others)}), add :NAME to the path.");
        return only;
    }

    private static List<NamedArray> Candidates(List<NamedArray> all, bool isResult)
    {
        if (isResult && all.FindAll(variable => variable.IsNamedAsResult) is [_, ..] named)
            return named;
        int rank = all.Max(variable => variable.Rank);
        List<NamedArray> candidates = all.FindAll(variable => variable.Rank == rank);

        // The result beside a method's input may have been flattened, or wrapped in a Python object.
        if (isResult && candidates is [{ IsNamedAsInput: true } input])
            return all.FindAll(variable => !variable.IsReal || variable.MaxLength() >= input.MaxLength());

        // Beside an image or a kernel, a complex matrix is probably its spectrum. A result may itself be complex.
        if (!isResult && candidates.FindAll(variable => variable.Arrays.Any(array => array.IsReal)) is [_, ..] real)
            candidates = real;

        // If the only top-level matrix is at least as large as any in a cell or struct, those are just metadata.
        List<NamedArray> topLevel = candidates.FindAll(variable => !variable.IsCell && !variable.IsField);
        if (topLevel is not [NamedArray matrix] || candidates.Exists(other => other.MaxLength() > matrix.MaxLength()))
            return candidates;
        bool isDoubtful = matrix.IsNamedAsInput || candidates.Exists(other => other != matrix && !other.IsReal);
        return isResult && isDoubtful ? candidates : topLevel;
    }

    private string Remark() => IsReal ? "" : " [not a plain real array]";

    private double MaxLength() => Arrays.Max(array => array.Length);
}
