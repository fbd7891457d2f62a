using Reproduce.Imaging;

namespace Reproduce.Methods;

/// <summary>The methods that ship with the tool.</summary>
public static class BuiltInMethods
{
    internal static IReadOnlyList<BuiltInMethod> All { get; } = [];

    /// <summary>The method called <paramref name="name"/> in definitions, such as <c>ogsatvlp</c>.</summary>
    /// <exception cref="BadInputException">There is no such method.</exception>
    public static IMethod Get(string name) => Find(name)?.Method
        ?? throw new BadInputException($"There is no method '{name}'. Choose from: {string.Join(", ", All.Select(method => method.Name))}.");

    internal static BuiltInMethod? Find(string name) => All.FirstOrDefault(method => method.Name == name);
}
