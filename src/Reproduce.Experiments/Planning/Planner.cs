using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Planning;

/// <summary>Goes from paths to experiments, and reports everything that is wrong with any of them before a cell is solved.</summary>
internal sealed class Planner(ImageLibrary library, Problems problems, Action<string> notify)
{
    private static readonly string[] ReservedNames = ["store", "slurm", "", ".", ".."];

    /// <summary>False for a dry run, which must not run anyone's code.</summary>
    public bool LoadsAssemblies { get; init; } = true;

    public List<Experiment> Plan(IEnumerable<string> paths, IEnumerable<string> overrides)
    {
        List<Document> documents =
        [
            .. paths
                .SelectMany(FilesOf)
                .DistinctBy(Path.GetFullPath)
                .Select(file => Document.Load(file, problems, notify))
                .OfType<Document>(),
        ];
        return Plan(Overrides.Apply(documents, overrides, problems));
    }

    public List<Experiment> Plan(List<Document> documents)
    {
        List<Definition> definitions = documents.ConvertAll(document => DefinitionReader.Read(document, LoadsAssemblies, problems, notify));
        HashSet<string> names = new(ReservedNames, StringComparer.OrdinalIgnoreCase);
        foreach (Definition clash in definitions.Where(definition => !names.Add(definition.Name)))
            problems.Add(
                clash.Document.Root.Place,
                $"its results would go into the folder '{clash.Name}', which is taken. Rename the file."
            );
        List<Experiment> experiments = definitions.ConvertAll(definition =>
        {
            List<(Subject Image, Place Place)> found = library.Resolve(definition);
            foreach ((Subject image, Place place) in found)
                problems.Try(place, () => RequireUsable(image, definition.Conditions));
            List<Subject> images = found.ConvertAll(item => item.Image);
            return new Experiment(definition, images, new CellExpander(definition, problems).Expand(images));
        });
        problems.ThrowIfAny();
        return experiments;
    }

    private static IEnumerable<string> FilesOf(string path) =>
        BuiltInFiles.FindDefinition(path, "") switch
        {
            null when Directory.Exists(path) => throw new BadInputException(
                $"{path}: this folder has no .yaml file. 'reproduce new' writes a starter."
            ),
            null => throw new BadInputException(
                $"{path}: there is no such file or folder. Check the path, or name a built-in experiment such as experiments/paper."
            ),
            var found => Directory.Exists(found) ? BuiltInFiles.DefinitionsIn(found) : [found],
        };

    private static Subject RequireUsable(Subject subject, IEnumerable<Condition> conditions) =>
        BadInputException.About($"image '{subject.Name}'", () =>
        {
            foreach (Condition condition in conditions.DistinctBy(condition => (condition.Blur, condition.AssumedBlur, condition.Boundary)))
            {
                Image reference = condition.WithSeed(0).Reference(subject.Load());
                (condition.AssumedBlur ?? condition.Blur).Kernel.RequireFits(reference);
                Metrics.RequireScorable(reference);
            }

            return subject;
        });
}
