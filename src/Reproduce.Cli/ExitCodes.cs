namespace Reproduce.Cli;

internal static class ExitCodes
{
    public const int Success = 0;

    /// <summary>A cell or a frame failed, or <c>verify</c> found a difference.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;
    public const int Interrupted = 130;
}
