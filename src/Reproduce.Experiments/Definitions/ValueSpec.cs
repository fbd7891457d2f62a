using Reproduce.Experiments.Tuning;
using Reproduce.Experiments.Yaml;

namespace Reproduce.Experiments.Definitions;

/// <summary>What a definition says about one parameter. A case is a function from an axis to its value there.</summary>
internal abstract record ValueSpec
{
    /// <summary>The listed or tuned values that hold for one case, or null after adding a problem.</summary>
    public virtual ValueSpec? For(Func<string, string> axisValue, Problems problems) => this;

    /// <summary>Every search that it may ask for.</summary>
    public virtual IEnumerable<Tuned> Searches() => [];

    /// <summary>Reports the keys of a <c>by</c> that none of the cases has.</summary>
    /// <param name="cases">All of the experiment's.</param>
    /// <param name="notify">Told once for each <c>by</c>.</param>
    /// <param name="isNarrowed">Whether <c>--set</c> has changed an axis, so that keys are bound to be left.</param>
    public virtual void ReportUnusedKeys(
        IEnumerable<Func<string, string>> cases,
        Action<string> notify,
        Func<string, bool>? isNarrowed = null
    )
    { }
}

/// <summary>One value, or several to sweep.</summary>
internal sealed record Listed(IReadOnlyList<ParameterValue> Values) : ValueSpec;

/// <summary>A range to search.</summary>
internal sealed record Tuned(Place Place, SearchRange Range) : ValueSpec
{
    /// <summary>The method's own range for input that is not blurred, where no range was written.</summary>
    public SearchRange? RangeWithoutBlur { get; init; }

    public int? Evaluations { get; init; }

    /// <summary>The metric to make best, if it is not PSNR.</summary>
    public Scalar? Aim { get; init; }

    /// <summary>The images to search on, if not each case's own.</summary>
    public IReadOnlyList<Scalar> On { get; init; } = [];

    public override ValueSpec For(Func<string, string> axisValue, Problems problems)
    {
        string told = axisValue("assumed_blur") == "" ? axisValue("blur") : axisValue("assumed_blur");
        return told == "none" && RangeWithoutBlur is { } range ? this with { Range = range } : this;
    }

    public override IEnumerable<Tuned> Searches() => [this];
}

/// <summary>Different values for different images, noise levels or other axes.</summary>
/// <param name="Place">Where it is written.</param>
/// <param name="Axis">A column of the case.</param>
/// <param name="Choices">By the canonical spelling of each key, with the key as written.</param>
internal sealed record ByAxis(
    Place Place,
    string Axis,
    IReadOnlyDictionary<string, (string Written, ValueSpec Value)> Choices
) : ValueSpec
{
    private const string Otherwise = "otherwise";

    public override ValueSpec? For(Func<string, string> axisValue, Problems problems)
    {
        if (Choices.TryGetValue(KeyFor(axisValue), out (string Written, ValueSpec Value) chosen))
            return chosen.Value.For(axisValue, problems);
        problems.Add(Place, $"no value is given for {Axis} '{axisValue(Axis)}'. Add one, or add '{Otherwise}: VALUE'.");
        return null;
    }

    public override IEnumerable<Tuned> Searches() => Choices.Values.SelectMany(choice => choice.Value.Searches());

    public override void ReportUnusedKeys(
        IEnumerable<Func<string, string>> cases,
        Action<string> notify,
        Func<string, bool>? isNarrowed = null
    )
    {
        ILookup<string, Func<string, string>> byKey = cases.ToLookup(KeyFor);
        foreach (IGrouping<string, Func<string, string>> matched in byKey.Where(key => Choices.ContainsKey(key.Key)))
            Choices[matched.Key].Value.ReportUnusedKeys(matched, notify, isNarrowed);

        // Unless a case fell through, no key that is left over can be a misspelling of that case's value.
        string[] unused = [.. Choices.Keys.Where(key => key != Otherwise && !byKey.Contains(key))];
        if (unused.Length == 0 || (isNarrowed?.Invoke(Axis) == true && !byKey.Contains(Otherwise)))
            return;
        string keys = string.Join(", ", unused.Select(key => $"'{Choices[key].Written}'"));
        IEnumerable<string> values = byKey.SelectMany(key => key).Select(axisValue => axisValue(Axis)).Distinct();
        string hint = $"The cases have: {string.Join(", ", values.Take(20))}.";
        notify($"{Place}: no case has the {Axis} {keys}, so what is given for that is not used. {hint}");
    }

    private string KeyFor(Func<string, string> axisValue)
    {
        string key = Columns.Canonical(Axis, axisValue(Axis));
        return Choices.ContainsKey(key) ? key : Otherwise;
    }
}
