using System.Diagnostics;
using Reproduce.Methods;
using Spectre.Console;

namespace Reproduce.Cli.Terminal;

/// <summary>Progress on standard error: a bar in a terminal, and a plain line every few seconds in a pipe.</summary>
internal static class ProgressDisplay
{
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(5);
    private static IAnsiConsole? live;

    /// <summary>Writes above the bar, if one is showing.</summary>
    public static void WriteLine(string text)
    {
        if (live is { } console)
            console.WriteLine(text);
        else
            Console.Error.WriteLine(text);
    }

    /// <summary>Runs work of <paramref name="count"/> items, which reports the cost of each as it finishes.</summary>
    public static void Show(string items, int count, double totalCost, Action<Action<double>> work) =>
        Show(new Tally(items, count, totalCost), work);

    public static void Show(Tally tally, Action<Action<double>> work)
    {
        if (Console.IsErrorRedirected || tally.Count == 0)
            ShowLines(tally, work);
        else
            ShowBar(tally, work);
    }

    /// <summary>Says now and then that one long solve is still going.</summary>
    public static IterationObserver Iterations()
    {
        var sinceLine = Stopwatch.StartNew();
        return (iteration, _) =>
        {
            if (sinceLine.Elapsed < BetweenLines)
                return;
            WriteLine($"iteration {iteration}");
            sinceLine.Restart();
        };
    }

    private static void ShowLines(Tally tally, Action<Action<double>> work)
    {
        var sinceLine = Stopwatch.StartNew();
        work(cost =>
        {
            tally.Add(cost);
            bool endsSeveral = tally.IsComplete && tally.Count > 1;
            if (sinceLine.Elapsed < BetweenLines && !endsSeveral)
                return;
            Console.Error.WriteLine(tally.Describe());
            sinceLine.Restart();
        });
    }

    private static void ShowBar(Tally tally, Action<Action<double>> work)
    {
        void Run(ProgressContext context)
        {
            ProgressTask bar = context.AddTask(Markup.Escape(tally.Describe()), maxValue: tally.TotalCost);
            work(cost =>
            {
                tally.Add(cost);
                bar.Description = Markup.Escape(tally.Describe());
                bar.Value = tally.IsComplete ? tally.TotalCost : tally.Spent;
            });
            bar.Value = tally.TotalCost;
        }

        var standardError = new AnsiConsoleOutput(Console.Error);
        live = AnsiConsole.Create(new() { Out = standardError, Interactive = InteractionSupport.Yes });
        try
        {
            live.Progress()
                .Columns(new ProgressBarColumn { Width = 12 }, new TaskDescriptionColumn())
                .Start(Run);
        }
        finally
        {
            live = null;
        }
    }
}
