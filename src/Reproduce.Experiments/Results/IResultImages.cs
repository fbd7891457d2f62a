using Reproduce.Imaging;

namespace Reproduce.Experiments.Results;

/// <summary>
/// The images and histories behind the rows of one experiment. Nothing here solves anything. What is not to be had,
/// such as a pruned record or an image that has moved, is a <see cref="BadInputException"/> that names the cure.
/// </summary>
internal interface IResultImages
{
    /// <summary>What the row was scored against.</summary>
    Image Clean(Row row);

    /// <summary>The clean image with the blur but no noise.</summary>
    Image Blurred(Row row);

    Image Observed(Row row);

    /// <summary>The result, clipped and rounded to 8 bits for every method alike.</summary>
    Image Restored(Row row);

    /// <summary>Empty if the method reported no iterations.</summary>
    IReadOnlyList<HistoryPoint> History(Row row);
}
