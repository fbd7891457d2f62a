using System.CommandLine;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;

namespace Reproduce.Cli.Commands;

internal sealed class StoreCommand : Command
{
    private readonly Option<string> output = SharedOptions.Out();
    private readonly Option<bool> all = new("--all") { Description = "Remove every cell. Tables and figures stay." };
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Say how much would go, and remove nothing." };

    public StoreCommand()
        : base("store", "Show the size of the store of solved cells, or prune it.")
    {
        output.Recursive = true;
        var prune = new Command("prune", "Remove the cells that no runs.csv in the folder uses, those of unfinished runs too.")
        {
            all,
            dryRun,
        };
        Add(output);
        Add(prune);
        SetAction(parsed =>
        {
            (CellStore store, HashSet<string> used) = Open(parsed);
            Console.WriteLine(
                $"The store in {parsed.GetValue(output)} has {Describe([.. store.Records()])}. 'reproduce store prune' would remove {Describe([.. store.Unused(used)])}."
            );
        });
        prune.SetAction(parsed =>
        {
            (CellStore store, HashSet<string> used) = Open(parsed);
            List<FileInfo> unused = [.. store.Unused(parsed.GetValue(all) ? [] : used)];
            string amount = Describe(unused);
            if (!parsed.GetValue(dryRun))
                unused.ForEach(file => file.Delete());
            Console.WriteLine($"{(parsed.GetValue(dryRun) ? "Would remove" : "Removed")} {amount}.");
        });
    }

    private static string Describe(List<FileInfo> files) => $"{files.Count} cells ({files.Sum(file => file.Length) / 1e6:F1} MB)";

    private (CellStore Store, HashSet<string> Used) Open(ParseResult parsed)
    {
        string folder = parsed.GetRequiredValue(output);
        if (!Directory.Exists(folder))
            throw new BadInputException($"{folder}: there is no such folder. Give the --out of a run.");
        IEnumerable<string> runs = Directory
            .EnumerateDirectories(folder)
            .Select(experiment => Path.Combine(experiment, RunsFile.Name))
            .Where(File.Exists);
        return (new(folder, _ => { }), [.. runs.SelectMany(RunsFile.Read).Select(row => row["key"])]);
    }
}
