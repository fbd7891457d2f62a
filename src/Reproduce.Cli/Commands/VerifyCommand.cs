using System.CommandLine;
using Reproduce.Cli.Terminal;
using Reproduce.Experiments;
using Reproduce.Experiments.Restorers;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Verifying;
using Reproduce.Imaging;
using Reproduce.Reporting;

namespace Reproduce.Cli.Commands;

internal sealed class VerifyCommand : Command
{
    private readonly Argument<string> folder = new("DIR")
    {
        Description = "A folder that 'run' wrote, or one experiment's folder in it.",
    };
    private readonly Option<string> data = SharedOptions.Data();
    private readonly Option<bool> fetch = SharedOptions.Fetch();
    private readonly Option<bool> json = SharedOptions.Json();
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
    private readonly Option<double> drift = new("--drift")
    {
        Description = "The same for a method that is not convex, when its row was solved on another vector width.",
        HelpName = "DB",
        DefaultValueFactory = _ => 1,
    };
    private readonly Option<int?> jobs = SharedOptions.Count(
        "--jobs",
        "Cells to solve at once. The default is one per core."
    );
    private readonly Notices notices = new();
    private readonly CancellationToken cancellation;

    public VerifyCommand(CancellationToken cancellation)
        : base("verify", "Check a result folder's files, and solve its rows again. It runs the definition's programs.")
    {
        this.cancellation = cancellation;
        Add(folder);
        Array.ForEach<Option>([data, fetch, sample, seed, tolerance, drift, jobs, json], Add);
        SetAction(Run);
    }

    private static double Decibels(ParseResult parsed, Option<double> option) =>
        parsed.GetValue(option) is >= 0 and < double.PositiveInfinity and double value
            ? value
            : throw new BadInputException($"{option.Name} must be a number of dB, from 0 up.");

    private int Run(ParseResult parsed)
    {
        var allowed = new Tolerances(Decibels(parsed, tolerance), Decibels(parsed, drift));
        string root = parsed.GetRequiredValue(folder);
        List<string> experiments = RecordedExperiment.FoldersUnder(root);

        using var userCode = new UserCode();
        var verifier = new Verifier(new(parsed.GetValue(data)), parsed.GetValue(fetch), userCode, notices.Tell)
        {
            OutputKeys = Layout.Keys,
        };
        List<Check> all = [.. experiments.SelectMany(experiment => verifier.Open(experiment, cancellation))];
        IEnumerable<string> inner = experiments.Where(experiment => experiment != root);
        IEnumerable<string> reports = inner.Select(experiment => Path.GetDirectoryName(experiment)!);
        List<string> differences = [.. verifier.Differences, .. reports.Distinct().SelectMany(Report.Differences)];

        List<Check> superseded = all.FindAll(check => check.IsSuperseded);
        TellOf(superseded);
        IEnumerable<Check> current = all.Where(check => !check.IsSuperseded);
        List<Check> chosen = Verifier.Sample(current, parsed.GetValue(sample) ?? int.MaxValue, parsed.GetValue(seed));
        Dictionary<Check, Findings> found = Recompute(chosen, allowed, parsed.GetValue(jobs));
        List<Findings> findings = [.. all.Where(found.ContainsKey).Select(check => found[check])];
        differences.AddRange(findings.SelectMany(each => each.Differences));
        int drifted = findings.Count(each => each.Drifts.Count > 0);
        foreach (string moved in findings.SelectMany(each => each.Drifts))
            notices.Tell($"{moved} This method is not convex, and drifts so on another vector width.");

        differences.ForEach((parsed.GetValue(json) ? Console.Error : Console.Out).WriteLine);
        if (parsed.GetValue(json))
        {
            Output.Json(
                ("rows", all.Count),
                ("checked", chosen.Count),
                ("differences", differences.Count),
                ("drifted", drifted),
                ("superseded", superseded.Count),
                ("tolerance", allowed.Usual)
            );
        }
        else
        {
            string verdict = $"{differences.Count} differences beyond {Numbers.Format(allowed.Usual)} dB";
            string drifts = drifted == 0 ? "" : $" {drifted} rows drifted by up to {Numbers.Format(allowed.Drift)} dB.";
            Console.WriteLine($"Recomputed {chosen.Count} of {all.Count} rows: {verdict}.{drifts}");
        }

        return differences.Count > 0 ? ExitCodes.Failed : ExitCodes.Success;
    }

    private void TellOf(List<Check> superseded)
    {
        foreach (var (origin, count) in superseded.CountBy(check => (check.Cell.Method.Name, check.Row.Maker!.Release)))
        {
            notices.Tell(
                $"{count} rows of {origin.Name} were not recomputed: its algorithm has changed since release "
                    + $"{origin.Release} solved them. Verify them with that release, or run the definition again."
            );
        }
    }

    private Dictionary<Check, Findings> Recompute(List<Check> checks, Tolerances allowed, int? threads)
    {
        Dictionary<Check, Findings> found = new(ReferenceEqualityComparer.Instance);
        ProgressDisplay.Show("cells", checks.Count, checks.Sum(check => check.Cell.CostOfOneSolve), advance =>
        {
            void Done(Check check, Findings findings)
            {
                found[check] = findings;
                advance(check.Cell.CostOfOneSolve);
            }

            int count = threads ?? Environment.ProcessorCount;
            InParallel.Run(checks, count, (check, stop) => check.Run(allowed, stop), Done, cancellation);
        });
        return found;
    }
}
