namespace Reproduce.Imaging.IO;

/// <summary>Paths that begin with <c>~/</c>, which no shell expands in a definition.</summary>
internal static class HomeFolder
{
    public static bool IsPrefixOf(string path) => path is ['~', '/' or '\\', ..];

    /// <summary>Replaces the <c>~</c> by the user's home folder. Any other path is unchanged.</summary>
    public static string Expand(string path)
    {
        const Environment.SpecialFolder Home = Environment.SpecialFolder.UserProfile;
        return IsPrefixOf(path)
            ? Environment.GetFolderPath(Home, Environment.SpecialFolderOption.DoNotVerify) + path[1..]
            : path;
    }
}
