namespace Reproduce.Cli.Tests;

/// <summary>What is solved when, and what a search keeps of it.</summary>
public sealed class ScheduleTests : IDisposable
{
    private readonly TempFolder folder = Workbench.WithImages();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void A_published_table_can_be_read_while_the_next_experiment_is_solved()
    {
        Tool.Need("sh");
        folder.Write("p.csv", "image,method,psnr\na,itv,25\n");
        folder.Write("look.sh", "cp results/index.html early.html && cp results/b/table.csv early.csv && cp $1 $2");
        const string Command = "methods: {name: look, command: [sh, look.sh, '{input}', '{output}']}";
        folder.Write("a.yaml", $"{Workbench.Small}{Command}\nfigures: []");
        folder.Write("b.yaml", Workbench.Small + "methods: itv\npublished: {file: p.csv}\nfigures: []");

        Assert.Contains("Finished b.", folder.Reproduce("run a.yaml b.yaml --jobs 1").Expect(0).Errors);
        Assert.Equal(folder.Read("results/b/table.csv"), folder.Read("early.csv"));
        Assert.Contains("Still to come are a,", folder.Read("early.html"));
        Assert.DoesNotContain("Still to come", folder.Read("results/index.html"));
        folder.Reproduce("verify results").Expect(0);
    }

    [SkippableFact]
    public void Every_method_is_met_early_so_that_the_time_left_rests_on_all()
    {
        Tool.Need("sh");
        folder.Write("note.sh", "printf $3 >> order.log && cp $1 $2");
        const string Command = "command: [sh, note.sh, '{input}', '{output}', '{w}']";
        const string Methods = $"[{{name: cheap, w: 9, {Command}}}, {{name: dear, w: {{tune: [1, 2, 3]}}, {Command}}}]";
        folder.Run($"{Workbench.Small}methods: {Methods}", "--jobs 1");
        Assert.Equal("12391239", folder.Read("order.log"));
    }

    [Fact]
    public void A_list_of_values_is_tried_whole_and_its_best_is_that_of_the_sweep()
    {
        const string Values = "{from: 0.5, to: 12.5, step: 1}";
        folder.Run($"{Workbench.Small}methods: {{name: itv, mu: {{tune: {Values}}}}}");
        Dictionary<string, string> tuned = folder.Rows()[0];
        Assert.Equal("13", tuned["evaluations"]);

        Assert.Equal((0, 26, 0), folder.Run($"{Workbench.Small}methods: {{name: itv, mu: {Values}}}").Counts);
        var best = folder.Rows().Where(row => row["image"] == "a").MaxBy(row => row.Number("psnr"))!;
        Assert.Equal((best["mu"], best["psnr"]), (tuned["mu"], tuned["psnr"]));
    }

    [SkippableFact]
    public void A_search_keeps_no_history_until_a_figure_shows_it()
    {
        const string Yaml = Workbench.Small + "methods: {name: itv, mu: {tune: [1, 2, 4]}}\n";
        folder.Run(Yaml);
        Ended drawn = folder.Run(Yaml + "figures: [{name: course, kind: convergence, panels: image}]");
        drawn.NeedFont();
        Assert.Equal((2, 0, 0), drawn.Counts);
        Assert.Equal(folder.Rows().Sum(row => row.Number("iterations")), folder.Lines("results/test/course.csv").Count);
    }
}
