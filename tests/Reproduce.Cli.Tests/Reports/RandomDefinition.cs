namespace Reproduce.Cli.Tests.Reports;

/// <summary>What makes a naive summary wrong.</summary>
internal enum Difficulty
{
    DuplicateImages,
    IdenticalDraws,
    UnevenConditions,
    SeveralRivals,
}

/// <summary>A random definition, which can be written with its images, methods and keys in any order.</summary>
internal sealed class RandomDefinition
{
    private const string Uneven = "conditions: [{name: defocus, noise: [0.2, 0.5], blur: 'mean:3'}, "
        + "{name: shake, noise: [0.3, 0.4], blur: 'gaussian:3:1'}]";

    private static readonly string[] Noiseless =
        ["noise: [0, 0.2]\nblur: gaussian:3:1", "noise: 0\nblur: [gaussian:3:1, mean:3]"];

    private static readonly string[] Weights =
    [
        "4",
        "[2, 7]",
        "{tune: [1, 20], evaluations: 4}",
        "{by: noise, 0.2: 6, otherwise: 2}",
        "{by: noise, 0.2: [3, 6], otherwise: [1, 3]}",
        "{by: image, a: 2, otherwise: 7}",
        "{by: image, a: [2, 7], otherwise: [7, 9]}",
        "{by: image, b: {tune: [1, 20], evaluations: 4}, otherwise: 5}",
    ];

    private static readonly string[] Conditions =
    [
        "noise: [0.2, 0.5]\nblur: gaussian:3:1",
        "noise: [0.2, 0.5]\nblur: [gaussian:3:1, mean:3]",
        "conditions: [{name: low, noise: 0.2, blur: 'mean:3'}, {name: both, noise: [0.2, 0.5], blur: 'gaussian:3:1'}]",
        Uneven,
        .. Noiseless,
    ];

    private static readonly string[][] SetOptions =
        [[], ["--set", "seeds=[3,4]"], ["--set", "atv.mu=[3,9]"], ["--set", "max_iterations=2"]];

    private readonly string[] images;
    private readonly string[][] methods;
    private readonly string[] keys;

    public RandomDefinition(int seed)
    {
        var random = new Random(seed);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        string[] Method(string name, string label, string mu) =>
            [$"name: {name}", $"label: {label}", $"mu: {mu}", "max_iterations: 4"];

        images = ["a.png", "b.png", .. Pick<string[]>([], ["c.png"], ["copy-of-a.png"])];
        string[] weights = [Pick(Weights), Pick(Weights)];
        methods =
        [
            Method("itv", "Base", weights[0]),
            Method("atv", "Rival", weights[1]),
            Method("itv", "Sweep", "[2, 6, 18]"),
            Method("ogsatvlp", "Ours", Pick("4", "30", Weights[3], Weights[7])),
        ];
        SetOption = Pick(SetOptions);
        Within = Pick(0.25, 1, 4);
        Rivals = Pick<string[]>(["Base"], ["Rival"], ["Base", "Rival"], ["Rival", "Base"]);
        string conditions = Conditions[seed % Conditions.Length];
        bool hasSeeds = Pick(false, true);
        string against = $"method: Ours, against: [{string.Join(", ", Rivals)}]";
        keys =
        [
            conditions,
            hasSeeds ? "seeds: [1, 2]" : "seeds: 1",
            "baseline: Base",
            "figures: []",
            "tables: [{name: each, rows: [image], columns: [method], values: [psnr, re]}, "
                + "{name: means, rows: [method], columns: [noise], values: [psnr, re], mean_over: image}, "
                + "{name: levels, rows: [method], columns: [image], values: [psnr, re], mean_over: noise}]",
            $"claims: [{{text: beats, kind: beats, {against}}}, "
                + $"{{text: grows, kind: lead-grows, {against}, along: noise}}, "
                + FormattableString.Invariant($"{{text: optimum, kind: optimum, parameter: mu, within: {Within}, ")
                + "chosen: {by: image, a: 2, otherwise: 6}, where: {method: Sweep}}]",
        ];

        if (images.Contains("copy-of-a.png"))
            Difficulties.Add(Difficulty.DuplicateImages);
        if (Noiseless.Contains(conditions) && (hasSeeds || SetOption == SetOptions[1]))
            Difficulties.Add(Difficulty.IdenticalDraws);
        if (conditions == Uneven)
            Difficulties.Add(Difficulty.UnevenConditions);

        // A swept rival cannot be judged, and neither can growth without two noise levels that share a blur.
        bool isSwept = SetOption == SetOptions[2] || weights.Any(IsSweep);
        if (Rivals.Length > 1 && !isSwept && conditions != Uneven && conditions != Noiseless[1])
            Difficulties.Add(Difficulty.SeveralRivals);
    }

    /// <summary>What its results are meant to contain.</summary>
    public List<Difficulty> Difficulties { get; } = [];

    /// <summary>The labels that the claims compare "Ours" with.</summary>
    public string[] Rivals { get; }

    /// <summary>The <c>--set</c> option to run it with, if any.</summary>
    public string[] SetOption { get; }

    /// <summary>The tolerance of the <c>optimum</c> claim, in dB.</summary>
    public double Within { get; }

    /// <summary>The definition, optionally with its images, methods and keys in reverse order.</summary>
    public string Yaml(bool isReversed)
    {
        IEnumerable<T> Ordered<T>(IEnumerable<T> items) => isReversed ? items.Reverse() : items;
        string Joined(IEnumerable<string> items) => string.Join(", ", Ordered(items));
        string entries = Joined(methods.Select(method => $"{{{Joined(method)}}}"));
        return string.Join('\n', Ordered([$"images: [{Joined(images)}]", $"methods: [{entries}]", .. keys]));
    }

    private static bool IsSweep(string weight) => weight.Contains('[') && !weight.Contains("tune");
}
