using System.Text;
using Reproduce.Experiments;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Reporting.Tables;

namespace Reproduce.Reporting;

/// <summary>A folder of results, and the hash of each file that this run has put there.</summary>
internal sealed class OutputFolder(string root, string name)
{
    private readonly SortedDictionary<string, string> written = new(StringComparer.Ordinal);
    private readonly string path = Path.Combine(root, name);

    public string Name => name;

    public bool Has(string file) => written.ContainsKey(file);

    /// <summary>The file's address from the report.</summary>
    public string Link(string file) =>
        string.Join('/', $"{name}/{file}".Split('/', StringSplitOptions.RemoveEmptyEntries).Select(Uri.EscapeDataString));

    public void Write(string file, byte[] bytes)
    {
        Files.Write(Path.Combine(path, file), bytes);
        written[file] = Hashes.Of(bytes);
    }

    public void Write(string file, string text) => Write(file, Encoding.UTF8.GetBytes(text));

    public void Write(Table table, bool withLatex = true)
    {
        Write(table.Name + ".csv", TableFormats.Csv(table));
        Write(table.Name + ".md", TableFormats.Markdown(table));
        if (withLatex)
            Write(table.Name + ".tex", TableFormats.Latex(table));
    }

    /// <summary>Records how the files came about, and removes those of an earlier run that would pass for this one's. A file that the user has edited stays.</summary>
    public Provenance Seal(Experiment experiment)
    {
        foreach ((string file, string hash) in EarlierOutputs().Where(earlier => !Has(earlier.Key)))
        {
            string stale = Path.GetFullPath(Path.Combine(path, file));
            if (
                stale.StartsWith(Path.GetFullPath(path) + Path.DirectorySeparatorChar, StringComparison.Ordinal)
                && File.Exists(stale)
                && Hashes.OfFile(stale) == hash
            )
                File.Delete(stale);
        }

        var provenance = Provenance.Of(experiment, path, written);
        provenance.Write(path);
        return provenance;
    }

    private IReadOnlyDictionary<string, string> EarlierOutputs()
    {
        try
        {
            return Provenance.Read(path).Outputs;
        }
        catch (BadInputException)
        {
            return new Dictionary<string, string>();
        }
    }
}
