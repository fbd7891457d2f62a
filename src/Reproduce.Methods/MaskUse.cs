namespace Reproduce.Methods;

/// <summary>
/// Tells the harness that a plug-in leaves out the black and white pixels, which tables must disclose. The observer
/// follows the flow of execution, since a plug-in may build a <see cref="Problem"/> of its own.
/// </summary>
internal static class MaskUse
{
    private static readonly AsyncLocal<Action?> Observer = new();

    /// <summary>Holds for the rest of the current task, and for the tasks and threads that it starts.</summary>
    public static void Observe(Action observer) => Observer.Value = observer;

    public static void Report() => Observer.Value?.Invoke();

    /// <summary>Reports a plug-in's own mask if there are black or white pixels, and it drops them all.</summary>
    public static void ReportIfCovers(Image mask, Image observed)
    {
        if (Observer.Value is null)
            return;
        int[] extremes = [.. Enumerable.Range(0, mask.Pixels.Length).Where(at => observed.Pixels[at] is 0 or 1)];
        if (extremes.Length > 0 && Array.TrueForAll(extremes, at => mask.Pixels[at] == 0))
            Report();
    }
}
