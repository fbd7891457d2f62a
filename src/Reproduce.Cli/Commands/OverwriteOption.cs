namespace Reproduce.Cli.Commands;

/// <summary>The option of every command that writes into a folder that the user may share.</summary>
internal sealed class OverwriteOption : Option<bool>
{
    public OverwriteOption()
        : base("--overwrite") =>
        Description = "Replace files that reproduce did not write, and another definition's results of the same name.";
}
