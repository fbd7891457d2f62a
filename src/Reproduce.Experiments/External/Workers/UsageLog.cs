using System.Text.RegularExpressions;

namespace Reproduce.Experiments.External.Workers;

/// <summary>
/// Adds up the <see cref="Usage"/> that one worker's answers report. Python hashes the text that it compiles. MATLAB
/// only names its files and may reload them at any time, so they are hashed here, and a hash holds only until the file
/// is modified.
/// </summary>
internal sealed partial class UsageLog
{
    private readonly Dictionary<string, FileStamp> matlabSources = [];

    public Usage Current { get; private set; } = new(DateTime.UtcNow);

    /// <summary>Whether the worker may be running unknown code, and must therefore be replaced.</summary>
    public bool HasUnknownSource => Current.Sources.ContainsValue(Usage.UnknownHash);

    /// <summary>Records what an answer lists, and checks MATLAB's files for edits.</summary>
    /// <param name="answer">The final answer to a request.</param>
    /// <param name="requestTime">When the request was sent.</param>
    /// <param name="dataFiles">Files that are in the key of this call, and so need not count for later calls.</param>
    public void Update(WorkerMessage answer, DateTime requestTime, IEnumerable<string> dataFiles)
    {
        IEnumerable<string> Paths(string field) => answer.Texts(field).Select(Path.GetFullPath);
        Current = Current with
        {
            Patterns = Current.Patterns.Union(Paths("pattern")),
            SearchPath = Current.SearchPath.Union(Paths("searched")),
            Modules = Current.Modules.Union(answer.Texts("module")),
            Packages = Current.Packages.SetItems(answer.Texts("package").Select(PackageVersions.Split)),
        };
        foreach ((string path, string hash) in Paths("file").Zip(answer.Texts("hash")))
            SetSource(path, Current.Sources.GetValueOrDefault(path, hash) == hash ? hash : Usage.UnknownHash);
        foreach (string path in Paths("unhashed").Except(matlabSources.Keys))
            AddMatlabSource(path, requestTime);
        foreach (string path in matlabSources.Keys.Where(path => FileStamp.Of(path) != matlabSources[path]))
            SetSource(path, Usage.UnknownHash);

        foreach (string path in Paths("opened").Except(dataFiles.Select(Path.GetFullPath)))
        {
            var stamp = FileStamp.Of(path);
            if (!Current.Sources.ContainsKey(path) && !Current.Opened.ContainsKey(path))
                Current = Current with { Opened = Current.Opened.Add(path, stamp.IsAfter(requestTime) ? null : stamp) };
        }
    }

    [GeneratedRegex(@"^\s*[%#].*|(?<word>[A-Za-z]\w*)", RegexOptions.Multiline)]
    private static partial Regex WordOutsideCommentLines();

    private void SetSource(string path, string hash) =>
        Current = Current with { Sources = Current.Sources.SetItem(path, hash) };

    /// <summary>MATLAB does not say which functions it looked for, so any word in the file may name one.</summary>
    private void AddMatlabSource(string path, DateTime requestTime)
    {
        FileStamp stamp = matlabSources[path] = FileStamp.Of(path);
        bool isKnown = File.Exists(path) && !stamp.IsAfter(requestTime);
        SetSource(path, isKnown ? Hashes.OfFile(path) : Usage.UnknownHash);

        string text = isKnown && Path.GetExtension(path) == ".m" ? File.ReadAllText(path) : "";
        IEnumerable<string> words = WordOutsideCommentLines().Matches(text).Select(match => match.Groups["word"].Value);
        string folder = Path.GetDirectoryName(path)!;
        Current = Current with
        {
            Modules = Current.Modules.Union(words).Add(Path.GetFileNameWithoutExtension(path)).Remove(""),
            SearchPath = Current.SearchPath.Add(folder).Add(Path.Combine(folder, "private")),
        };
    }
}
