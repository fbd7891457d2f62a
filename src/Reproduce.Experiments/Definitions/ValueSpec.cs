using Reproduce.Experiments.Yaml;

namespace Reproduce.Experiments.Definitions;

/// <summary>What a definition says about one parameter.</summary>
internal abstract record ValueSpec
{
    /// <summary>The listed or tuned values that hold for one case, or null after adding a problem.</summary>
    public virtual ValueSpec? For(Func<string, string> axisValue, Problems problems) => this;
}

/// <summary>One value, or several to sweep.</summary>
internal sealed record Listed(IReadOnlyList<string> Values) : ValueSpec;

/// <summary>A range to search for the best PSNR.</summary>
internal sealed record Tuned(string Parameter, double Low, double High, bool IsWhole, int Evaluations) : ValueSpec;

/// <summary>Different values for different images, noise levels or other axes.</summary>
internal sealed record ByAxis(Place Place, string Axis, IReadOnlyDictionary<string, ValueSpec> Choices) : ValueSpec
{
    public const string Otherwise = "otherwise";

    public override ValueSpec? For(Func<string, string> axisValue, Problems problems)
    {
        string value = axisValue(Axis);
        ValueSpec? chosen = Choices.GetValueOrDefault(Columns.Canonical(value)) ?? Choices.GetValueOrDefault(Otherwise);
        if (chosen is null)
            problems.Add(Place, $"no value is given for {Axis} '{value}'. Add one, or add '{Otherwise}: VALUE'.");
        return chosen?.For(axisValue, problems);
    }
}
