using System.Text;

namespace Reproduce.Experiments.External;

/// <summary>The end of what a program has printed. Any thread may use it.</summary>
internal sealed class Transcript
{
    private const int KeptCharacters = 1 << 16;

    private readonly StringBuilder kept = new();
    private bool cut;

    public void Add(string text)
    {
        lock (kept)
        {
            kept.Append(text);
            if (kept.Length > KeptCharacters)
            {
                kept.Remove(0, kept.Length - KeptCharacters);
                cut = true;
            }
        }
    }

    /// <summary>What has come since the last call.</summary>
    public string Take()
    {
        lock (kept)
        {
            string text = cut ? $"[Earlier output is left out.]\n{kept}" : kept.ToString();
            kept.Clear();
            cut = false;
            return text;
        }
    }
}
