using System.CommandLine;
using System.Diagnostics;
using Reproduce.Cli.Terminal;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Methods;

namespace Reproduce.Cli.Commands;

internal sealed class RestoreCommand : Command
{
    /// <summary>The share of a found range that is added on each side, for the peaks that blur has flattened.</summary>
    private const double Headroom = 0.25;

    private readonly Argument<string> input = new("INPUT") { Description = "An image, or a folder of frames." };
    private readonly Option<string> output = SharedOptions.Output(
        "The restored image, or a folder for frames. Its ending chooses the format."
    );
    private readonly Option<string> blur = SharedOptions.Blur(),
        boundary = SharedOptions.Boundary("open"),
        range = SharedOptions.Range("auto");
    private readonly Option<string> method = new("--method")
    {
        Description = "One of 'reproduce methods'.",
        HelpName = "NAME",
        DefaultValueFactory = _ => "twophase",
    };
    private readonly Option<string[]> set = SharedOptions.Set("Set a parameter of the method, such as mu=90.");
    private readonly Option<string> depth = SharedOptions.Choice(
        "--depth",
        "The output's samples. The default is the input's.",
        null,
        "8",
        "16",
        "float"
    );
    private readonly Option<int?> threads = SharedOptions.Count(
        "--threads",
        "Threads for one image. The default is one per core; the result is the same."
    );
    private readonly Option<bool> json = SharedOptions.Json();
    private readonly Notices notices = new();

    public RestoreCommand(CancellationToken cancellation)
        : base("restore", "Remove blur and impulses from an image.")
    {
        Add(input);
        Array.ForEach<Option>([output, blur, method, set, boundary, range, depth, threads, json], Add);
        SetAction(parsed => Run(parsed, cancellation));
    }

    private static Settings Read(IMethod method, string[] options) =>
        options.Aggregate(Settings.For(method), (settings, option) =>
            option.Split('=', 2, StringSplitOptions.TrimEntries) is [string name, string value]
                ? settings.With(name, value)
                : throw new BadInputException($"--set {option}: write it as KEY=VALUE, such as mu=90.")
        );

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        string name = parsed.GetRequiredValue(method);
        IMethod solver = BuiltInMethods.Find(name)?.Method
            ?? throw new BadInputException(
                $"--method {name}: there is no such method. {Suggestion.For(name, BuiltInMethods.All.Select(known => known.Name))}"
            );
        Settings settings = Read(solver, parsed.GetValue(set) ?? []);
        BlurSpec spec = BlurSpec.Parse(parsed.GetRequiredValue(blur), "", notices.Tell);
        RangeChoice choice = RangeChoice.Parse(parsed.GetRequiredValue(range));
        List<(string Input, string Output)> frames = Frames.Pair(parsed.GetRequiredValue(input), parsed.GetRequiredValue(output));
        frames.ForEach(frame => Frames.RequireApart(frame.Output, spec.File));
        SampleType?[] depths = [.. frames.Select(frame => Frames.Depth(parsed.GetValue(depth), frame.Output))];

        (int iterations, double seconds, int failed) = (0, 0, 0);
        void Restore(int index, IterationObserver? observer)
        {
            (string from, string to) = frames[index];
            StoredImage stored = ImageFile.ReadStored(from, notices.Tell);
            (Image observed, ValueRange used) = choice.Apply(stored, Headroom, notice => notices.Tell($"{from}: {notice}"));
            BadInputException.About(from, () => spec.Kernel.RequireFits(observed));
            var problem = new Problem(observed, spec.Kernel)
            {
                Boundary = SharedOptions.BoundaryOf(parsed.GetValue(boundary)),
                Threads = Math.Min(parsed.GetValue(threads) ?? int.MaxValue, Environment.ProcessorCount),
                Cancellation = cancellation,
                Observer = observer,
            };
            long start = Stopwatch.GetTimestamp();
            Restoration restored = solver.Restore(problem, settings);
            (iterations, seconds) = (iterations + restored.Iterations, seconds + Stopwatch.GetElapsedTime(start).TotalSeconds);
            Frames.Write(to, restored.Image, depths[index] ?? stored.Type, stored.Type, used, notices.Tell);
        }

        // One bad frame in a folder does not cost the others.
        bool isFolder = Directory.Exists(parsed.GetRequiredValue(input));
        ProgressDisplay.Show("frames", frames.Count, frames.Count, advance =>
        {
            for (int index = 0; index < frames.Count; index++)
            {
                try
                {
                    Restore(index, isFolder ? null : ProgressDisplay.Iterations());
                }
                catch (Exception error) when (error is MethodFailedException || (isFolder && error is BadInputException))
                {
                    failed++;
                    ProgressDisplay.WriteLine(
                        $"failed: {(error is MethodFailedException ? frames[index].Input + ": " : "")}{error.Message}"
                    );
                }

                advance(1);
            }
        });
        if (parsed.GetValue(json))
            Output.Json(("iterations", iterations), ("seconds", seconds), ("frames", frames.Count - failed), ("failed", failed));
        else if (failed < frames.Count)
            Console.WriteLine(
                $"Wrote {(isFolder ? $"{frames.Count - failed} frames to {parsed.GetValue(output)}" : frames[0].Output)}: {name}, {iterations} iterations, {seconds:F2} s."
            );
        return failed > 0 ? ExitCodes.Failed : ExitCodes.Success;
    }
}
