using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Results;

namespace Reproduce.Experiments.Planning;

/// <summary>Checks what a definition asks to be made of its results, before any of them is solved.</summary>
/// <param name="document">The definition.</param>
/// <param name="planned">Its rows, or null if it has errors that keep them from being listed.</param>
/// <param name="notify">Told of what will have no effect.</param>
/// <returns>The further files that the report will need.</returns>
internal delegate IReadOnlyList<SourceFile> OutputChecker(Document document, RowSet? planned, Action<string> notify);
