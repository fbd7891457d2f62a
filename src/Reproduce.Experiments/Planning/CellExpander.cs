using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Methods;

namespace Reproduce.Experiments.Planning;

/// <summary>Lists the cells of one definition, and gives each its key.</summary>
internal sealed class CellExpander(Definition definition, Problems problems)
{
    /// <summary>Raise this when tuning, or anything else in <c>CellSolver</c>, would give a stored cell a different result.</summary>
    private const string Protocol = "1";

    private readonly Dictionary<Kernel, string> kernelHashes = [];

    public List<Cell> Expand(IReadOnlyList<Subject> images)
    {
        // Everything is counted before anything is listed.
        Place place = definition.Document.Root.Place;
        double caseCount = (double)Math.Max(1, images.Count) * definition.Conditions.Count * definition.Seeds.Count;
        static double Count(IEnumerable<ValueSpec?> specs) =>
            specs.Aggregate(1.0, (product, spec) => product * ((spec as Listed)?.Values.Count ?? 1));
        if (
            !Definition.IsWithinLimit(
                caseCount * Math.Max(1, definition.Methods.Sum(method => Count(method.Values.Select(value => value.Spec)))),
                place,
                problems
            )
        )
            return [];
        List<(Case Case, MethodEntry Method, ValueSpec?[] Specs)> groups =
        [
            .. from image in images
            from condition in definition.Conditions
            from seed in definition.Seeds
            let input = new Case(image, condition, seed)
            from method in definition.Methods
            select (input, method, method.Values.Select(value => value.Spec.For(axis => input[axis]!, problems)).ToArray()),
        ];
        if (!Definition.IsWithinLimit(groups.Sum(group => Count(group.Specs)), place, problems) || problems.Count > 0)
            return [];
        return
        [
            .. groups
                .SelectMany(group => Cells(group.Case, group.Method, group.Specs))
                .DistinctBy(cell => (cell.Key, cell.Case, cell.Method.Label)),
        ];
    }

    private IEnumerable<Cell> Cells(Case input, MethodEntry method, ValueSpec?[] specs)
    {
        Tuned[] tuned = [.. specs.OfType<Tuned>().OrderBy(range => range.Parameter, StringComparer.Ordinal)];
        IEnumerable<Settings> combinations = [Settings.For(method.Method)];
        foreach (((string parameter, _), ValueSpec? spec) in method.Values.Zip(specs))
        {
            if (spec is Listed listed)
                combinations = combinations.SelectMany(settings => listed.Values.Select(value => settings.With(parameter, value)));
        }

        Condition condition = input.Condition;
        string shared = Hashes.Of([
            Protocol,
            SourceFingerprint.Harness,
            method.Identity,
            input.Image.PixelHash,
            HashOf(condition.Blur.Kernel),
            HashOf((condition.AssumedBlur ?? condition.Blur).Kernel),
            .. ((string[])["noise", "impulses", "gaussian_noise", "quantize", "boundary", "seed"]).Select(axis => input[axis]!),
            .. tuned.Select(range => FormattableString.Invariant($"{range.Parameter} {range.Low:R} {range.High:R} {range.Evaluations}")),
        ]);
        return combinations.Select(settings => new Cell(
            input,
            method,
            settings,
            tuned,
            Hashes.Of([
                shared,
                .. settings.Values.OrderBy(value => value.Key, StringComparer.Ordinal).Select(value => $"{value.Key}={value.Value}"),
            ])
        ));
    }

    private string HashOf(Kernel kernel) => kernelHashes.GetValueOrDefault(kernel) ?? (kernelHashes[kernel] = Hashes.Of(kernel.Weights));
}
