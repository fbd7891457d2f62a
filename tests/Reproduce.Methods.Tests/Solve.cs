namespace Reproduce.Methods.Tests;

internal static class Solve
{
    /// <summary>Runs a built-in method with settings written as <c>mu=80 p=0.5</c>.</summary>
    public static Restoration With(string name, Problem problem, string settings = "")
    {
        IMethod method = BuiltInMethods.Get(name);
        return method.Restore(
            problem,
            settings
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(pair => pair.Split('='))
                .Aggregate(Settings.For(method), (all, pair) => all.With(pair[0], pair[1]))
        );
    }
}
