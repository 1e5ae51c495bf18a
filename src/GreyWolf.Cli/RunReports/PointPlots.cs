using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace GreyWolf.Cli;

/// <summary>Figures of a run's best points.</summary>
internal static class PointPlots
{
    private const double RoomForLabels = 0.12;
    private const double UnseenShare = 1e-6;
    private const int LabelDigits = 3;
    private const int LongestLabel = 9;

    /// <summary>Parallel coordinates. Each upright spans what was tried of its factor.</summary>
    public static PlotModel Parallel(Factor[] factors, Solution answer, Solution[] best, IEnumerable<Solution> tried)
    {
        PlotModel figure = FigureTheme.Figure("The best points", "");
        figure.PlotAreaBorderThickness = new OxyThickness(0);
        figure.Axes.Add(SeriesStyle.NameAxis([.. factors.Select(factor => factor.Name)], room: 70));
        figure.Axes.Add(
            new LinearAxis
            {
                Minimum = -RoomForLabels,
                Maximum = 1 + RoomForLabels,
                IsAxisVisible = false,
            }
        );

        Solution[] all = [answer, .. best, .. tried];
        double[][] heights = [.. factors.Select(factor => factor.Positions(all))];
        foreach (var (i, factor) in factors.Index())
            DrawUpright(figure, i, factor, [.. all.Select(point => factor.Of(point.Point))]);

        LineSeries lines = SeriesStyle.Line(0, "best points", Enumerable.Range(1, best.Length).SelectMany(Path));
        lines.Color = OxyColor.FromAColor(110, lines.Color);
        lines.StrokeThickness = 1;
        figure.Series.Add(lines);
        LineSeries bold = SeriesStyle.Line(1, "answer", Path(0));
        bold.StrokeThickness = 3;
        figure.Series.Add(bold);
        return figure;

        // An undefined point lifts the pen.
        IEnumerable<DataPoint> Path(int k) =>
            heights.Select((column, i) => new DataPoint(i, column[k])).Append(DataPoint.Undefined);
    }

    public static PlotModel FrontGaps(IReadOnlyList<TracePoint> gaps, long evaluations)
    {
        PlotModel figure = FigureTheme.Figure("Gap to the final front", "");
        var scale = new ValueScale([.. gaps.Select(gap => gap.Value)]);
        figure.Axes.Add(FigureTheme.LinearEvaluations(evaluations, spacing: 90));
        figure.Axes.Add(scale.Axis("Mean gap"));
        var steps = new StairStepSeries { Color = SeriesStyle.Color(0) };
        steps.Points.AddRange(gaps.Select(gap => new DataPoint(gap.Evaluations, scale.Height(gap.Value))));
        steps.Points.Add(new(evaluations, steps.Points[^1].Y));
        figure.Series.Add(steps);
        return figure;
    }

    private static void DrawUpright(PlotModel figure, int place, Factor factor, double[] values)
    {
        figure.Annotations.Add(
            new PolylineAnnotation
            {
                Points = { new DataPoint(place, 0), new DataPoint(place, 1) },
                Color = figure.TextColor,
                LineStyle = LineStyle.Solid,
            }
        );
        double least = values.Min();
        double most = values.Max();
        Label(least, -RoomForLabels / 2);
        Label(most, 1 + RoomForLabels / 2);

        bool IsAsGoodAsZero(double value) => !factor.IsLogarithmic && Math.Abs(value) < UnseenShare * (most - least);

        void Label(double value, double height) =>
            figure.Annotations.Add(
                new TextAnnotation
                {
                    Text =
                        factor.Labels.Count > 0
                            ? FigureTheme.Literal(Names.Shorten(factor.Labels[(int)value], LongestLabel))
                            : Digits.Text(IsAsGoodAsZero(value) ? 0 : value, most - least, LabelDigits),
                    TextPosition = new DataPoint(place, height),
                    TextVerticalAlignment = VerticalAlignment.Middle,
                    StrokeThickness = 0,
                    FontSize = 11,
                }
            );
    }
}
