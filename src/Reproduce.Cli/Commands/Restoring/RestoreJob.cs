using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Cli.Commands;

/// <summary>One file to restore, which may be a stack, and the file to write.</summary>
internal sealed record RestoreJob(ImageAddress Input, string Output)
{
    /// <summary>One file to one file, or each frame of a folder to a file of the same name in another.</summary>
    /// <param name="input">A file or a folder.</param>
    /// <param name="output">The same.</param>
    /// <param name="needsFloats">Whether a file that is named after its input must be able to hold floats.</param>
    /// <param name="notify">Told of files in the folder that are passed over.</param>
    public static List<RestoreJob> Plan(ImageAddress input, string output, bool needsFloats, Action<string> notify)
    {
        bool isFolder = Directory.Exists(input.File);
        if (isFolder && File.Exists(output))
        {
            throw new BadInputException(
                $"{output}: this is a file, and the input is a folder. Name a folder for --output.");
        }

        if (isFolder)
            Frames.RequireApart(output, input.File);
        bool writesToFolder = isFolder || Directory.Exists(output);
        List<RestoreJob> jobs = Frames.In(input, notify).ConvertAll(frame =>
            new RestoreJob(frame, writesToFolder ? Path.Combine(output, NameFor(frame, needsFloats)) : output));
        jobs.ForEach(job => Frames.RequireApart(job.Output, job.Input.File));
        if (jobs.CountBy(job => job.Output).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            throw new BadInputException($"Two frames would both be written to {twice}. Rename one.");
        return jobs;
    }

    private static string NameFor(ImageAddress input, bool needsFloats)
    {
        string number = input.Number is null ? "" : $"-{input.Number}";
        string ending = FileKinds.Extension(input.File) switch
        {
            ".jpg" or ".jpeg" or ".png" or ".bmp" or ".pgm" when needsFloats => ".tif",
            ".jpg" or ".jpeg" => ".png",
            ".tsv" or ".dat" or ".asc" => ".csv",
            _ => FileKinds.IsWritable(input.File) ? Path.GetExtension(input.File) : ".tif",
        };
        return Path.GetFileNameWithoutExtension(input.File) + number + ending;
    }
}
