using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace GreyWolf.Cli;

/// <summary>The best value of one run against its evaluations.</summary>
internal static class ConvergencePlot
{
    public static string ToSvg(string problem, Result result) => FigureTheme.ToSvg(Figure(problem, "Best value", result));

    public static PlotModel Figure(string problem, string quantity, Result result)
    {
        string outcome = result.HasValue ? Names.Invariant($"best {result.Value:g8}{(result.IsFeasible ? "" : " (infeasible)")}") : "no value";
        PlotModel figure = FigureTheme.Figure(problem, Names.Invariant($"{result.Algorithm}, seed {result.Seed}: {outcome}"));
        var scale = new ValueScale([.. result.Trace.Select(point => point.Value)]);
        LinearAxis evaluations = FigureTheme.Axis(AxisPosition.Bottom, "Evaluations");
        (evaluations.Minimum, evaluations.Maximum) = (0, Math.Max(2, result.Evaluations));
        (evaluations.MinimumMajorStep, evaluations.IntervalLength, evaluations.StringFormat) = (1, 90, "N0");
        figure.Axes.Add(evaluations);
        figure.Axes.Add(scale.Axis(quantity));

        // A feasible point beats every other, so the infeasible stretch comes first.
        TracePoint[] infeasible = [.. result.Trace.Where(point => !point.IsFeasible)], feasible = [.. result.Trace.Where(point => point.IsFeasible)];
        Draw(infeasible, feasible is [var first, ..] ? first.Evaluations : result.Evaluations, "infeasible", FigureTheme.Palette[1], LineStyle.Dash);
        Draw(feasible, result.Evaluations, "feasible", FigureTheme.Palette[0], LineStyle.Solid);
        figure.IsLegendVisible = infeasible.Length > 0;
        return figure;

        void Draw(TracePoint[] stretch, long end, string title, OxyColor color, LineStyle style)
        {
            if (stretch.Length == 0) return;
            var line = new LineSeries { Title = title, Color = color, LineStyle = style, StrokeThickness = 2 };
            for (int i = 0; i < stretch.Length; i++)
            {
                double height = scale.Height(stretch[i].Value);
                line.Points.Add(new DataPoint(stretch[i].Evaluations, height));
                line.Points.Add(new DataPoint(i + 1 < stretch.Length ? stretch[i + 1].Evaluations : end, height));
            }

            figure.Series.Add(line);
        }
    }
}
