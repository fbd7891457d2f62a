using System.CommandLine;
using Reproduce.Cli.Terminal;
using Reproduce.Experiments;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Running;
using Reproduce.Imaging;

namespace Reproduce.Cli.Commands;

internal sealed class VerifyCommand : Command
{
    private readonly Argument<string> folder = new("DIR") { Description = "A folder that 'run' wrote, or one experiment's folder in it." };
    private readonly Option<string> data = SharedOptions.Data();
    private readonly Option<bool> fetch = SharedOptions.Fetch(), json = SharedOptions.Json();
    private readonly Option<int?> sample = SharedOptions.Count(
        "--sample",
        "Recompute this many cells, spread over the experiments and methods. The default is all.",
        int.MaxValue
    );
    private readonly Option<int> seed = new("--seed")
    {
        Description = "Chooses the sample.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };
    private readonly Option<double> tolerance = new("--tolerance")
    {
        Description = "The difference allowed in PSNR and RE, in dB; a fiftieth of it in SSIM.",
        HelpName = "DB",
        DefaultValueFactory = _ => 0.01,
    };
    private readonly Option<int?> jobs = SharedOptions.Count("--jobs", "Cells to solve at once. The default is one per core.");

    public VerifyCommand(CancellationToken cancellation)
        : base(
            "verify",
            "Compute results again from their provenance, without the store, and report every difference. It runs the definition's programs."
        )
    {
        Add(folder);
        Array.ForEach<Option>([data, fetch, sample, seed, tolerance, jobs, json], Add);
        SetAction(parsed => Run(parsed, cancellation));
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        double allowed = parsed.GetValue(tolerance) is >= 0 and < double.PositiveInfinity and double value
            ? value
            : throw new BadInputException("--tolerance must be a number of dB, from 0 up.");
        var verifier = new Verifier(new(parsed.GetValue(data)), parsed.GetValue(fetch), new Notices().Tell);
        List<RecordedRow> rows =
        [
            .. Verifier.FoldersUnder(parsed.GetRequiredValue(folder)).SelectMany(each => verifier.Open(each, cancellation)),
        ];

        // Every experiment and method gets a turn before any gets a second.
        string Lot(RecordedRow row) => Hashes.Of($"{parsed.GetValue(seed)}", row.Cell.ToString());
        List<Cell> cells = Shards.LongestFirst(
            rows.GroupBy(row => (row.Folder, row.Cell.Method.Label))
                .SelectMany(group => group.OrderBy(Lot, StringComparer.Ordinal).Index())
                .OrderBy(turn => turn.Index)
                .ThenBy(turn => Lot(turn.Item), StringComparer.Ordinal)
                .Select(turn => turn.Item.Cell)
                .DistinctBy(cell => cell.Key)
                .Take(parsed.GetValue(sample) ?? int.MaxValue)
        );
        Dictionary<string, Outcome> outcomes = [];
        ProgressDisplay.Show("cells", cells.Count, cells.Sum(cell => cell.Cost), advance => new LocalExecutor(
                store: null,
                parsed.GetValue(jobs) ?? Environment.ProcessorCount
            ).Execute(
                cells,
                (cell, outcome) =>
                {
                    outcomes[cell.Key] = outcome;
                    advance(cell.Cost);
                },
                cancellation
            ));
        List<RecordedRow> checkedRows = rows.FindAll(row => outcomes.ContainsKey(row.Cell.Key));
        checkedRows.ForEach(row => verifier.Compare(row, outcomes[row.Cell.Key], allowed));

        verifier.Differences.ForEach((parsed.GetValue(json) ? Console.Error : Console.Out).WriteLine);
        if (parsed.GetValue(json))
            Output.Json(
                ("rows", rows.Count),
                ("checked", checkedRows.Count),
                ("differences", verifier.Differences.Count),
                ("tolerance", allowed)
            );
        else
            Console.WriteLine(
                $"Recomputed {checkedRows.Count} of {rows.Count} rows: {verifier.Differences.Count} differences beyond {Numbers.Format(allowed)} dB."
            );
        return verifier.Differences.Count > 0 ? ExitCodes.Failed : ExitCodes.Success;
    }
}
