using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Cli.Commands;

/// <summary>Where single images are read from and written to, and in which units.</summary>
internal static class Frames
{
    /// <summary>One file to one file, or each frame of a folder to a file of the same name in another.</summary>
    public static List<(string Input, string Output)> Pair(string input, string output)
    {
        if (!Directory.Exists(input))
        {
            output = Directory.Exists(output) ? Path.Combine(output, WritableName(input)) : output;
            RequireApart(output, input);
            return [(input, output)];
        }

        if (File.Exists(output))
            throw new BadInputException($"{output}: this is a file, and the input is a folder. Name a folder for --output.");
        RequireApart(output, input);
        List<(string Input, string Output)> pairs = Globs
            .Expand(Path.Combine(input, "*"))
            .FindAll(ImageFile.IsFrame)
            .ConvertAll(frame => (frame, Path.Combine(output, WritableName(frame))));
        if (pairs.Count == 0)
            throw new BadInputException($"{input}: this folder has no images. Frames may be PNG, BMP, JPEG, TIFF, PGM, .npy or .mat.");
        pairs.ForEach(pair => RequireApart(pair.Output, pair.Input));
        return pairs.CountBy(pair => pair.Output).FirstOrDefault(name => name.Value > 1).Key is { } twice
            ? throw new BadInputException($"Two frames would both be written to {twice}. Rename one.")
            : pairs;
    }

    public static void RequireApart(string output, string? input)
    {
        StringComparison comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        if (input is not null && Resolved(output).Equals(Resolved(ImageFile.SplitVariable(input).File), comparison))
            throw new BadInputException($"{output}: this is an input, and would be overwritten. Choose another --output.");
    }

    public static SampleType? Depth(string? name, string output)
    {
        SampleType? wanted = name switch
        {
            "8" => SampleType.Byte,
            "16" => SampleType.UInt16,
            "float" => SampleType.Float32,
            _ => null,
        };
        SampleType possible = ImageFile.Nearest(output, wanted ?? SampleType.Byte);
        return wanted is null || possible == wanted || (wanted.Value.IsFloat && possible.IsFloat)
            ? wanted
            : throw new BadInputException($"{output}: this format cannot hold --depth {name}. TIFF holds all three, and PNG 8 and 16.");
    }

    /// <summary>Writes an image on [0, 1], in the units of a deep source if the format can hold them, and otherwise from its black to its white.</summary>
    public static void Write(string path, Image image, SampleType wanted, SampleType source, ValueRange range, Action<string> notify)
    {
        SampleType type = ImageFile.Nearest(path, wanted);
        bool hasUnits = source.IsDeep && range != new ValueRange(0, 1);
        bool keepsUnits =
            hasUnits && (type.IsFloat || (!source.IsFloat && type.IsDeep && range.Low >= type.Black && range.High <= type.White));
        if (hasUnits && !keepsUnits)
            notify(
                $"{path} cannot hold the input's units, so {range.Low:G6} to {range.High:G6} became {type.Black} to {type.White}. TIFF and .npy keep them."
            );
        ImageFile.WriteStored(path, new((keepsUnits ? range : new(type.Black, type.White)).FromUnit(image), type));
    }

    private static string WritableName(string input) =>
        Path.GetFileName(ImageFile.SplitVariable(input).File) is var name && Path.GetExtension(name).ToLowerInvariant() is ".jpg" or ".jpeg"
            ? Path.ChangeExtension(name, ".png")
            : name;

    /// <summary>The path with every symbolic link in it followed.</summary>
    private static string Resolved(string path)
    {
        var file = new FileInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        if (file.DirectoryName is not { } parent)
            return file.FullName;
        file = new(Path.Combine(Resolved(parent), file.Name));
        return file.LinkTarget is null ? file.FullName : Resolved(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
