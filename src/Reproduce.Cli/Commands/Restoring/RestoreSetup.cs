using Reproduce.Imaging;
using Reproduce.Methods;

namespace Reproduce.Cli.Commands;

/// <summary>How frames are to be restored, whatever their blur turns out to be.</summary>
internal sealed record RestoreSetup(
    BuiltInMethod Method,
    Settings Settings,
    Boundary Boundary,
    int Threads,
    CancellationToken Cancellation);
