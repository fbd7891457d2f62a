using System.Globalization;
using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Legacy;
using Reproduce.Experiments.Results;
using Reproduce.Imaging.Degrading;
using Reproduce.Imaging.Scoring;
using Line = System.Collections.Generic.Dictionary<string, string>;

namespace Reproduce.Experiments.ResultFolders;

/// <summary>Reads the <c>runs.csv</c> of any release back into rows. It needs no image and no program.</summary>
internal sealed class RunsReader
{
    private const string Advice = Csv.RepairAdvice;
    private readonly Provenance provenance;
    private readonly string[] parameters;
    private readonly string[] conditionColumns;
    private readonly string[] userColumns;
    private readonly List<Measure> quality;
    private readonly Dictionary<string, RecordedImage> images = [];
    private readonly Dictionary<NamedValues, NamedValues> conditions = [];

    private RunsReader(string[] header, Provenance provenance)
    {
        this.provenance = provenance;
        parameters = [.. header.SkipWhile(name => name != "label").Skip(1).TakeWhile(name => name != "psnr")];
        conditionColumns = [.. RunColumns.OfCondition.Except(parameters)];
        string[] measures = [.. header.SkipWhile(name => name != "psnr").TakeWhile(name => name != "iterations")];
        quality = [.. measures.Select(MeasureNamed)];
        userColumns = [.. parameters, .. measures];
        foreach (ImageProvenance image in provenance.Images)
            images[image.Name] = ImageOf(image);
    }

    public static RowSet Read(string path, Provenance provenance)
    {
        (string[] header, List<Line> lines) = Csv.Read(path);
        if (RunColumns.Reserved.Except(header).FirstOrDefault() is { } missing)
            throw new BadInputException($"{path}: it has no column '{missing}'. {Advice}");
        if (lines.Count == 0)
            throw new BadInputException($"{path}: it has no rows. {Advice}");

        var reader = new RunsReader(header, provenance);
        List<Row> rows = [];
        foreach (Line line in lines)
            rows.Add(BadInputException.WithContext($"{path}: row {rows.Count + 1}", () => reader.ReadRow(line)));
        if (provenance.IsVersion1)
            rows = FirstReleaseRows.Upgrade(rows, provenance);

        string[] listed = [.. provenance.Metrics.Where(metric => metric.IsAsked).Select(metric => metric.Name)];
        IReadOnlyList<Measure> shown = listed.Length > 0 ? [.. listed.Select(reader.MeasureNamed)] : Measures.Standard;
        return new(rows, reader.parameters, shown, reader.quality)
        {
            Limits = reader.LimitsOf(rows),
            Images = provenance.Images,
            TrainingImages = provenance.TrainingImages,
        };
    }

    private static RecordedImage ImageOf(ImageProvenance image)
    {
        ImageSource source = Enum.GetValues<ImageSource>()
            .FirstOrDefault(known => RecordedImage.NameOf(known) == image.Source, ImageSource.File);
        return new(image.Name, source, image.PixelsSha256, image.Height, image.Width)
        {
            Title = image.Title ?? image.Name,
            OriginalRms = image.OriginalRms,
        };
    }

    private static double? Number(string text, string column)
    {
        if (text == "")
            return null;
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            return number;
        throw new BadInputException($"{column} is '{text}', which is not a number. {Advice}");
    }

    private Measure MeasureNamed(string name)
    {
        MetricProvenance? recorded = provenance.Metrics.FirstOrDefault(metric => metric.Name == name);
        if (recorded?.Program is null && Measures.Find(name) is { } builtIn)
            return builtIn;
        return new UserMeasure(name, recorded?.Better ?? Better.Higher);
    }

    private Row ReadRow(Line line)
    {
        if (Number(line["format_version"], "format_version") > RunsFile.Version)
            throw new BadInputException("a later release wrote this. Update reproduce.");
        string Text(string column) => line.GetValueOrDefault(RunsFile.UniqueName(userColumns, column), "");

        string tuned = line["tuned"];
        string[] flags = Text("flags").Split(' ');
        var values = new NamedValues(parameters.Where(name => line[name] != "").Select(name => (name, line[name])));
        return new(ReadCase(line), ReadMethod(line, Text("told")), values)
        {
            IsFailed = line["status"] != "ok",
            Measures = ReadMeasures(line),
            Evaluations = (int?)Number(line["evaluations"], "evaluations"),
            Note = line["note"],
            Key = line["key"],
            Search = tuned == "" ? null : new(tuned, Text("search"), Text("tuned_for"), Text("tuned_on")),
            ReachedLimit = flags.Contains(RunsFile.LimitFlag),
            AtEdge = [.. parameters.Where(parameter => flags.Contains(RunsFile.EdgeFlag + parameter))],
            InputPsnr = Number(Text("input_psnr"), "input_psnr"),
            FoundBlur = Text("found_blur"),
            InputKey = Text("input_key"),
            Origin = Number(Text("vector_bits"), "vector_bits") is { } bits
                ? new(Text("solved_by"), Text("solved_on"), (int)bits)
                : null,
        };
    }

    private Case ReadCase(Line line)
    {
        if (!images.TryGetValue(line["image"], out RecordedImage? image))
            throw new BadInputException($"the image '{line["image"]}' is not in {Provenance.FileName}. {Advice}");

        // A file from before a setting existed has no column for it, and used its default.
        string Value(string column) =>
            line.GetValueOrDefault(column) ?? Degradation.Settings.First(setting => setting.Name == column).Default;

        var condition = new NamedValues(conditionColumns.Select(column => (column, Value(column))));
        conditions.TryAdd(condition, condition);
        return new(image, conditions[condition], (int)(Number(line["seed"], "seed") ?? 1));
    }

    private RecordedMethod ReadMethod(Line line, string oracleInputs)
    {
        MethodProvenance? recorded = provenance.Methods.FirstOrDefault(method =>
            method.Name == line["method"] && (method.Label ?? line["label"]) == line["label"]
        );
        if (recorded is null)
            throw new BadInputException($"the method '{line["label"]}' is not in {Provenance.FileName}. {Advice}");
        return new(line["method"], line["label"], recorded.Kind ?? MethodKind.BuiltIn) { OracleInputs = oracleInputs };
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

    private List<ParameterLimits> LimitsOf(List<Row> rows)
    {
        List<ParameterLimits> limits = [.. provenance.Limits];
        foreach (RecordedMethod method in rows.Select(row => row.Method).DistinctBy(method => method.Label))
        {
            if (method.BuiltIn is { } builtIn)
                limits.AddRange(ParameterLimits.Of(method.Label, builtIn.Method.Parameters));
        }

        return limits;
    }
}
