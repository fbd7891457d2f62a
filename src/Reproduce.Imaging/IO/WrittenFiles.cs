using System.Text.Json;
using System.Text.RegularExpressions;

namespace Reproduce.Imaging.IO;

/// <summary>Finds the files that reproduce wrote into a folder, to tell them from the user's.</summary>
internal static partial class WrittenFiles
{
    /// <summary>A folder's list of them, as lines of "HASH  PATH". The last line for a path counts.</summary>
    public const string ListName = ".reproduce/files.txt";

    public const string LockName = ".reproduce-lock";

    /// <summary>Stands for the hash of a file that is being written, or whose hash was never recorded.</summary>
    public const string AnyHash = "*";

    /// <summary>Stands for the hash of a file that may be the user's. It always counts as edited.</summary>
    public const string UnknownOwner = "?";

    private const string Separator = "  ";

    public static string LineOf(string file, string hash) => $"{hash}{Separator}{file}\n";

    /// <summary>
    /// The hashes that each file may have if it was not edited, by its path in the folder. The JSON records count as
    /// well as the list, since version control or an earlier release may have changed the folder without the list.
    /// </summary>
    public static Dictionary<string, List<string>> In(string folder)
    {
        Dictionary<string, List<string>> hashes = new(Paths.Comparer);
        foreach (string line in Read(folder, ListName).ReplaceLineEndings("\n").Split('\n'))
        {
            if (line.Split(Separator, 2) is [var hash, var file])
                hashes[file] = [.. hash.Split(',')];
        }

        bool hasList = hashes.Count > 0;
        List<(string File, string Hash)> provenance = RecordedIn(folder, "provenance.json");
        List<(string File, string Hash)> report = RecordedIn(folder, "report.json");
        foreach ((string file, string hash) in provenance.Concat(report))
            hashes[file] = [.. hashes.GetValueOrDefault(file, []).Union([hash])];

        // An earlier release that was interrupted left tables that its provenance does not have.
        bool hasRecordedTables = provenance.Exists(each => each.File.EndsWith(".tex", StringComparison.Ordinal));
        IEnumerable<string> unrecorded =
        [
            .. hasList || hasRecordedTables ? [] : ExperimentFiles(folder),
            .. report.Count > 0 ? [] : ReportFiles(folder),
            .. ExportedFiles(folder, "cases.csv", "id,input,kernel,", "inputs", "kernels"),
            .. ExportedFiles(folder, "results.csv", "id,restored,error,", "inputs", "restored", "errors", "clean"),
        ];
        foreach (string file in unrecorded)
            hashes.TryAdd(file, [AnyHash]);
        return hashes;
    }

    /// <summary>
    /// The files that may be ours in an experiment's folder without records, as in a clone of a repository that has
    /// only the tables and figures for a paper. Such a folder is recognised by the label of a LaTeX table.
    /// </summary>
    public static IEnumerable<string> PossiblyIn(string folder)
    {
        if (File.Exists(Path.Combine(folder, ListName)) || File.Exists(Path.Combine(folder, "provenance.json")))
            return [];
        List<string> files = FilesIn(folder, "");
        string label = $@"\label{{tab:{Path.GetFileName(folder)}:";
        bool IsOurTable(string file) =>
            Path.GetExtension(file) == ".tex"
            && HasHeader(folder, file, @"% Needs \usepackage{booktabs}.")
            && Read(folder, file).Contains(label, StringComparison.Ordinal);
        return files.Exists(IsOurTable) ? files : [];
    }

    /// <summary>Whether a file is a list, a lock, or still being written.</summary>
    public static bool IsInternalFile(string path) =>
        Path.GetFileName(path) == LockName
        || Path.GetExtension(path) == Files.PartialSuffix
        || Path.GetFullPath(path).Replace('\\', '/').EndsWith("/" + ListName, StringComparison.Ordinal);

    /// <summary>Whether a folder is one version of a store, or has the files of one of our Slurm jobs.</summary>
    public static bool IsInternalFolder(string folder) =>
        InternalFolder().IsMatch(Path.GetFullPath(folder).Replace('\\', '/'))
        && (File.Exists(Path.Combine(folder, "README.txt")) || File.Exists(Path.Combine(folder, "job.sh")));

    /// <summary>The record itself and its <c>outputs</c>. Empty if it is absent, damaged or not ours.</summary>
    private static List<(string File, string Hash)> RecordedIn(string folder, string name)
    {
        if (Read(folder, name) is not ['{', ..] text)
            return [];
        try
        {
            JsonElement record = JsonElement.Parse(text);
            if (!record.TryGetProperty("format_version", out _) || !record.TryGetProperty("outputs", out var outputs))
                return [];
            return [(name, AnyHash), .. outputs.EnumerateObject().Select(file => (file.Name, $"{file.Value}"))];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return [];
        }
    }

    /// <summary>Recognises an experiment's files by the header of its rows, and by their sets of formats.</summary>
    private static IEnumerable<string> ExperimentFiles(string folder)
    {
        if (!HasHeader(folder, "runs.csv", "image,source,condition,"))
            return [];
        List<string> files = FilesIn(folder, "", "tuning", "logs", "images");
        bool HasFormat(string file, string extension) => files.Contains(Path.ChangeExtension(file, extension));
        bool IsTable(string file) => HasFormat(file, ".csv") && HasFormat(file, ".md") && HasFormat(file, ".tex");
        bool IsFigure(string file) => HasFormat(file, ".png") && HasFormat(file, ".svg");
        return files.Where(file => RunFile().IsMatch(file) || IsTable(file) || IsFigure(file));
    }

    /// <summary>Recognises the top-level files, which release 1.0.0 did not record, by their text.</summary>
    private static IEnumerable<string> ReportFiles(string folder)
    {
        if (Read(folder, "index.html").Contains("<code>reproduce verify</code> on", StringComparison.Ordinal))
            yield return "index.html";
        (string Stem, string Header, string[] Extensions)[] tables =
        [
            ("verdicts", "claim,verdict,images,", [".csv", ".md"]),
            ("agreement", "experiment,method,cells,", [".csv", ".md", ".tex", ".png", ".svg", ".pdf"]),
            ("comparison", "experiment,image,source,", [".csv"]),
        ];
        foreach (var table in tables.Where(table => HasHeader(folder, table.Stem + ".csv", table.Header)))
        {
            foreach (string extension in table.Extensions)
                yield return table.Stem + extension;
        }
    }

    /// <summary>Recognises an export by its CSV list, and by the hash at the end of each image's name.</summary>
    private static string[] ExportedFiles(string folder, string list, string header, params string[] subfolders) =>
        HasHeader(folder, list, header)
            ? [list, .. FilesIn(folder, subfolders).Where(file => ExportedImage().IsMatch(file))]
            : [];

    private static List<string> FilesIn(string folder, params string[] subfolders) =>
    [
        .. from subfolder in subfolders
        where Directory.Exists(Path.Combine(folder, subfolder))
        from file in Directory.EnumerateFiles(Path.Combine(folder, subfolder))
        select $"{subfolder}/{Path.GetFileName(file)}".TrimStart('/'),
    ];

    private static bool HasHeader(string folder, string name, string start) =>
        Read(folder, name, start.Length) == start;

    /// <summary>A file's text, or its first characters. Empty if it cannot be read.</summary>
    private static string Read(string folder, string name, int? length = null)
    {
        string path = Path.Combine(folder, name);
        if (!File.Exists(path))
            return "";
        try
        {
            const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;
            using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, Sharing));
            var start = new char[length ?? 0];
            return length is null ? reader.ReadToEnd() : new(start, 0, reader.ReadBlock(start));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    [GeneratedRegex(@"/(store/v\d+|slurm/\d{8}-\d{6}-[0-9a-f]{6})/?$")]
    private static partial Regex InternalFolder();

    [GeneratedRegex(@"^(runs\.csv|provenance\.json|tuning/trials\.csv|(logs|images)/[0-9a-f]{16}[.-].*)$")]
    private static partial Regex RunFile();

    [GeneratedRegex(@"_[0-9a-f]{8}\.\w+$")]
    private static partial Regex ExportedImage();
}
