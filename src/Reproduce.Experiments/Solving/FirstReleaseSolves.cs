using System.Numerics.Tensors;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Restorers;
using Reproduce.Experiments.Store;
using Reproduce.Imaging.Degrading;
using Reproduce.Imaging.Scoring;
using Reproduce.Methods;

namespace Reproduce.Experiments.Solving;

/// <summary>Finds what the first release stored of a user's program, so that upgrading does not run it again.</summary>
internal static class FirstReleaseSolves
{
    private static readonly Release Release = new("1.0.0", "unknown");
    private static readonly Machine Machine = new("unknown", "unknown", Cores: 0, VectorBits: 0, "unknown");

    /// <summary>Null unless the record holds all that the cell asks for, and can be trusted.</summary>
    public static (string Key, FirstReleaseRecord Record)? Find(SolveStore store, Cell cell)
    {
        if (!CouldBeOfFirstRelease(cell))
            return null;
        if (cell.Method.Restorer.FirstReleaseCode(new Call("", cell.Parameters)) is not { } code)
            return null;
        string key = KeyOf(cell, code);
        return store.FindOfFirstRelease(key) is { } record && !WasMisread(record) ? (key, record) : null;
    }

    public static Solved AsSolved(string key, FirstReleaseRecord record, InputFacts input)
    {
        var facts = new SolveFacts(Release, Machine, Run: "")
        {
            Iterations = record.Iterations > 0 ? record.Iterations : null,
            Seconds = record.Seconds,
            Log = record.Log,
        };
        Dictionary<string, double> scores = [];
        scores["psnr"] = record.Psnr;
        scores["ssim"] = record.Ssim;
        scores["re"] = record.Re;
        return new(key, facts, scores, input);
    }

    /// <summary>It kept three scores, and only its search of one parameter for PSNR is still ours.</summary>
    private static bool CouldBeOfFirstRelease(Cell cell)
    {
        var newer = Degradation.Settings.ExceptBy(FirstRelease.Settings, setting => setting.Name);
        bool isPlainSearch = cell.Search is null or { Ranges: [{ Grid: [] }], Aim.Name: "psnr", Training.Count: 0 };
        bool isCommand = cell.Method.Restorer.Kind == MethodKind.Command;
        bool isWholeByChoice = isCommand && cell.Search is { Ranges: [{ IsWhole: true }] };
        return isPlainSearch
            && !isWholeByChoice
            && !cell.Input.Condition.EstimatesBlur
            && cell.Metrics.Count == Measures.Standard.Count
            && newer.All(setting => cell.Input.Degradation[setting] == setting.Default);
    }

    /// <summary>It took a result of 0 to 255 for one of 0 to 1, or in a wide integer type for flat grey.</summary>
    private static bool WasMisread(FirstReleaseRecord record)
    {
        ReadOnlySpan<double> pixels = record.Picture().Pixels;
        return record.Psnr < 0 || TensorPrimitives.Max(pixels) - TensorPrimitives.Min(pixels) < 1.5 / 255;
    }

    private static string KeyOf(Cell cell, string code)
    {
        Input input = cell.Input;
        Dictionary<string, string> values = cell.Parameters.ToDictionary(pair => pair.Key, pair => pair.Value.Text);
        List<string> parts =
        [
            "1",
            FirstRelease.HarnessFingerprint,
            code,
            input.Image.PixelHash,
            Hashes.Of(input.Condition.Blur.Kernel.Weights),
            Hashes.Of(input.Condition.ToldBlur.Kernel.Weights),
            .. FirstRelease.Settings.Append("seed").Select(axis => input.Case[axis]!),
        ];
        if (cell.Search is { Ranges: [var range] } search)
        {
            parts.Add(FormattableString.Invariant($"{range.Parameter} {range.Low:R} {range.High:R} {search.Budget}"));
            Parameter tuned = cell.Method.Restorer.Parameters.First(known => known.Name == range.Parameter);
            values[tuned.Name] = tuned.Default;
        }

        IEnumerable<string> settings = values
            .OrderBy(value => value.Key, StringComparer.Ordinal)
            .Select(value => $"{value.Key}={value.Value}");
        return Hashes.Of([Hashes.Of(parts), .. settings]);
    }
}
