using System.Text.RegularExpressions;
using Reproduce.Imaging;

namespace Reproduce.Experiments.External;

/// <summary>A private temporary folder whose path can stand inside any language's quotes.</summary>
internal sealed partial class ScratchFolder : IDisposable
{
    private const int Attempts = 6;
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    private ScratchFolder(string root) => Root = root;

    public string Root { get; }

    /// <summary>In the user's temporary folder if that will do, or else in the system's.</summary>
    /// <param name="temporary">Stands for the user's temporary folder.</param>
    /// <exception cref="BadInputException">No such folder can be made.</exception>
    public static ScratchFolder Create(string? temporary = null)
    {
        temporary = Path.GetFullPath(temporary ?? Path.GetTempPath());
        string[] places = OperatingSystem.IsWindows()
            ? [temporary, Environment.GetFolderPath(Environment.SpecialFolder.CommonApplicationData)]
            : [temporary, "/tmp", "/var/tmp"];

        // An awkward path is still better than none.
        foreach (string place in places.Where(Directory.Exists).OrderBy(place => !Quotable().IsMatch(place)))
        {
            string root = Path.Combine(place, $"reproduce-{Guid.NewGuid():N}");
            if (TryCreate(root))
                return new(root);
        }

        throw new BadInputException(
            $"{temporary}: no temporary folder can be made. Set TMPDIR (TMP on Windows) to one that you can write to."
        );
    }

    public string PathOf(string name) => Path.Combine(Root, name);

    /// <summary>Never fails: a file that stays behind is no reason to lose a result.</summary>
    public void Dispose()
    {
        for (int attempt = 0; attempt < Attempts && Directory.Exists(Root); attempt++)
        {
            try
            {
                Directory.Delete(Root, recursive: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // A program that was just killed, or a virus scanner, holds its files a little longer.
                Thread.Sleep(10 << attempt);
            }
        }
    }

    private static bool TryCreate(string root)
    {
        try
        {
            if (OperatingSystem.IsWindows())
                Directory.CreateDirectory(root);
            else
                Directory.CreateDirectory(root, OwnerOnly);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"^[A-Za-z0-9 _.+@~:/\\-]+\z")]
    private static partial Regex Quotable();
}
