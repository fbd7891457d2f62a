using Reproduce.Imaging;

namespace Reproduce.Methods.Blurs;

/// <summary>How sure <see cref="BlurEstimator"/> is.</summary>
internal enum Confidence
{
    /// <summary>Another answer is about as likely, or the frames are too small to tell.</summary>
    Low,

    /// <summary>The kind of blur is plain, but its size rests on what scenes are usually like.</summary>
    Medium,

    /// <summary>The kernel's zeros are in the spectrum and no rival comes near, or the frame is sharp.</summary>
    High,
}

/// <summary>The blur that was found.</summary>
/// <param name="Spec">As <c>--blur</c> takes it, or <c>none</c>.</param>
/// <param name="Kernel">The kernel of that spec.</param>
/// <param name="Confidence">How sure it is.</param>
/// <param name="Others">The nearest other candidates, the likeliest first.</param>
internal sealed record BlurEstimate(
    string Spec,
    Kernel Kernel,
    Confidence Confidence,
    IReadOnlyList<BlurCandidate> Others
);
