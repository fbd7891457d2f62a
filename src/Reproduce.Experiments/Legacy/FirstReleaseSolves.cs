using System.Numerics.Tensors;
using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Solving;
using Reproduce.Experiments.Store;
using Reproduce.Imaging.Degrading;
using Reproduce.Imaging.Scoring;

namespace Reproduce.Experiments.Legacy;

/// <summary>Finds the results that release 1.0.0 stored for a user's program, so that it need not run again.</summary>
internal static class FirstReleaseSolves
{
    // The hashes of that release's source, which were part of its keys.
    private const string Harness = "d06fb8d7a34c8ea7f347191d87eb3e5126903cd2f108566021bd1d53133e661f";
    private const string GroupSparse = "f5ebcf920e8aef17e063f8e0e3f570a52c2f88bdcd501130e5268d3211383614";
    private const string TotalVariation = "47939413a261f805df9ad665a395f96e47e7baf5bf8bdaabad0273e13a95fff7";
    private const string L0 = "7596c9703221d9592342619a3f91d7659a6286efc85a06b7a1b8e8b9fc6732f2";
    private const string TwoPhase = "154af047acc49ec46ac114a94a16034d604f97d756c39df0eefd84b7fca628df";
    private static readonly string[] Solvers = [GroupSparse, GroupSparse, TotalVariation, TotalVariation, L0, TwoPhase];

    /// <summary>The degradation settings of 1.0.0, in the order in which it hashed them.</summary>
    private static readonly string[] Settings = ["noise", "impulses", "gaussian_noise", "quantize", "boundary"];

    /// <summary>Null unless a record has everything that the cell needs, and can be trusted.</summary>
    public static CellResult? Find(SolveStore store, Cell cell, InputCache inputs)
    {
        if (!IsCompatible(cell) || CodeHashOf(cell) is not { } codeHash)
            return null;
        string key = KeyOf(cell, codeHash);
        if (FirstReleaseRecord.Find(store, key) is not { } record || WasMisread(record))
            return null;

        SolveInfo info = SolveInfo.Unknown with
        {
            Release = new("1.0.0", "unknown"),
            Iterations = record.Iterations > 0 ? record.Iterations : null,
            Seconds = record.Seconds,
            Log = record.Log,
        };
        Dictionary<string, double> scores =
            new() { ["psnr"] = record.Psnr, ["ssim"] = record.Ssim, ["re"] = record.Re };
        Dictionary<string, ParameterValue> parameters = new(cell.Parameters);
        foreach ((string name, string value, _) in record.Tuned)
            parameters[name] = new(value);

        // Of a search, it kept only the best trial.
        var result = new CellResult(key, parameters, info, scores, inputs.InfoOf(cell.Input));
        return record.Tuned.Count == 0 ? result : result with { Trials = [[result]], Evaluations = record.Evaluations };
    }

    /// <summary>1.0.0 stored three scores, and only its one-parameter search for PSNR is the same as today's.</summary>
    private static bool IsCompatible(Cell cell)
    {
        var newer = Degradation.Settings.ExceptBy(Settings, setting => setting.Name);
        bool isPlainSearch = cell.Search is null or { Ranges: [{ Grid: [] }], Metric.Name: "psnr", Training.Count: 0 };
        bool isIntegerSearch = cell is { Method.Adapter: CommandAdapter, Search.Ranges: [{ IsInteger: true }] };
        return isPlainSearch
            && !isIntegerSearch
            && !cell.Input.Condition.EstimatesBlur
            && cell.Metrics.Count == Measures.Standard.Count
            && newer.All(setting => cell.Input.Degradation[setting] == setting.Default);
    }

    /// <summary>1.0.0 misread results on 0 to 255 as 0 to 1, and results in a wide integer type as flat grey.</summary>
    private static bool WasMisread(FirstReleaseRecord record)
    {
        ReadOnlySpan<double> pixels = record.ToImage().Pixels;
        return record.Psnr < 0 || TensorPrimitives.Max(pixels) - TensorPrimitives.Min(pixels) < 1.5 / 255;
    }

    /// <summary>Null for other kinds of method, and for a command with a data file that 1.0.0 did not hash.</summary>
    private static string? CodeHashOf(Cell cell)
    {
        if (cell.Method.Adapter is AssemblyAdapter assembly)
        {
            string[] hashes = assembly.PlugIn.ClassAndFileHashes(assembly.Settings.Files);
            return Hashes.Of([Hashes.Of([.. hashes, .. Solvers]), .. assembly.Settings.DependencyHashes]);
        }

        if (cell.Method.Adapter is not CommandAdapter { Command.Arguments: var words, Settings: var settings } command)
            return null;

        List<string> files = ReferencedFiles.Direct(words, command.FullFolder);
        if (command.DataFiles(cell.Parameters).Except(files).Any())
            return null;
        string program = Hashes.Of([command.Exchange, .. words, .. files.Select(settings.Files.HashOf)]);
        return Hashes.Of([program, .. settings.DependencyHashes]);
    }

    private static string KeyOf(Cell cell, string codeHash)
    {
        Input input = cell.Input;
        Dictionary<string, string> values = cell.Parameters.ToDictionary(pair => pair.Key, pair => pair.Value.Text);
        List<string> parts =
        [
            "1",
            Harness,
            codeHash,
            input.Image.PixelHash,
            Hashes.Of(input.Condition.Blur.Kernel.Weights),
            Hashes.Of(input.Condition.GivenBlur.Kernel.Weights),
            .. Settings.Append("seed").Select(axis => input.Case[axis]!),
        ];
        if (cell.Search is { Ranges: [var range] } search)
        {
            parts.Add(FormattableString.Invariant($"{range.Parameter} {range.Low:R} {range.High:R} {search.Budget}"));
            Parameter tuned = cell.Method.Adapter.Parameters.First(known => known.Name == range.Parameter);
            values[tuned.Name] = tuned.Default;
        }

        IEnumerable<string> settings = values
            .OrderBy(value => value.Key, StringComparer.Ordinal)
            .Select(value => $"{value.Key}={value.Value}");
        return Hashes.Of([Hashes.Of(parts), .. settings]);
    }
}
