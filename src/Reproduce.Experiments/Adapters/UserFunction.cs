using Reproduce.Experiments.External.Workers;

namespace Reproduce.Experiments.Adapters;

/// <summary>A function in Python or MATLAB that is a method or a metric.</summary>
internal sealed class UserFunction
{
    public UserFunction(WorkerSpec spec, ProgramSettings settings, WorkerPool pool)
    {
        Spec = spec;
        Pool = pool;
        CodeFiles = [spec.FullFile, .. settings.Dependencies];

        // Its path decides what it imports: old/net.py and new/net.py may be the same text and different methods.
        string path = Path.GetRelativePath(spec.FullFolder, spec.FullFile).Replace('\\', '/');
        string[] named = [$"{spec.Language}", path, spec.FunctionName, Hashes.Of(spec.Interpreter ?? [])];
        CodeHash = Hashes.Of([.. named, .. CodeFiles.Select(settings.Files.HashOf)]);
    }

    public WorkerSpec Spec { get; }

    public WorkerPool Pool { get; }

    public IReadOnlyList<string> CodeFiles { get; }

    /// <summary>Leaves out what the function imports and opens, which is known only after it has run.</summary>
    public string CodeHash { get; }

    /// <summary>Loads the function in a worker, and checks that it can be called with these parameters.</summary>
    /// <param name="parameters">The names of the arguments that it must accept.</param>
    /// <param name="isGivenMask">Whether it gets <c>mask</c> if it has that argument.</param>
    /// <param name="cancellation">Stops the loading.</param>
    /// <returns>A notice for each parameter that is accepted, but looks misspelt.</returns>
    /// <exception cref="BadInputException">It cannot be loaded, or it takes other parameters.</exception>
    public List<string> Load(IReadOnlyCollection<string> parameters, bool isGivenMask, CancellationToken cancellation)
    {
        WorkerInfo loaded = Pool.Start(cancellation);
        string[] supplied = isGivenMask ? ["boundary", "report", "mask"] : ["boundary", "report"];
        string[] unset = [.. (loaded.ParameterNames ?? []).Except([.. parameters, .. supplied])];
        string[] unknown = [.. parameters.Except(loaded.ParameterNames ?? parameters)];
        if (unknown.Length > 0 && !loaded.TakesAnyParameter)
        {
            string[] accepted = [.. loaded.ParameterNames!.Except(supplied)];
            string advice = accepted.Length == 0 ? "Add it there." : Suggestion.For(unknown[0], accepted);
            throw new BadInputException($"{this} has no parameter '{unknown[0]}'. {advice}");
        }

        if (loaded.RequiredNames.Intersect(unset).FirstOrDefault() is { } missing)
        {
            string advice = missing == "mask" ? "Add 'given: [mask]' to this entry." : "Give it a value in this entry.";
            throw new BadInputException($"{this} needs the parameter '{missing}'. {advice}");
        }

        return
        [
            .. from name in unknown
               let meant = Suggestion.Nearest(name, unset)
               where meant is not null
               select $"'{name}' goes into the ** arguments of {this}. Did you mean '{meant}'?",
        ];
    }

    /// <summary>Describes each recorded version that differs from the one installed now.</summary>
    /// <param name="recorded">Names and versions, as in <see cref="PackageVersions.Split"/>. Names may repeat.</param>
    /// <param name="cancellation">Stops the query of the interpreter.</param>
    public List<string> ChangedPackages(IEnumerable<string> recorded, CancellationToken cancellation)
    {
        var versions = recorded.Distinct().Select(PackageVersions.Split).ToLookup(each => each.Key, each => each.Value);
        if (versions.Count == 0)
            return [];

        // MATLAB takes too long to start for a question, so it is known only if it has been running.
        IReadOnlyDictionary<string, string>? installed = Spec.Language == WorkerLanguage.Python
            ? PackageVersions.OfPython(Spec, versions.Select(package => package.Key), cancellation)
            : Pool.Info?.Usage.Packages;
        return
        [
            .. from package in versions
               let now = installed?.GetValueOrDefault(package.Key, "not used")
               from version in package.Order(StringComparer.Ordinal)
               where now is null ? package.Count() > 1 : version != now
               select now is null ? $"{package.Key} {version}" : $"{package.Key} {version} (now {now})",
        ];
    }

    public override string ToString()
    {
        string language = Spec.Language == WorkerLanguage.Python ? "Python" : "MATLAB";
        string interpreter = Spec.Interpreter is null ? "" : $", with {new CommandTemplate(Spec.Interpreter)}";
        return $"the {language} function {Spec.FunctionName} in {Spec.File}{interpreter}";
    }
}
