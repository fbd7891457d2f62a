namespace Reproduce.Experiments.External.Workers;

/// <summary>
/// Our side of the folder through which we and one worker take turns. Files are the channel because MATLAB's
/// <c>-batch</c> has no input, and because nothing that is printed can damage them. Message N is the file
/// <c>request-N</c> or <c>answer-N</c>, and is whole once its empty twin with the ending <c>.sent</c> is there.
/// </summary>
internal sealed class Mailbox(ScratchFolder folder)
{
    private int sent;

    /// <summary>How many answers have been read.</summary>
    public int Received { get; private set; }

    public void Send(Message request)
    {
        sent++;
        string path = folder.PathOf($"request-{sent}");
        request.Write(path);
        File.WriteAllBytes(path + ".sent", []);
    }

    /// <summary>Null if no answer has come yet.</summary>
    public Message? Receive()
    {
        string path = folder.PathOf($"answer-{Received + 1}");
        if (!File.Exists(path + ".sent"))
            return null;
        Received++;
        Message answer = Message.Read(path);
        Discard(path);
        Discard(folder.PathOf($"request-{sent}"));
        return answer;
    }

    private static void Discard(string path)
    {
        try
        {
            File.Delete(path);
            File.Delete(path + ".sent");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // On Windows the worker may not have closed it yet. It goes with the folder.
        }
    }
}
