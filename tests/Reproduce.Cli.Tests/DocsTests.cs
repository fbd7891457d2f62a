using System.Text.RegularExpressions;

namespace Reproduce.Cli.Tests;

/// <summary>The docs' YAML and commands are run as written, in a folder that has <c>frames/a.png</c>.</summary>
public sealed partial class DocsTests : IDisposable
{
    private const string FromCheckout = "dotnet run --project src/Reproduce.Cli -- ";
    private readonly TempFolder folder = Workbench.WithImages();

    public DocsTests() => File.Move(folder.PathOf("a.png"), folder.Write("frames/a.png", ""), overwrite: true);

    public static TheoryData<string> Pages() =>
        ["README.md", .. Directory.GetFiles(Checkout.PathOf("docs"), "*.md").Select(page => "docs/" + Path.GetFileName(page))];

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [MemberData(nameof(Pages))]
    public void A_pages_links_commands_and_definitions_work(string page)
    {
        string path = Checkout.PathOf(page), text = File.ReadAllText(path);
        Assert.All(Link().Matches(text), link => AssertLeadsSomewhere(path, link.Groups["file"].Value, link.Groups["heading"].Value));
        foreach (Match block in Block().Matches(text))
        {
            string body = block.Groups["body"].Value;
            if (block.Groups["language"].Value == "yaml")
                RunDefinition(body);
            else
                Array.ForEach(body.Split('\n'), line => RunCommand(line, block.Groups["language"].Value == "console"));
        }
    }

    private static void AssertLeadsSomewhere(string page, string file, string heading)
    {
        string target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
        Assert.True(Path.Exists(target), target);
        if (heading != "")
            Assert.Contains(heading, File.ReadLines(target).Select(line => line.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-')));
    }

    [GeneratedRegex(@"\]\((?!https:)(?<file>[^)#]*)#?(?<heading>[^)]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex("(command|python|matlab|results):")]
    private static partial Regex HasOwnMethod();

    [GeneratedRegex(@"^```(?<language>yaml|sh|console)\n(?<body>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex("\"(?<word>[^\"]*)\"|(?<word>\\S+)")]
    private static partial Regex Word();

    /// <summary>One with a command is only planned, since <see cref="OwnMethodTests"/> runs the starters.</summary>
    private void RunDefinition(string yaml)
    {
        Assert.True(SchemaTests.Accepts(yaml), yaml);
        folder.Write("page.yaml", yaml);
        Ended run = folder.Reproduce("run page.yaml " + (HasOwnMethod().IsMatch(yaml) ? "--dry-run" : "--set max_iterations=2")).Expect(0);
        run.NeedFont();
        Assert.DoesNotContain("was not", run.Errors);
    }

    /// <summary>What takes minutes, a network or a cluster is only planned, on an image that needs no download.</summary>
    private void RunCommand(string line, bool isLong)
    {
        string command = line.Split(" #")[0].Replace(FromCheckout, "reproduce ");
        if (!command.StartsWith("reproduce ", StringComparison.Ordinal))
            return;
        folder.Write("sweep.yaml", "images: truck\nmethods: itv");
        string[] words = [.. Word().Matches(command).Skip(1).Select(word => word.Groups["word"].Value).Where(word => word != "--fetch")];
        bool plans = words[0] == "run" && (isLong || line.Contains(FromCheckout) || line.Contains("--fetch"));
        folder.Exec(["dotnet", Tool.Dll, .. words, .. plans ? ["--dry-run", "--set=images=truck"] : Array.Empty<string>()]).Expect(0);
    }
}
