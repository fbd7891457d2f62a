using System.Text.RegularExpressions;
using Reproduce.Imaging.Formats;

namespace Reproduce.Cli.Tests;

/// <summary>The docs' YAML and commands are run as written, in a folder that has <c>frames/a.png</c>.</summary>
public sealed partial class DocsTests : IDisposable
{
    private const string FromCheckout = "dotnet run --project src/Reproduce.Cli -- ";
    private const string Walkthrough = "docs/walkthrough.md";
    private readonly TempFolder folder = Workbench.WithImages();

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
    public void A_pages_links_commands_and_definitions_work(string page)
    {
        string path = Checkout.PathOf(page);
        string text = File.ReadAllText(path);
        Assert.All(Manual.LinksOf(text), link => AssertLeadsSomewhere(path, link.File, link.Heading));
        if (page == Walkthrough)
            return;

        foreach ((string language, string body, _) in Manual.BlocksOf(text))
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
        folder.NeedNumPy();
        Tool.Need("pdflatex");
        Tool.Need("pdftotext");
        foreach ((int index, char name) in "abcdefghi".Index())
        {
            string file = folder.PathOf(index < 7 ? "test" : "train", $"{name}.png");
            Files.Write(file, Raster.WritePicture(Samples.Scene(40 + 3 * index, 64 - index)));
        }

        string page = File.ReadAllText(Checkout.PathOf(Walkthrough));
        foreach ((string language, string body, string file) in Manual.BlocksOf(page))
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

    private static void AssertLeadsSomewhere(string page, string file, string heading)
    {
        static string Anchor(string line) => line.Replace("#", "").Trim().ToLowerInvariant().Replace(' ', '-');
        string target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
        Assert.True(Path.Exists(target), target);
        if (heading != "")
            Assert.Contains(heading, File.ReadLines(target).Select(Anchor));
    }

    [GeneratedRegex("(command|python|matlab|results):")]
    private static partial Regex HasOwnMethod();

    private void RunAsWritten(string line)
    {
        string[] words = Manual.WordsOf(line);
        folder.Exec(words[0] == "reproduce" ? ["dotnet", Tool.Dll, .. words[1..]] : words).Expect(0).NeedFont();
    }

    /// <summary>One with a user's method is only planned. <see cref="OwnMethodTests"/> runs the starters.</summary>
    private void RunDefinition(string yaml)
    {
        Assert.True(SchemaTests.Accepts(yaml), yaml);
        folder.Write("page.yaml", yaml);
        string shortened = HasOwnMethod().IsMatch(yaml) ? "--dry-run" : "--set max_iterations=2";
        Ended run = folder.Reproduce($"run page.yaml {shortened}").Expect(0);
        run.NeedFont();
        Assert.DoesNotContain("was not", run.Errors);
    }

    /// <summary>What takes minutes, a network or a cluster is only planned, with nothing to download.</summary>
    private void RunCommand(string line, bool isLong)
    {
        if (Manual.WordsOf(line.Replace(FromCheckout, "reproduce ")) is not ["reproduce", .. var words])
            return;
        bool isPlanned = isLong || line.Contains(FromCheckout) || line.Contains("--fetch");
        if (isPlanned && words[0] != "run")
            return;

        folder.Write("sweep.yaml", "images: truck\nmethods: itv");
        string[] more = isPlanned ? ["--dry-run", "--set=images=truck", "--set=blur=none"] : [];
        folder.Exec(["dotnet", Tool.Dll, .. words.Where(word => word != "--fetch"), .. more]).Expect(0);
    }
}
