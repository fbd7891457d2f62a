using Reproduce.Imaging.Formats;

namespace Reproduce.Cli.Commands;

/// <summary>Takes the frames of one file through reading, restoring and writing, one at a time.</summary>
internal sealed class FileRestorer(FrameReader reader, FrameWriter writer, Action<string> notify)
{
    /// <summary>The frames that the job's output can hold.</summary>
    public InputFrames Open(RestoreJob job)
    {
        ImageSet set = ImageFile.Open(job.Input, notify);
        string NameOf(int index) => (set.Count > 1 ? job.Input with { Number = index + 1 } : job.Input).ToString();
        bool dropsFrames = set.Count > 1 && !FileKinds.HoldsStacks(job.Output);
        if (dropsFrames)
        {
            notify($"{job.Input}: it has {set.Count} pages, and only the first was restored, since {job.Output} holds "
                + "one image. Write TIFF, .npy or .mat for all, or add #N to the input's name for another.");
        }

        return new(dropsFrames ? 1 : set.Count, index => reader.Read(set.Read(index), NameOf(index)));
    }

    /// <summary>The output appears only when every frame is done.</summary>
    public void Restore(InputFrames frames, FrameRestorer restorer, string output, Action frameDone)
    {
        StoredImage Restored(int index)
        {
            Frame frame = frames.Read(index);
            writer.RequireWritable(output, frame);
            StoredImage restored = writer.Finish(output, frame, restorer.Restore(frame));
            frameDone();
            return restored;
        }

        ImageFile.WriteSet(output, new(frames.Count, Restored));
    }
}

/// <summary>The frames of one input. Each is read when it is asked for, as often as it is.</summary>
internal sealed record InputFrames(int Count, Func<int, Frame> Read);
