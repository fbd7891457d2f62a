using Reproduce.Imaging.Scoring;
using Reproduce.Methods;
using Reproduce.Methods.Blurs;

namespace Reproduce.Cli.Tests;

public class ArchitectureTests
{
    public static TheoryData<string> Methods() => [.. BuiltInMethods.All.Select(method => method.Name)];

    /// <summary>A file at the top of a project stands for itself: some are its base, and some its entrance.</summary>
    [Fact]
    public void No_folder_depends_on_one_that_depends_on_it()
    {
        static bool IsAtTop(string path) => path.Count(letter => letter == '/') == 1;
        static string NodeOf(string file) => IsAtTop(file) ? file : file[..(file.LastIndexOf('/') + 1)];
        var edges = CodeGraph.Uses
            .SelectMany(file => file.Value.Select(used => (From: file.Key, To: used)))
            .Where(edge => NodeOf(edge.From) != NodeOf(edge.To))
            .ToLookup(edge => NodeOf(edge.From));
        IEnumerable<string> Next(string node) => edges[node].Select(edge => NodeOf(edge.To));
        HashSet<string> Reach(string node) => CodeGraph.Reach([node], Next);

        IEnumerable<string> circular = edges
            .Where(node => !IsAtTop(node.Key))
            .SelectMany(node => node)
            .Where(edge => Reach(NodeOf(edge.To)).Contains(NodeOf(edge.From)))
            .Select(edge => $"{edge.From} uses {edge.To}");
        Assert.InRange(edges.Count, 30, 1000);
        Assert.Equal("", string.Join('\n', circular));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Every_file_on_the_way_from_the_pixels_to_a_result_is_in_its_key(string name)
    {
        BuiltInMethod method = BuiltInMethods.Find(name)!;
        string[] hashed = PathsOf(SourceFingerprint.SolverFiles(method.Folders));
        AssertCovers(hashed, method.Method.GetType());
        Assert.Contains("Reproduce.Methods/BuiltInMethods.cs", hashed);
        Assert.Contains("Reproduce.Methods/Settings.cs", hashed);
        Assert.Contains("Reproduce.Experiments/Solving/Attempt.cs", hashed);
        Assert.Contains("Reproduce.Experiments/Restorers/BuiltInRestorer.cs", hashed);
        Assert.DoesNotContain(hashed, file => file.Contains("/Formats/") || file.Contains("/Scoring/"));
    }

    [Fact]
    public void Every_file_that_degrades_scores_or_estimates_is_in_the_key_of_that()
    {
        AssertCovers(PathsOf(SourceFingerprint.DegradingFiles()), typeof(Degradation));
        AssertCovers(PathsOf(SourceFingerprint.ScoringFiles()), typeof(Measures));
        AssertCovers(PathsOf(SourceFingerprint.EstimatingFiles()), typeof(BlurEstimator));
    }

    [Fact]
    public void One_solvers_files_are_in_no_unrelated_solvers_key()
    {
        string[] folders = BuiltInMethods.Find("itv")!.Folders;
        Assert.DoesNotContain(SourceFingerprint.SolverFiles(folders), file => file.Contains("/TwoPhase/"));
    }

    [Fact]
    public void No_line_of_code_is_longer_than_120_columns()
    {
        string[] folders = ["src", "tests", "tools", "experiments"];
        IEnumerable<string> tooLong =
            from file in folders.SelectMany(CodeGraph.Sources)
            from line in File.ReadLines(file).Index()
            where line.Item.Length > 120
            select $"{file}:{line.Index + 1}";
        Assert.Empty(tooLong);
    }

    private static string[] PathsOf(IEnumerable<string> lines) =>
        [.. lines.Select(line => line[..line.LastIndexOf(' ')])];

    private static void AssertCovers(string[] hashed, Type start)
    {
        HashSet<string> used = CodeGraph.Reach(CodeGraph.FilesOf(start), file => CodeGraph.Uses[file]);
        Assert.Contains("Reproduce.Imaging/Image.cs", used);
        Assert.Empty(used.Union(CodeGraph.FilesOf(start)).Except(hashed));
    }
}
