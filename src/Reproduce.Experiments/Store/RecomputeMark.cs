namespace Reproduce.Experiments.Store;

/// <summary>Records a <c>--recompute</c>, which outdates the label's solves of earlier generations.</summary>
/// <param name="Label">The method's label.</param>
/// <param name="Generation">One more than that of any mark before it. Clocks cannot be trusted for this order.</param>
/// <param name="Run">The name of the run that asked for it.</param>
internal sealed record RecomputeMark(string Label, int Generation, string Run)
{
    public static RecomputeMark Read(BinaryReader reader) =>
        new(reader.ReadString(), reader.ReadInt32(), reader.ReadString());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Label);
        writer.Write(Generation);
        writer.Write(Run);
    }
}
