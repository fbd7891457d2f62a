namespace Reproduce.Methods;

/// <summary>A method that ships with the tool.</summary>
/// <param name="Name">As written in a definition.</param>
/// <param name="Title">As printed in tables and figures.</param>
/// <param name="Summary">One line for <c>reproduce methods</c>.</param>
/// <param name="Method">The solver.</param>
/// <param name="Fingerprint">A hash of the source that its results depend on.</param>
internal sealed record BuiltInMethod(string Name, string Title, string Summary, IMethod Method, string Fingerprint);
