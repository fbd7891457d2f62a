using Reproduce.Experiments.Store;
using Reproduce.Imaging.Formats;
using Reproduce.Imaging.Numerics;
using Reproduce.Imaging.Scaling;
using Reproduce.Imaging.Storage;

namespace Reproduce.Experiments.Adapters;

/// <summary>Reads a user's result as <c>score</c> does, so that 0 to 255 is not taken for 0 to 1.</summary>
internal static class ResultReader
{
    /// <summary>Changes with the code that chooses a scale. Stored results are then scaled again.</summary>
    public static string Fingerprint { get; } = CodeFingerprint.Of(typeof(ResultScale));

    /// <summary>Maps a result to [0, 1], and notes in the log how.</summary>
    /// <exception cref="BadInputException">No common scale explains the values.</exception>
    public static Image ToUnit(StoredImage result, Image observed, SolveLog log)
    {
        bool isComparable = result.Values.Rows == observed.Rows
            && result.Values.Columns == observed.Columns
            && double.IsFinite(Sums.Dot(result.Values.Pixels, result.Values.Pixels));
        if (!isComparable)
            return result.Values;
        log.Scale = new(result.Type, ResultScale.Detect(result, observed, log.Notices.Add), Fingerprint);
        return log.Scale.Range.ToUnit(result.Values);
    }

    /// <summary>Chooses a stored result's scale again. If that changes, its scores and history are dropped.</summary>
    /// <exception cref="CallFailedException">No common scale explains the values.</exception>
    public static SolveRecord Rescale(SolveRecord record, Image observed)
    {
        OutputScale earlier = record.Scale!;
        Image raw = earlier.Range.FromUnit(record.Pixels.Unpack());
        var log = new SolveLog();
        Image scaled = CallFailedException.Wrap(() => ToUnit(new(raw, earlier.Type), observed, log), default);
        if (log.Scale?.Range == earlier.Range)
            return record with { Scale = log.Scale };
        SolveInfo info = record.Info with { Notice = string.Join(' ', log.Notices) };
        Dictionary<string, double> noScores = [];
        return new(info, PackedImage.Lossless(scaled), IsExact: true, noScores, [], "") { Scale = log.Scale };
    }

    /// <summary>Reads a file that errors call <paramref name="name"/>, since its path may be temporary.</summary>
    /// <exception cref="CallFailedException">The file cannot be used.</exception>
    public static Image Read(string path, string name, Image observed, SolveLog log)
    {
        string WithoutPath(string message) => message.Replace(path + ": ", "", StringComparison.Ordinal);
        try
        {
            StoredImage stored = ImageFile.ReadResult(path, notice => log.Notices.Add(WithoutPath(notice)));
            return ToUnit(stored, observed, log);
        }
        catch (BadInputException error)
        {
            throw new CallFailedException($"{name} cannot be used: {WithoutPath(error.Message)}", log.Output);
        }
    }
}
