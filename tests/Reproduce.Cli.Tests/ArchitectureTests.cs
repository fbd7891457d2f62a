using Reproduce.Experiments.Solving;
using Reproduce.Imaging;
using Reproduce.Imaging.Psf;
using Reproduce.Imaging.Scoring;
using Reproduce.Methods;

namespace Reproduce.Cli.Tests;

public class ArchitectureTests
{
    private static readonly System.Reflection.Assembly[] Hashed = [typeof(Image).Assembly, typeof(IMethod).Assembly];

    /// <summary>The dependency graph that the build found in the source, and from which it made the hashes.</summary>
    private static readonly ILookup<string, string> HashedUses = (
        from assembly in Hashed
        let graph = (string)assembly.GetType("CodeFingerprintTable")!.GetField("Graph")!.GetRawConstantValue()!
        from fields in graph.Split('\n').Select(line => line.Split(' '))
        from used in fields.Skip(3)
        select (User: fields[0], Used: used)
    ).ToLookup(pair => pair.User, pair => pair.Used);

    public static TheoryData<string> Methods() => [.. BuiltInMethods.All.Select(method => method.Name)];

    /// <summary>
    /// Each file at the top of a project counts as a folder of its own, since some of them are used by all the folders
    /// and others use them all.
    /// </summary>
    [Fact]
    public void No_folder_depends_on_one_that_depends_on_it()
    {
        static bool IsAtTop(string path) => path.Count(letter => letter == '/') == 1;
        static string NodeOf(string file) => IsAtTop(file) ? file : file[..(file.LastIndexOf('/') + 1)];
        var edges = CodeGraph.FileUses
            .Where(edge => NodeOf(edge.From) != NodeOf(edge.To))
            .Distinct()
            .ToLookup(edge => NodeOf(edge.From));
        IEnumerable<string> Next(string node) => edges[node].Select(edge => NodeOf(edge.To));

        IEnumerable<string> circular = edges
            .Where(node => !IsAtTop(node.Key))
            .SelectMany(node => node)
            .Where(edge => CodeGraph.Reach(NodeOf(edge.To), Next).Contains(NodeOf(edge.From)))
            .Select(edge => $"{edge.From} uses {edge.To}");
        Assert.InRange(edges.Count, 30, 1000);
        Assert.True(!circular.Any(), string.Join('\n', circular));
    }

    /// <summary>An independent check of the fingerprints: they come from the source, and this reads the IL.</summary>
    [Fact]
    public void Every_type_that_the_compiled_code_can_reach_is_in_the_fingerprint()
    {
        Type[] roots = [.. CodeGraph.TypeUses.Select(uses => uses.Key).Where(type => Hashed.Contains(type.Assembly))];
        IEnumerable<string> missed =
            from root in roots
            where CodeGraph.FilesOf(root).Any()
            let hashed = HashedWith(root)
            from used in ReachedFrom(root)
            where !hashed.Contains(used.FullName!)
            select $"{root.Name} reaches {used.Name}";
        Assert.Contains(typeof(Image), ReachedFrom(typeof(Degradation)));
        Assert.Contains(typeof(Image), ReachedFrom(typeof(Measures)));
        Assert.Empty(missed);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_methods_fingerprint_has_its_settings_but_no_reader_measure_or_list_of_methods(string name)
    {
        Type method = BuiltInMethods.Find(name)!.Method.GetType();
        HashSet<string> hashed = HashedWith(method);
        Assert.Contains(typeof(Image), ReachedFrom(method));
        Assert.Contains(typeof(Settings).FullName!, hashed);
        Assert.DoesNotContain(typeof(BuiltInMethods).FullName!, hashed);
        Assert.DoesNotContain(hashed, type => type.Contains(".Formats.") || type.Contains(".Scoring."));
    }

    /// <summary>Code that configures a method from outside its class would be missing from its fingerprint.</summary>
    [Theory]
    [MemberData(nameof(Methods))]
    public void A_method_is_listed_straight_from_its_own_class(string name) =>
        Assert.Contains(BuiltInMethods.Find(name)!.Method.GetType(), CodeGraph.TypeUses[typeof(BuiltInMethods)]);

    [Fact]
    public void One_solver_is_in_no_unrelated_solvers_fingerprint()
    {
        HashSet<string> hashed = HashedWith(BuiltInMethods.Find("itv")!.Method.GetType());
        Assert.DoesNotContain(hashed, type => type.Contains("TwoPhase"));
    }

    [Fact]
    public void The_code_that_makes_an_input_and_parses_its_estimated_blur_is_in_the_input_s_key()
    {
        // A problem and a measure's input only pass the pixels on.
        Type[] passive = [typeof(Problem), typeof(MeasureInput)];
        Type[] used = [.. CodeGraph.TypeUses[typeof(Observation)].Where(type => Hashed.Contains(type.Assembly))];
        IEnumerable<string> hashed = InputCache.CodeBehind(estimatesBlur: true).SelectMany(HashedWith);
        Assert.Contains(typeof(BlurSpec), used);
        Assert.Empty(used.Except(passive).Select(type => type.FullName!).Except(hashed));
    }

    private static HashSet<Type> ReachedFrom(Type root) => CodeGraph.Reach(root, type => CodeGraph.TypeUses[type]);

    private static HashSet<string> HashedWith(Type root) =>
        [root.FullName!, .. CodeGraph.Reach(root.FullName!, type => HashedUses[type])];
}
