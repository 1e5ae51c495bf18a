using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace GreyWolf.Cli;

/// <summary>Tells the series of a figure apart by their place in a list.</summary>
internal static class SeriesStyle
{
    // The palette's last colour, yellow, is too pale for a line.
    private static readonly int Colors = FigureTheme.Palette.Count - 1;
    private static readonly LineStyle[] Dashes = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot, LineStyle.DashDot];

    public static OxyColor Color(int index) => FigureTheme.Palette[index % Colors];

    public static LineSeries Line(int index, string title, IEnumerable<DataPoint> points)
    {
        var line = new LineSeries
        {
            Title = FigureTheme.Literal(title),
            Color = Color(index),
            LineStyle = Dashes[index / Colors % Dashes.Length],
            StrokeThickness = 1.8,
        };
        line.Points.AddRange(points);
        return line;
    }

    /// <summary>A bottom axis with a name at 0, 1, 2, …. They slant when they need more than <paramref name="room"/> characters.</summary>
    public static LinearAxis NameAxis(IReadOnlyList<string> names, int room)
    {
        const int longestName = 28;
        LinearAxis axis = FigureTheme.Axis(AxisPosition.Bottom, "");
        (axis.Title, axis.Minimum, axis.Maximum, axis.MajorStep, axis.MinorStep, axis.MajorGridlineStyle) = (
            null,
            -0.6,
            names.Count - 0.4,
            1,
            1,
            LineStyle.None
        );
        axis.LabelFormatter = place =>
            FigureTheme.Literal(Names.Shorten(names.ElementAtOrDefault((int)Math.Round(place)) ?? "", longestName));
        axis.Angle = names
            .Zip(names.Skip(1))
            .Any(pair => names.Count * (pair.First.Length + pair.Second.Length) > 2 * room)
            ? -35
            : 0;
        return axis;
    }
}
