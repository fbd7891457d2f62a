using System.Diagnostics;
using Reproduce.Methods;
using Spectre.Console;

namespace Reproduce.Cli.Terminal;

/// <summary>Progress on standard error: a bar with the time left in a terminal, and a plain line every few seconds in a pipe.</summary>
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
    public static void Show(string items, int count, double totalCost, Action<Action<double>> work)
    {
        Stopwatch clock = Stopwatch.StartNew(), sinceLine = Stopwatch.StartNew();
        (int done, double spent) = (0, 0);
        string Advance(double cost)
        {
            (done, spent) = (done + 1, spent + cost);
            return $"{done}/{count} {items}, "
                + (
                    done == count
                        ? $"{Duration(clock.Elapsed)} in all"
                        : $"about {Duration(clock.Elapsed * (Math.Max(0, totalCost - spent) / spent))} left"
                );
        }

        if (Console.IsErrorRedirected || count == 0)
        {
            work(cost =>
            {
                string state = Advance(cost);
                if (sinceLine.Elapsed < BetweenLines && (done < count || count == 1))
                    return;
                Console.Error.WriteLine(state);
                sinceLine.Restart();
            });
            return;
        }

        live = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        try
        {
            live.Progress()
                .Columns(new ProgressBarColumn { Width = 30 }, new PercentageColumn(), new TaskDescriptionColumn())
                .Start(context =>
                {
                    ProgressTask task = context.AddTask($"0/{count} {items}", maxValue: totalCost);
                    work(cost => (task.Description, task.Value) = (Advance(cost), done == count ? totalCost : spent));
                    task.Value = totalCost;
                });
        }
        finally
        {
            live = null;
        }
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

    private static string Duration(TimeSpan time) =>
        time.TotalSeconds < 100 ? $"{time.TotalSeconds:F0} s"
        : time.TotalMinutes < 100 ? $"{time.TotalMinutes:F0} min"
        : $"{time.TotalHours:F1} h";
}
