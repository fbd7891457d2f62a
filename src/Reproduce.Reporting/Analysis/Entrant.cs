using Reproduce.Experiments;
using Reproduce.Experiments.Results;

namespace Reproduce.Reporting.Analysis;

/// <summary>What a method's parameters were chosen on.</summary>
internal enum Tuning
{
    None,
    OnTheCleanImage,
    OnOtherImages,
}

/// <summary>A value of the axis <c>method</c>: a method with the help that it had from tuning.</summary>
internal sealed record Entrant(RecordedMethod Method, Tuning Tuning)
{
    /// <summary>As printed. It is for readers, and nothing is matched by it.</summary>
    public string Name
    {
        get
        {
            List<string> help = [];
            if (Tuning != Tuning.None)
                help.Add(Tuning == Tuning.OnTheCleanImage ? "tuned" : "pre-tuned");
            if (Given.Count > 0)
                help.Add("given " + Prose.List(Given));
            string label = Method.Namesake == 0 ? Method.Label : $"{Method.Label} #{Method.Namesake + 1}";
            return help.Count == 0 ? label : $"{label} ({string.Join(", ", help)})";
        }
    }

    /// <summary>The columns of the case that it is told.</summary>
    public IReadOnlyList<string> Given => [.. Method.ToldItems.Where(item => item != RecordedMethod.Mask)];

    public bool IsToldTheMask => Method.ToldItems.Contains(RecordedMethod.Mask);

    public bool TimeIncludesStartUp => Method.Kind == MethodKind.Command;

    public static Entrant Of(Row row) =>
        row.Search switch
        {
            null => new(row.Method, Tuning.None),
            { SawTheCleanImage: true } => new(row.Method, Tuning.OnTheCleanImage),
            _ => new(row.Method, Tuning.OnOtherImages),
        };

    /// <summary>The rows of the method with this label or, if there is none, of those with this name.</summary>
    public static List<Row> RowsCalled(IReadOnlyList<Row> rows, string name)
    {
        HashSet<RecordedMethod> methods = [.. rows.Select(row => row.Method)];
        bool isLabel = methods.Any(method => method.IsLabelled(name));
        methods.RemoveWhere(method => isLabel ? !method.IsLabelled(name) : !method.IsCalled(name));
        return [.. rows.Where(row => methods.Contains(row.Method))];
    }

    /// <summary>The same rows, with a number on each entrant that would be printed like an earlier one.</summary>
    public static List<Row> WithDistinctNames(IReadOnlyList<Row> rows)
    {
        HashSet<string> names = [];
        Dictionary<Entrant, RecordedMethod> renamed = [];
        foreach (Entrant entrant in rows.Select(Of).Distinct())
        {
            Entrant distinct = entrant;
            while (!names.Add(distinct.Name))
                distinct = distinct with { Method = distinct.Method with { Namesake = distinct.Method.Namesake + 1 } };
            renamed[entrant] = distinct.Method;
        }

        return [.. rows.Select(row => row with { Method = renamed[Of(row)] })];
    }
}
