using GreyWolf.Lab;
using OxyPlot;
using OxyPlot.Series;

namespace GreyWolf.Cli;

/// <summary>Each algorithm's errors with the minimum at the centre and moved: the steeper the line, the more it leans on the centre.</summary>
internal static class ShiftPlot
{
    private const double HalfWidth = 0.28;

    public static PlotModel Draw(ComparisonResult result)
    {
        (double Centred, double Shifted)[][] errors =
        [
            .. result.Algorithms.Select(name =>
                result
                    .Biases(name)
                    .Select(bias => (Math.Max(bias.Centred, Targets.Floor), Math.Max(bias.Shifted, Targets.Floor)))
                    .ToArray()
            ),
        ];
        var scale = new ValueScale([
            .. errors.SelectMany(pairs => pairs).SelectMany(pair => new[] { pair.Centred, pair.Shifted }),
        ]);
        PlotModel figure = FigureTheme.Figure(
            "The same functions, centred and shifted",
            "Thin lines: each function. Thick: their geometric mean. Errors below 1e-8 count as 1e-8."
        );
        figure.Axes.Add(SeriesStyle.NameAxis(result.Algorithms, room: 84));
        figure.Axes.Add(scale.Axis("Median error"));
        ScatterSeries centred = Dots("minimum at the centre", 0, MarkerType.Circle),
            shifted = Dots("minimum moved", 1, MarkerType.Square);
        foreach (var (i, pairs) in errors.Index().Where(item => item.Item.Length > 0))
        {
            foreach (var pair in pairs)
                Slope(pair.Centred, pair.Shifted, OxyColors.Silver, 0.8);
            var ends = Slope(
                Sample.GeometricMean([.. pairs.Select(pair => pair.Centred)]),
                Sample.GeometricMean([.. pairs.Select(pair => pair.Shifted)]),
                figure.TextColor,
                2.2
            );
            centred.Points.Add(new ScatterPoint(ends[0].X, ends[0].Y));
            shifted.Points.Add(new ScatterPoint(ends[1].X, ends[1].Y));

            List<DataPoint> Slope(double from, double to, OxyColor color, double thickness)
            {
                var line = new LineSeries
                {
                    Color = color,
                    StrokeThickness = thickness,
                    Points = { new(i - HalfWidth, scale.Height(from)), new(i + HalfWidth, scale.Height(to)) },
                };
                figure.Series.Add(line);
                return line.Points;
            }
        }

        figure.Series.Add(centred);
        figure.Series.Add(shifted);
        return figure;
    }

    private static ScatterSeries Dots(string title, int color, MarkerType shape) =>
        new()
        {
            Title = title,
            MarkerType = shape,
            MarkerSize = 5,
            MarkerFill = SeriesStyle.Color(color),
        };
}
