namespace Reproduce.Experiments.External.Workers;

/// <summary>
/// What a worker prints. After each answer it prints a bell on both pipes, which wakes us and shows that the call's
/// text has all arrived. A bell that is lost, as when a wrapper holds the output back, costs only time.
/// </summary>
internal sealed class WorkerOutput
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly Transcript transcript = new();
    private readonly object gate = new();
    private readonly Pipe output = new();
    private readonly Pipe errors = new();
    private bool bellsAreLost;

    public string Bell { get; } = $"<{Guid.NewGuid():N}>";

    private int Bells => Math.Min(output.Bells, errors.Bells);

    public void AddOutput(string text) => Add(output, text);

    public void AddErrors(string text) => Add(errors, text);

    /// <summary>Returns at the next bell, or after a moment.</summary>
    public void AwaitAnswer(int answersRead)
    {
        lock (gate)
            Monitor.Wait(gate, Bells > answersRead ? 1 : 10);
    }

    /// <summary>All that was printed before that many answers, and has not been taken yet.</summary>
    public string Take(int answersRead)
    {
        lock (gate)
        {
            while (!bellsAreLost && Bells < answersRead)
                bellsAreLost = !Monitor.Wait(gate, Patience);
            return transcript.Take();
        }
    }

    private void Add(Pipe pipe, string text)
    {
        lock (gate)
        {
            string[] parts = (pipe.Undecided + text).Split(Bell);
            int start = parts[^1].LastIndexOf(Bell[0]);
            bool mayBeBell = start >= 0 && Bell.AsSpan().StartsWith(parts[^1].AsSpan(start));
            pipe.Undecided = mayBeBell ? parts[^1][start..] : "";
            transcript.Add(string.Concat(parts)[..^pipe.Undecided.Length]);
            pipe.Bells += parts.Length - 1;
            if (parts.Length > 1)
                Monitor.PulseAll(gate);
        }
    }

    private sealed class Pipe
    {
        public int Bells { get; set; }

        /// <summary>The last characters, if they may be the first of a bell.</summary>
        public string Undecided { get; set; } = "";
    }
}
