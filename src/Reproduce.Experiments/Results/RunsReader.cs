using System.Globalization;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Imaging;
using Reproduce.Imaging.Degrading;
using Reproduce.Imaging.Scoring;
using Reproduce.Methods;
using Line = System.Collections.Generic.Dictionary<string, string>;

namespace Reproduce.Experiments.Results;

/// <summary>Reads the <c>runs.csv</c> of any release back into rows. It needs no image and no program.</summary>
internal sealed class RunsReader
{
    private const string Cure = "Put the file back as it was written, or run the experiment again.";
    private readonly Provenance provenance;
    private readonly string[] parameters;
    private readonly string[] conditionColumns;
    private readonly string[] usersColumns;
    private readonly List<Measure> quality;
    private readonly Dictionary<string, RecordedImage> images;
    private readonly Dictionary<NamedValues, NamedValues> conditions = [];
    private readonly Dictionary<(Case, RecordedMethod, NamedValues, RecordedSearch?), int> seen = [];

    private RunsReader(string[] header, Provenance provenance)
    {
        this.provenance = provenance;
        parameters = [.. header.SkipWhile(name => name != "label").Skip(1).TakeWhile(name => name != "psnr")];
        conditionColumns = [.. Columns.OfCondition.Except(parameters)];
        quality = [.. header.SkipWhile(name => name != "psnr").TakeWhile(name => name != "iterations").Select(Named)];
        usersColumns = [.. parameters, .. quality.Select(measure => measure.Name)];
        images = ImagesOf(provenance);
    }

    private bool IsFirstRelease => provenance.FormatVersion == 1;

    public static RowSet Read(string path, Provenance provenance)
    {
        (string[] header, List<Line> lines) = Csv.Read(path);
        if (Columns.Reserved.Except(header).FirstOrDefault() is { } missing)
            throw new BadInputException($"{path}: it has no column '{missing}'. {Cure}");
        if (lines.Count == 0)
            throw new BadInputException($"{path}: it has no rows. {Cure}");

        var reader = new RunsReader(header, provenance);
        List<Row> rows = [];
        foreach (Line line in lines)
            rows.Add(BadInputException.About($"{path}: row {rows.Count + 1}", () => reader.ReadRow(line)));

        string[] asked = [.. provenance.Metrics.Where(metric => metric.IsAsked).Select(metric => metric.Name)];
        IReadOnlyList<Measure> shown = asked.Length > 0 ? [.. asked.Select(reader.Named)] : Measures.Standard;
        return new(rows, reader.parameters, shown, reader.quality) { Limits = reader.LimitsOf(rows) };
    }

    private static Dictionary<string, RecordedImage> ImagesOf(Provenance provenance)
    {
        // The first release kept no more of a manifest's entry than its name.
        var manifest = new Lazy<List<DatasetImage>>(() => DatasetImage.BuiltIn(new()));
        Dictionary<string, RecordedImage> images = [];
        foreach (ImageProvenance then in provenance.Images)
        {
            ImageSource source = Enum.GetValues<ImageSource>()
                .FirstOrDefault(known => RecordedImage.NameOf(known) == then.Source, ImageSource.File);
            var image = new RecordedImage(then.Name, source, then.PixelsSha256, then.Height, then.Width);
            if (provenance.FormatVersion > 1)
                image = image with { Title = then.Title ?? then.Name, OriginalRms = then.OriginalRms };
            else if (source != ImageSource.File)
                image = image.From(manifest.Value.Find(entry => entry.Name == then.Name));
            images[then.Name] = image;
        }

        return images;
    }

    private static double? Number(string text, string column)
    {
        if (text == "")
            return null;
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            return number;
        throw new BadInputException($"{column} is '{text}', which is not a number. {Cure}");
    }

    private Measure Named(string name)
    {
        MetricProvenance? recorded = provenance.Metrics.FirstOrDefault(metric => metric.Name == name);
        if (recorded?.Program is null && Measures.Find(name) is { } builtIn)
            return builtIn;
        return new(name, name, recorded?.Better ?? Better.Higher, Decimals: 4);
    }

    private Row ReadRow(Line line)
    {
        if (Number(line["format_version"], "format_version") > RunsFile.Version)
            throw new BadInputException("a later release wrote this. Update reproduce.");
        string Text(string column) => line.GetValueOrDefault(RunsFile.NameBeside(usersColumns, column), "");

        string[] flags = Text("flags").Split(' ');
        var values = new NamedValues(parameters.Where(name => line[name] != "").Select(name => (name, line[name])));
        var row = new Row(ReadCase(line), ReadMethod(line, Text("told")), values)
        {
            IsFailed = line["status"] != "ok",
            Measures = ReadMeasures(line),
            Evaluations = (int?)Number(line["evaluations"], "evaluations"),
            Note = line["note"],
            Key = line["key"],
            Search = line["tuned"] == "" ? null : new(line["tuned"], Text("search"), Aim(), Text("tuned_on")),
            ReachedLimit = flags.Contains(RunsFile.LimitFlag),
            AtEdge = [.. parameters.Where(parameter => flags.Contains(RunsFile.EdgeFlag + parameter))],
            InputPsnr = Number(Text("input_psnr"), "input_psnr"),
            FoundBlur = Text("found_blur"),
            InputKey = Text("input_key"),
            Maker = Number(Text("vector_bits"), "vector_bits") is { } bits
                ? new(Text("solved_by"), Text("solved_on"), (int)bits)
                : null,
        };
        return IsFirstRelease ? WithWhatTheFirstReleaseLeftOut(row) : row;

        string Aim() => IsFirstRelease ? "psnr" : Text("tuned_for");
    }

    private Case ReadCase(Line line)
    {
        if (!images.TryGetValue(line["image"], out RecordedImage? image))
            throw new BadInputException($"the image '{line["image"]}' is not in {Provenance.FileName}. {Cure}");

        // A setting that is newer than the file was at its default.
        string Value(string column) =>
            line.GetValueOrDefault(column) ?? Degradation.Settings.First(setting => setting.Name == column).Default;

        var condition = new NamedValues(conditionColumns.Select(column => (column, Value(column))));
        conditions.TryAdd(condition, condition);
        return new(image, conditions[condition], (int)(Number(line["seed"], "seed") ?? 1));
    }

    private RecordedMethod ReadMethod(Line line, string told)
    {
        MethodProvenance? recorded = provenance.Methods.FirstOrDefault(method =>
            method.Name == line["method"] && (method.Label ?? line["label"]) == line["label"]
        );
        if (recorded is null)
            throw new BadInputException($"the method '{line["label"]}' is not in {Provenance.FileName}. {Cure}");
        return new(line["method"], line["label"], recorded.KindOrGuess()) { Told = told };
    }

    private Dictionary<string, double> ReadMeasures(Line line)
    {
        Dictionary<string, double> measures = [];
        foreach (string name in quality.Select(measure => measure.Name).Concat(["iterations", "seconds"]))
        {
            if (Number(line[name], name) is { } value && !(name == "iterations" && value == 0))
                measures[name] = value;
        }

        return measures;
    }

    private Row WithWhatTheFirstReleaseLeftOut(Row row)
    {
        var identity = (row.Case, row.Method, row.Fixed, row.Search);
        int namesake = seen.GetValueOrDefault(identity);
        seen[identity] = namesake + 1;

        BuiltInMethod? builtIn = row.Method.Kind == MethodKind.BuiltIn ? BuiltInMethods.Find(row.Method.Name) : null;
        string told = builtIn is { UsesMask: true } ? RecordedMethod.Mask : "";
        bool hasStoppingTest = builtIn is not null && row.Parameters["tolerance"] is not (null or "0");
        bool usedAllIterations = row.Measure("iterations") is { } iterations
            && Numbers.Format(iterations) == row.Parameters["max_iterations"];
        bool IsAtEdge(string name) => row.Note.Contains($"the best {name} is at the edge", StringComparison.Ordinal);
        return row with
        {
            Method = row.Method with { Namesake = namesake, Told = told },
            ReachedLimit = hasStoppingTest && usedAllIterations,
            AtEdge = [.. parameters.Where(IsAtEdge)],
            Maker = row.IsFailed ? null : Maker.Of(new(provenance.Version, provenance.Commit), provenance.Machine),
        };
    }

    private List<ParameterLimits> LimitsOf(List<Row> rows)
    {
        List<ParameterLimits> limits = [.. provenance.Limits];
        foreach (RecordedMethod method in rows.Select(row => row.Method).DistinctBy(method => method.Label))
        {
            if (method.Kind == MethodKind.BuiltIn && BuiltInMethods.Find(method.Name) is { } builtIn)
                limits.AddRange(ParameterLimits.Of(method.Label, builtIn.Method.Parameters));
        }

        return limits;
    }
}
