using PuppeteerSharp;

namespace Reproduce.Cli.Tests;

public class PaperTests
{
    [SkippableFact]
    public void The_paper_runs_from_an_empty_folder_and_writes_every_table_and_figure()
    {
        using var folder = new TempFolder();
        Ended run = folder
            .Reproduce("run experiments/paper --json --set max_iterations=2 --set itv.mu=15 --set atv.mu=15 --set lambda=2")
            .Expect(0);
        run.NeedFont();
        string[] written = [.. Directory.GetFiles(folder.PathOf("results"), "*", SearchOption.AllDirectories).Select(Path.GetFileName)!];
        Assert.All(
            Enumerable.Range(1, 19).SelectMany(number => new[] { "png", "svg", "pdf" }.Select(format => $"figure-{number}.{format}")),
            file => Assert.Contains(file, written)
        );
        Assert.All(
            Enumerable.Range(1, 4).SelectMany(number => new[] { "csv", "md", "tex" }.Select(format => $"table-{number}.{format}")),
            file => Assert.Contains(file, written)
        );
        Assert.Equal(216, File.ReadLines(folder.PathOf("results", "comparison.csv")).Count(line => line.Contains(",synthetic,")));
        Assert.DoesNotContain("was not", run.Errors);
    }

    [SkippableFact]
    public void The_committed_results_still_come_out()
    {
        using var folder = new TempFolder();
        Assert.InRange(
            folder
                .Reproduce("verify --sample 24 --json", Checkout.PathOf("results", "reference"), "--data", Checkout.Datasets)
                .Expect(0)
                .Number("checked"),
            24,
            100
        );
    }

    [SkippableFact]
    public async Task The_report_works_in_a_browser_at_desktop_and_phone_widths()
    {
        string chromium = Tool.Need("chromium");
        using TempFolder folder = Workbench.WithImages("report #1 ");
        folder.Write("p.csv", "image,method,mu,psnr\na,atv,,25\nb,atv,,26\n");
        folder.Write(
            "a b#c.yaml",
            Workbench.Small
                + "methods: [{name: itv, mu: [2, 5]}, atv]\npublished: {file: p.csv}\n"
                + "claims: [{text: t, kind: optimum, parameter: mu, chosen: 5, within: 1, where: {method: itv}}]"
        );
        folder.Reproduce("run", "a b#c.yaml").Expect(0).NeedFont();
        string[] flags =
        [
            "--disable-gpu",
            "--disable-quic",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ];
        await using IBrowser browser = await Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = chromium,
                Args = flags,
                Timeout = 120_000,
            }
        );
        IPage page = await browser.NewPageAsync();
        List<string> requests = [];
        page.Request += (_, request) => requests.Add(request.Request.Url);

        foreach (int width in new[] { 1280, 375 })
        {
            await page.SetViewportAsync(new() { Width = width, Height = 800 });
            string[] parts = folder.PathOf("results", "index.html").Split(Path.DirectorySeparatorChar);
            await page.GoToAsync("file://" + string.Join('/', parts.Select(Uri.EscapeDataString)));
            Assert.InRange(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 1, width);
            const string Widths = "[...document.images].map(image => image.naturalWidth)";
            Assert.DoesNotContain(0, await page.EvaluateExpressionAsync<int[]>(Widths));

            const string Clip = "getComputedStyle(document.querySelector('.before')).clipPath";
            Assert.Contains("50%", await page.EvaluateExpressionAsync<string>(Clip));
            await page.FocusAsync(".wipe input");
            await page.Keyboard.PressAsync("ArrowLeft");
            Assert.Contains("51%", await page.EvaluateExpressionAsync<string>(Clip));
        }

        string[] links = await page.EvaluateExpressionAsync<string[]>("[...document.links].map(link => link.pathname)");
        Assert.InRange(links.Length, 15, 100);
        Assert.All(links, link => Assert.True(File.Exists(Uri.UnescapeDataString(link)), link));
        Assert.All(requests, address => Assert.Matches("^(file|data):", address));
    }
}
