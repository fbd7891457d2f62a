using Reproduce.Exporting;

namespace Reproduce.Cli.Commands;

internal sealed class ExportCommand : Command
{
    private readonly Argument<string> path = new("PATH")
    {
        Description = "A definition, for its inputs, or a folder that 'run' wrote, for its restored images.",
    };
    private readonly Option<string> to = new("--to")
    {
        Description = "The folder to write.",
        HelpName = "DIR",
        Required = true,
    };
    private readonly Option<string> format = SharedOptions.Choice(
        "--format",
        "That of the images. Only PNG can lose digits.",
        ExportFolder.Formats[0],
        [.. ExportFolder.Formats]
    );
    private readonly Option<string[]> where = new("--where")
    {
        Description = "Keep only what has this value, such as method=itv or noise=[0.3,0.5].",
        HelpName = "COLUMN=VALUE",
    };
    private readonly Option<bool> json = SharedOptions.Json();
    private readonly Option<bool> overwrite = SharedOptions.Overwrite();
    private readonly Option<string> data = SharedOptions.Data();
    private readonly Option<bool> fetch = SharedOptions.Fetch();
    private readonly Option<string[]> set = SharedOptions.SetInDefinition();

    public ExportCommand(CancellationToken cancellation)
        : base("export", "Write a definition's inputs, to be restored elsewhere, or a result folder's images in full.")
    {
        Add(path);
        Array.ForEach<Option>([to, overwrite, format, where, data, fetch, set, json], Add);
        SetAction(parsed => Run(parsed, cancellation));
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var chosen = new ExportOptions(
            parsed.GetRequiredValue(path),
            parsed.GetRequiredValue(to),
            parsed.GetRequiredValue(format),
            parsed.GetValue(where) ?? [],
            parsed.GetValue(set) ?? []
        )
        {
            Data = parsed.GetValue(data),
            Fetch = parsed.GetValue(fetch),
            Overwrite = parsed.GetValue(overwrite),
        };
        ExportResult result = StatusDisplay.Show(chosen, options => Engine.Export(options, cancellation));
        string listed = $"{result.Exported} {(result.IsOfResults ? "results" : "inputs")}, listed in {result.List}";
        if (parsed.GetValue(json))
            Output.Json(("exported", result.Exported), ("failed", result.Failed), ("list", result.List));
        else if (result.IsOfResults)
            Console.WriteLine($"Wrote {listed}. {result.Failed} could not be written.");
        else
            Console.WriteLine($"Wrote {listed}. Name each result by its id, for 'results:'.");
        return result.Failed > 0 ? ExitCodes.Failed : ExitCodes.Success;
    }
}
