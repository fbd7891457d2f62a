using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Restorers;

/// <summary>What came of a call.</summary>
/// <param name="Image">The estimate, with white at 1.</param>
/// <param name="Seconds">The method's time, or null if it is not known.</param>
internal sealed record Answer(Image Image, double? Seconds)
{
    public int? Iterations { get; init; }

    public bool ReachedLimit { get; init; }

    public string Log { get; init; } = "";

    /// <summary>What the user must be told about how the result was read.</summary>
    public string Notice { get; init; } = "";

    /// <summary>The local files that a function had loaded, with the hash of each as it was loaded.</summary>
    public IReadOnlyDictionary<string, string>? Imports { get; init; }

    /// <summary>Reads a user's result as <c>score</c> would, so that 0 to 255 is not taken for 0 to 1.</summary>
    /// <exception cref="BadInputException">No usual scale explains its values.</exception>
    public static Answer Read(StoredImage result, Image observed, double? seconds, IEnumerable<string> noticesSoFar)
    {
        List<string> notices = [.. noticesSoFar];
        bool canBeCompared = result.Values.Rows == observed.Rows
            && result.Values.Columns == observed.Columns
            && double.IsFinite(Sums.Dot(result.Values.Pixels, result.Values.Pixels));
        Image image = canBeCompared ? ResultScale.ToUnit(result, observed, notices.Add) : result.Values;
        return new(image, seconds) { Notice = string.Join(' ', notices) };
    }

    /// <summary>Reads it from a file, whose path is left out of what is said about it.</summary>
    /// <exception cref="BadInputException">The file cannot be used.</exception>
    public static Answer Read(string path, Image observed)
    {
        string WithoutPath(string message) => message.Replace(path + ": ", "", StringComparison.Ordinal);
        List<string> notices = [];
        try
        {
            StoredImage stored = ImageFile.ReadStored(path, notice => notices.Add(WithoutPath(notice)));
            return Read(stored, observed, seconds: null, notices);
        }
        catch (BadInputException error)
        {
            throw new BadInputException(WithoutPath(error.Message), error);
        }
    }
}
