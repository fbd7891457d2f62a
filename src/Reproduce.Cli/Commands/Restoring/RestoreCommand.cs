using System.CommandLine;
using Reproduce.Cli.Terminal;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Methods;
using Reproduce.Methods.Blurs;

namespace Reproduce.Cli.Commands;

internal sealed class RestoreCommand : Command
{
    private readonly Argument<string> input = new("INPUT")
    {
        Description = "An image, a stack, frame N of one as FILE#N, or a folder of frames.",
    };
    private readonly Option<string> output =
        SharedOptions.Output("The restored image or stack, or a folder for frames. Its ending chooses the format.");
    private readonly Option<string> blur = new("--blur")
    {
        Description = $"{AutomaticBlur.Name} to find it, or {BlurSpec.Forms}.",
        HelpName = "SPEC",
        Required = true,
    };
    private readonly Option<string> badPixels = new("--bad-pixels")
    {
        Description = "An image of the frames' size that is 0 where the sensor is sound. The rest is filled in.",
        HelpName = "FILE",
    };
    private readonly Option<string> preview = new("--preview")
    {
        Description = "Draw the first frame before and after, with the kernel and its rivals, as PNG, SVG or PDF.",
        HelpName = "FILE",
    };
    private readonly Option<string> boundary = SharedOptions.Boundary("open");
    private readonly Option<string> range = SharedOptions.Range("auto");
    private readonly Option<string> method = new("--method")
    {
        Description = "One of 'reproduce methods'.",
        HelpName = "NAME",
        DefaultValueFactory = _ => "twophase",
    };
    private readonly Option<string[]> set = SharedOptions.Set("Set a parameter of the method, such as mu=90.");
    private readonly Option<string> depth =
        SharedOptions.Choice("--depth", "The output's samples. The default is the input's.", null, "8", "16", "float");
    private readonly Option<string> crop = new("--crop")
    {
        Description = "Restore only this rectangle, as for leaving out rows of telemetry. X and Y count from 0.",
        HelpName = "X:Y:WIDTH:HEIGHT",
    };
    private readonly Option<bool> colour = new("--colour", "--color")
    {
        Description = "Restore red, green and blue one by one. Without it, colour becomes grey.",
    };
    private readonly Option<bool> celsius = new("--celsius")
    {
        Description = "Write a FLIR file as temperatures in °C, from the calibration in it.",
    };
    private readonly Option<bool> cameraPreview = new("--camera-preview")
    {
        Description = "Restore the picture that viewers show of a FLIR JPEG, not its raw counts.",
    };
    private readonly Option<int?> threads =
        SharedOptions.Count("--threads", "Threads for one image. The default is one per core; the result is the same.");
    private readonly Option<bool> json = SharedOptions.Json();
    private readonly Notices notices = new();

    public RestoreCommand(CancellationToken cancellation)
        : base("restore", "Remove blur and impulses from an image.")
    {
        Add(input);
        Array.ForEach<Option>([output, blur, badPixels, preview, method, set, boundary, range, depth], Add);
        Array.ForEach<Option>([crop, colour, celsius, cameraPreview, threads, json], Add);
        SetAction(parsed => Run(parsed, cancellation));
    }

    private static BuiltInMethod MethodNamed(string name) =>
        BuiltInMethods.Find(name) ?? throw new BadInputException(
            $"--method {name}: there is no such method. "
            + Suggestion.For(name, BuiltInMethods.All.Select(known => known.Name)));

    private static Settings SettingsFrom(IMethod method, string[] options)
    {
        Settings settings = Settings.For(method);
        foreach (string option in options)
        {
            if (option.Split('=', 2, StringSplitOptions.TrimEntries) is not [string name, string value])
                throw new BadInputException($"--set {option}: write it as KEY=VALUE, such as mu=90.");
            settings = settings.With(name, value);
        }

        return settings;
    }

    private static Tally RestoreFile(FileRestorer files, FrameRestorer restorer, RestoreJob job)
    {
        InputFrames frames = files.Open(job);
        try
        {
            ProgressDisplay.Show("frames", frames.Count, frames.Count, advance =>
                files.Restore(frames, restorer, job.Output, () => advance(1)));
            return new(frames.Count, 0);
        }
        catch (MethodFailedException error)
        {
            ProgressDisplay.WriteLine($"failed: {job.Input}: {error.Message}");
            return new(0, 1);
        }
    }

    /// <summary>One bad file in a folder does not cost the others.</summary>
    private static Tally RestoreFolder(FileRestorer files, FrameRestorer restorer, List<RestoreJob> jobs)
    {
        int done = 0;
        int failed = 0;
        ProgressDisplay.Show("frames", jobs.Count, jobs.Count, advance =>
        {
            foreach (RestoreJob job in jobs)
            {
                try
                {
                    InputFrames frames = files.Open(job);
                    files.Restore(frames, restorer, job.Output, () => { });
                    done += frames.Count;
                }
                catch (Exception error) when (error is MethodFailedException or BadInputException)
                {
                    failed++;
                    string subject = error is MethodFailedException ? $"{job.Input}: " : "";
                    ProgressDisplay.WriteLine($"failed: {subject}{error.Message}");
                }

                advance(1);
            }
        });
        return new(done, failed);
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        BuiltInMethod solver = MethodNamed(parsed.GetRequiredValue(method));
        Settings settings = SettingsFrom(solver.Method, parsed.GetValue(set) ?? []);
        var setup = new RestoreSetup(
            solver,
            settings,
            SharedOptions.BoundaryOf(parsed.GetValue(boundary)),
            Math.Min(parsed.GetValue(threads) ?? int.MaxValue, Environment.ProcessorCount),
            cancellation);
        BlurSpec? given = GivenBlur(parsed);
        RangeChoice choice = RangeChoice.Parse(parsed.GetRequiredValue(range));
        ImageAddress source = Source(parsed);
        bool isFolder = Directory.Exists(source.File);
        bool inCelsius = parsed.GetValue(celsius);
        List<RestoreJob> jobs = RestoreJob.Plan(source, parsed.GetRequiredValue(output), inCelsius, notices.Tell);
        var writer = new FrameWriter(FrameWriter.DepthNamed(parsed.GetValue(depth)), inCelsius, notices.Tell);
        foreach (RestoreJob job in jobs)
        {
            Frames.RequireApart(job.Output, given?.File);
            Frames.RequireApart(job.Output, parsed.GetValue(badPixels));
            writer.RequireWritable(job.Output);
        }

        PreviewFile? picture = parsed.GetValue(preview) is { } path ? new(path) : null;
        IEnumerable<string> frameFiles = jobs.SelectMany(job => new[] { job.Input.File, job.Output });
        picture?.RequireWritable([.. frameFiles, given?.File, parsed.GetValue(badPixels)]);

        var files = new FileRestorer(new(choice, parsed.GetValue(colour), notices.Tell), writer, notices.Tell);
        var sample = new FrameSample(files, jobs, isFolder);
        PixelMap? map = parsed.GetValue(badPixels) is { } file ? BadPixels.Read(file, source.Crop, notices.Tell) : null;
        var bad = new BadPixels(map, BadPixels.FindStuck(sample, notices.Tell));
        BlurEstimate? estimate = given is null ? AutomaticBlur.Find(sample, bad, setup, notices.Tell) : null;
        if (estimate is not null && !parsed.GetValue(json))
            Console.WriteLine(AutomaticBlur.Describe(estimate));

        var restorer = new FrameRestorer(setup, given ?? new(estimate!.Spec, estimate.Kernel), bad, notices.Tell)
        {
            IsBlurFound = given is null,
            Preview = picture,
            Observer = isFolder ? null : ProgressDisplay.Iterations(),
        };
        Tally tally = isFolder ? RestoreFolder(files, restorer, jobs) : RestoreFile(files, restorer, jobs[0]);
        picture?.Write(restorer, estimate);
        Report(parsed, tally, restorer, estimate, isFolder ? parsed.GetRequiredValue(output) : jobs[0].Output);
        return tally.Failed > 0 ? ExitCodes.Failed : ExitCodes.Success;
    }

    /// <summary>Null if it is to be found.</summary>
    private BlurSpec? GivenBlur(ParseResult parsed)
    {
        string spec = parsed.GetRequiredValue(blur);

        // A kernel file of that name has always meant the file.
        bool isAutomatic = spec.Equals(AutomaticBlur.Name, StringComparison.OrdinalIgnoreCase) && !File.Exists(spec);
        return isAutomatic ? null : BlurSpec.Parse(spec, "", notices.Tell);
    }

    /// <summary>The input, with the options that say how to read it.</summary>
    private ImageAddress Source(ParseResult parsed)
    {
        ImageAddress address = ImageAddress.Parse(parsed.GetRequiredValue(input));
        if (parsed.GetValue(crop) is { } region)
        {
            if (address.Crop is not null)
                throw new BadInputException($"{address}: it has a crop already. Leave out that or --crop.");
            address = address.WithCrop(Region.Parse(region));
        }

        if (parsed.GetValue(cameraPreview))
            address = address.With(ImageAddress.Preview);
        return parsed.GetValue(colour) ? address.With(ImageAddress.Colour) : address;
    }

    private void Report(ParseResult parsed, Tally tally, FrameRestorer restorer, BlurEstimate? estimate, string target)
    {
        if (parsed.GetValue(json))
        {
            Output.Json(
                ("iterations", restorer.Iterations),
                ("seconds", restorer.Seconds),
                ("frames", tally.Frames),
                ("failed", tally.Failed),
                ("blur", restorer.Blur.Name),
                ("confidence", estimate is null ? null : AutomaticBlur.Word(estimate.Confidence)),
                ("other_blurs", estimate?.Others.Select(other => other.Spec)));
        }
        else if (tally.Frames > 0)
        {
            string what = tally.Frames > 1 || Directory.Exists(target) ? $"{tally.Frames} frames to {target}" : target;
            Console.WriteLine(
                $"Wrote {what}: {parsed.GetValue(method)}, {restorer.Iterations} iterations, {restorer.Seconds:F2} s.");
        }
    }

    /// <summary>How many frames were written, and how many files were not.</summary>
    private sealed record Tally(int Frames, int Failed);
}
