using Reproduce.Reporting.Storage;

namespace Reproduce.Reporting.Writing;

/// <summary>Keeps an output that fails from stopping the others, and collects what went wrong.</summary>
internal sealed class OutputFailures
{
    public const string LogName = "report-errors.log";

    private readonly List<string> traces = [];

    public List<string> Messages { get; } = [];

    /// <summary>Runs one step of a report. Bad input and a full disk still end the command.</summary>
    public void Guard(string output, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is not (BadInputException or IOException or UnauthorizedAccessException)
            && error is not OperationCanceledException)
        {
            Add(output, error);
        }
    }

    public void Add(string output, Exception error)
    {
        string cause = error.GetBaseException().Message.ReplaceLineEndings(" ").TrimEnd('.');
        Messages.Add($"{output} was not written, because of a fault in reproduce ({cause}). See {LogName}.");
        traces.Add($"{output}\n{error}\n");
    }

    public void WriteLog(OutputFolder root)
    {
        if (traces.Count > 0)
            root.Write(LogName, string.Join('\n', traces));
    }
}
