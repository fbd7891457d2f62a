using Reproduce.Imaging.Storage;

namespace Reproduce.Experiments.Store;

/// <summary>The fields of a solve's file, in version 2 of the store.</summary>
internal static class SolveFormat
{
    public static void Write(BinaryWriter writer, SolveRecord record)
    {
        WriteInfo(writer, record.Info);
        record.Pixels.Write(writer);
        writer.Write(record.IsExact);

        writer.Write(record.Scores.Count);
        foreach ((string key, double score) in record.Scores)
        {
            writer.Write(key);
            writer.Write(score);
        }

        writer.Write(record.History.Count);
        foreach (HistoryPoint point in record.History)
        {
            writer.Write(point.Iteration);
            writer.Write(point.Seconds);
            writer.Write(point.Psnr);
            writer.Write(point.Re);
            writer.Write(point.Objective);
        }

        writer.Write(record.HistoryReference);
        if (record.Info.Generation is not { } generation)
            return;

        writer.Write(generation);
        writer.Write(record.Info.Label);
        writer.Write(record.Info.UsedMask);
        if (record.Scale is { } scale)
            WriteScale(writer, scale);
    }

    public static SolveRecord Read(BinaryReader reader)
    {
        SolveInfo info = ReadInfo(reader);
        var pixels = PackedImage.Read(reader);
        bool isExact = reader.ReadBoolean();

        Dictionary<string, double> scores = [];
        for (int left = reader.ReadCount(); left > 0; left--)
        {
            string key = reader.ReadString();
            scores[key] = reader.ReadDouble();
        }

        List<HistoryPoint> history = Envelope.ReadItems(reader.ReadCount(), () => ReadPoint(reader));
        var record = new SolveRecord(info, pixels, isExact, scores, history, reader.ReadString());
        if (!reader.HasMore())
            return record;

        info = info with
        {
            Generation = reader.ReadInt32(),
            Label = reader.ReadString(),
            UsedMask = reader.ReadBoolean(),
        };
        return record with { Info = info, Scale = reader.HasMore() ? ReadScale(reader) : null };
    }

    private static void WriteScale(BinaryWriter writer, OutputScale scale)
    {
        writer.Write((int)scale.Type.Kind);
        writer.Write(scale.Type.Bits);
        foreach (double value in (double[])[scale.Type.Black, scale.Type.White, scale.Range.Low, scale.Range.High])
            writer.Write(value);
        writer.Write(scale.Fingerprint);
    }

    private static OutputScale ReadScale(BinaryReader reader) =>
        new(
            new((SampleKind)reader.ReadInt32(), reader.ReadInt32(), reader.ReadDouble(), reader.ReadDouble()),
            new(reader.ReadDouble(), reader.ReadDouble()),
            reader.ReadString()
        );

    private static HistoryPoint ReadPoint(BinaryReader reader) =>
        new(reader.ReadInt32(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble());

    private static void WriteInfo(BinaryWriter writer, SolveInfo info)
    {
        writer.Write(info.Release.Version);
        writer.Write(info.Release.Commit);
        writer.Write(info.Machine.System);
        writer.Write(info.Machine.Processor);
        writer.Write(info.Machine.Cores);
        writer.Write(info.Machine.VectorBits);
        writer.Write(info.Machine.Runtime);
        writer.Write(info.Run);
        writer.Write(info.Iterations ?? 0);
        writer.Write(info.Seconds ?? double.NaN);
        writer.Write(info.ReachedLimit);
        writer.Write(info.RecordsObjective);
        writer.Write(info.Log);
        writer.Write(info.Notice);
    }

    private static SolveInfo ReadInfo(BinaryReader reader)
    {
        var release = new Release(Version: reader.ReadString(), Commit: reader.ReadString());
        var machine = new Machine(
            System: reader.ReadString(),
            Processor: reader.ReadString(),
            Cores: reader.ReadInt32(),
            VectorBits: reader.ReadInt32(),
            Runtime: reader.ReadString()
        );
        string run = reader.ReadString();
        int iterations = reader.ReadInt32();
        double seconds = reader.ReadDouble();
        return new(release, machine, run)
        {
            Iterations = iterations > 0 ? iterations : null,
            Seconds = double.IsNaN(seconds) ? null : seconds,
            ReachedLimit = reader.ReadBoolean(),
            RecordsObjective = reader.ReadBoolean(),
            Log = reader.ReadString(),
            Notice = reader.ReadString(),
        };
    }
}
