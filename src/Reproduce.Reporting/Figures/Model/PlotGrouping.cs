using Reproduce.Reporting.Parsing;

namespace Reproduce.Reporting.Figures.Model;

/// <summary>The keys <c>series</c>, <c>panels</c> and <c>mean_over</c> of a plot.</summary>
internal sealed record PlotGrouping(string[] Series, string[] Panels, string[] MeanOver)
{
    public static PlotGrouping Read(OutputFields fields, params IReadOnlyList<string> plotted)
    {
        string[] series = fields.GroupingAxes("series");
        string[] panels = fields.GroupingAxes("panels");
        return new(series, panels, fields.MeanOver([.. plotted, .. series, .. panels]));
    }

    /// <summary>Unless something else is asked for, each method is a series.</summary>
    public PlotGrouping OrByMethod() =>
        Series.Length > 0 || Panels.Contains(Axes.Method) ? this : this with { Series = [Axes.Method] };

    /// <summary>
    /// Adds the case axes that the shown ones determine, as when each blur has noise levels of its own. Otherwise one
    /// curve against the noise would pass from one blur to another. An axis that changes at every point is not added.
    /// </summary>
    public PlotGrouping WithDeterminedAxes(RowSelection results, string[] plotted)
    {
        var layout = new AxisLayout(results, [.. plotted, .. Series, .. Panels], MeanOver);
        string[] named = [.. plotted, .. Series, .. Panels, .. layout.AddedAxes, .. MeanOver];

        // A condition's name stands for all its settings.
        if (named.Contains(Axes.Condition))
            return this;
        PlotGrouping grouping = this;
        foreach (string axis in results.Set.CaseAxes.Except([.. named, Axes.Condition, Axes.Seed]))
        {
            if (!Axes.Varies(layout.Rows, axis) || layout.Groups.Exists(point => point.Varies(axis)))
                continue;
            bool Varies(string which, string[] within) =>
                RowGroup.By(layout.Rows, [.. grouping.Panels, .. layout.AddedAxes, .. within])
                    .Exists(group => group.Varies(which));
            if (Varies(axis, []) && !Varies(axis, grouping.Series))
                grouping = grouping with { Series = [.. grouping.Series, axis] };
            else if (!Varies(axis, []) || plotted.All(along => Varies(along, [.. grouping.Series, axis])))
                grouping = grouping with { Panels = [.. grouping.Panels, axis] };
        }

        return grouping;
    }
}
