using System.Reflection;
using System.Runtime.Loader;
using Reproduce.Imaging;
using Reproduce.Methods;

namespace Reproduce.Experiments.External;

/// <summary>A user's class, loaded from their assembly and held to a time limit.</summary>
internal sealed class AssemblyMethod(IMethod inner, string identity, TimeSpan limit) : IMethod
{
    /// <summary>Covers the assembly, those beside it that it uses, and our numerical code, which it may call.</summary>
    public string Identity => identity;

    public IReadOnlyList<Parameter> Parameters { get; } = [.. inner.Parameters];

    public static AssemblyMethod Load(string path, string? className, TimeSpan limit)
    {
        if (!File.Exists(path))
            throw new BadInputException($"there is no assembly at {path}. Build it first, with 'dotnet build'.");
        try
        {
            var context = new Context(Path.GetFullPath(path));
            Assembly assembly = context.LoadFromAssemblyPath(Path.GetFullPath(path));
            Type[] all = [.. assembly.GetTypes().Where(type => typeof(IMethod).IsAssignableFrom(type) && !type.IsAbstract)];
            Type[] matching = className is null ? all : [.. all.Where(type => type.FullName == className || type.Name == className)];
            if (matching is not [Type chosen])
            {
                throw new BadInputException(
                    all.Length == 0
                        ? $"{path} has no class that implements Reproduce.Methods.IMethod. Add one, and build it again."
                        : $"set 'class' to one of: {string.Join(", ", all.Select(type => type.FullName))}."
                );
            }

            string[] code =
            [
                chosen.FullName!,
                .. context.FilesUsedBy(assembly).Select(Hashes.OfFile),
                .. BuiltInMethods.All.Select(method => method.Fingerprint),
            ];
            return new((IMethod)Activator.CreateInstance(chosen)!, Hashes.Of(code), limit);
        }
        catch (Exception error) when (error is not BadInputException)
        {
            throw new BadInputException(
                $"{path} cannot be loaded ({error.GetBaseException().Message.TrimEnd('.')}). It must be a .NET 10 library whose class has a constructor without arguments.",
                error
            );
        }
    }

    /// <summary>A thread cannot be killed, so one that overruns is told to stop and then abandoned.</summary>
    public Restoration Restore(Problem problem, Settings settings)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(problem.Cancellation);
        var limited = new Problem(problem.Observed, problem.Kernel)
        {
            Boundary = problem.Boundary,
            Threads = problem.Threads,
            Observer = problem.Observer,
            Cancellation = stop.Token,
        };
        Task<Restoration> solve = Task.Factory.StartNew(() => inner.Restore(limited, settings), TaskCreationOptions.LongRunning);
        if (Task.WaitAny([solve], (int)limit.TotalMilliseconds, problem.Cancellation) == 0)
            return solve.GetAwaiter().GetResult();
        stop.Cancel();
        throw new MethodFailedException(
            $"The method passed its time limit of {Numbers.Format(limit.TotalSeconds)} s. Raise 'timeout' if it needs longer."
        );
    }

    /// <summary>Finds the assembly's own dependencies beside it, but shares our libraries, so that its IMethod is ours.</summary>
    private sealed class Context(string path) : AssemblyLoadContext
    {
        private readonly AssemblyDependencyResolver resolver = new(path);

        public List<string> FilesUsedBy(Assembly root)
        {
            List<Assembly> used = [root];
            for (int i = 0; i < used.Count; i++)
                used.AddRange([
                    .. used[i].GetReferencedAssemblies().Where(name => OwnPath(name) is not null).Select(LoadFromAssemblyName).Except(used),
                ]);
            return used.ConvertAll(assembly => assembly.Location);
        }

        protected override Assembly? Load(AssemblyName assemblyName) => OwnPath(assemblyName) is { } own ? LoadFromAssemblyPath(own) : null;

        protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
            resolver.ResolveUnmanagedDllToPath(unmanagedDllName) is { } own ? LoadUnmanagedDllFromPath(own) : 0;

        private string? OwnPath(AssemblyName name) =>
            name.Name is "Reproduce.Methods" or "Reproduce.Imaging" ? null : resolver.ResolveAssemblyToPath(name);
    }
}
