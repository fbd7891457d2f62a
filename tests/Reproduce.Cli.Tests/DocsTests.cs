using System.Text.RegularExpressions;

namespace Reproduce.Cli.Tests;

/// <summary>The docs' YAML and commands are run as written, in a folder that has <c>frames/a.png</c>.</summary>
public sealed partial class DocsTests : IDisposable
{
    private const string DotnetRunPrefix = "dotnet run --project src/Reproduce.Cli -- ";
    private const string Walkthrough = "docs/walkthrough.md";
    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public DocsTests() => File.Move(folder.PathOf("a.png"), folder.Write("frames/a.png", ""), overwrite: true);

    public static TheoryData<string> Pages()
    {
        IEnumerable<string> pages = Directory.GetFiles(Checkout.PathOf("docs"), "*.md");
        return ["README.md", .. pages.Select(page => "docs/" + Path.GetFileName(page))];
    }

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [MemberData(nameof(Pages))]
    [Trait("Length", "Long")]
    public void The_links_commands_and_definitions_of_a_page_work(string page)
    {
        string path = Checkout.PathOf(page);
        string text = File.ReadAllText(path);
        Assert.All(MarkdownPage.LinksOf(text), link => AssertLinkResolves(path, link.File, link.Heading));
        if (page == Walkthrough)
            return;

        foreach ((string language, string body, _) in MarkdownPage.BlocksOf(text))
        {
            if (language == "yaml")
                RunDefinition(body);
            else if (language is "sh" or "console")
                Array.ForEach(body.Split('\n'), line => RunCommand(line, isLong: language == "console"));
        }
    }

    [SkippableFact]
    public void The_walkthrough_leads_from_a_function_to_a_two_column_article()
    {
        Requires.NumPy();
        Requires.Program("pdflatex");
        Requires.Program("pdftotext");
        foreach ((int index, char name) in "abcdefghi".Index())
        {
            string set = index < 7 ? "test" : "train";
            folder.WritePng($"{set}/{name}.png", TestImages.Scene(40 + 3 * index, 64 - index));
        }

        string page = File.ReadAllText(Checkout.PathOf(Walkthrough));
        foreach ((string language, string body, string file) in MarkdownPage.BlocksOf(page))
        {
            if (language == "sh")
                Array.ForEach(body.TrimEnd().Split('\n'), RunAsWritten);
            else
                folder.Write(file, body);
        }

        Assert.True(SchemaTests.Accepts(folder.Read("study.yaml")));
        Assert.DoesNotMatch("Overfull|undefined", folder.Read("paper.log"));
        string printed = folder.Exec("pdftotext", "-layout", "paper.pdf", "-").Expect(0).Output;
        Dictionary<string, string> ours = folder.Rows("results/study")[2];
        Assert.Contains($"{ours.Number("psnr"):F1}/{ours.Number("ssim"):F2}", printed);
        Assert.DoesNotContain("continued", printed);
        Assert.All(["Average", "Wilcoxon", "Restorations at 60%"], words => Assert.Contains(words, printed));
    }

    private static void AssertLinkResolves(string page, string file, string heading)
    {
        static string Anchor(string line) => line.Replace("#", "").Trim().ToLowerInvariant().Replace(' ', '-');
        string target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
        Assert.True(Path.Exists(target), target);
        if (heading != "")
            Assert.Contains(heading, File.ReadLines(target).Select(Anchor));
    }

    [GeneratedRegex("(command|python|matlab|results):")]
    private static partial Regex HasUserMethod();

    private void RunAsWritten(string line)
    {
        string[] words = MarkdownPage.WordsOf(line);
        string[] command = words[0] == "reproduce" ? ["dotnet", TestCommands.ToolDll, .. words[1..]] : words;
        folder.Exec(command).Expect(0).RequireFont();
    }

    /// <summary>A user's method gets only a dry run. <see cref="UserMethodTests"/> runs the starters.</summary>
    private void RunDefinition(string yaml)
    {
        Assert.True(SchemaTests.Accepts(yaml), yaml);
        folder.Write("page.yaml", yaml);
        folder.Write("scores.py", "");
        string option = HasUserMethod().IsMatch(yaml) ? "--dry-run" : "--set max_iterations=2";
        ProgramResult run = folder.ReproduceInChild($"run page.yaml {option}").Expect(0);
        run.RequireFont();
        Assert.DoesNotContain("was not", run.Errors);
    }

    /// <summary>A command that needs minutes, a network or a cluster gets a dry run on a built-in image.</summary>
    private void RunCommand(string line, bool isLong)
    {
        if (MarkdownPage.WordsOf(line.Replace(DotnetRunPrefix, "reproduce ")) is not ["reproduce", .. var words])
            return;
        bool isDryRun = isLong || line.Contains(DotnetRunPrefix) || line.Contains("--fetch");
        if (isDryRun && words[0] != "run")
            return;

        folder.Write("sweep.yaml", "images: truck\nmethods: itv");
        string[] options = isDryRun ? ["--dry-run", "--set=images=truck", "--set=blur=none"] : [];
        folder.Exec(["dotnet", TestCommands.ToolDll, .. words.Where(word => word != "--fetch"), .. options]).Expect(0);
    }
}
