using OxyPlot;
using OxyPlot.Series;

namespace GreyWolf.Cli;

/// <summary>The best value of one run against its evaluations.</summary>
internal static class ConvergencePlot
{
    public static string ToSvg(string problem, Result result) =>
        FigureTheme.ToSvg(Figure(problem, "Best value", result));

    public static PlotModel Figure(string problem, string quantity, Result result)
    {
        string outcome = result.HasValue
            ? Names.Invariant($"best {result.Value:g8}{(result.IsFeasible ? "" : " (infeasible)")}")
            : "no value";
        PlotModel figure = FigureTheme.Figure(
            problem,
            Names.Invariant($"{result.Algorithm}, seed {result.Seed}: {outcome}")
        );
        var scale = new ValueScale([.. result.Trace.Select(point => point.Value)]);
        bool isLogarithmic = SettlesEarly(result, scale);
        figure.Axes.Add(
            isLogarithmic
                ? FigureTheme.LogEvaluations(Math.Log10(result.Evaluations))
                : FigureTheme.LinearEvaluations(result.Evaluations, spacing: 90)
        );
        figure.Axes.Add(scale.Axis(quantity));

        // A feasible point beats every other, so the infeasible stretch comes first.
        TracePoint[] infeasible = [.. result.Trace.Where(point => !point.IsFeasible)],
            feasible = [.. result.Trace.Where(point => point.IsFeasible)];
        Draw(
            infeasible,
            feasible is [var first, ..] ? first.Evaluations : result.Evaluations,
            "infeasible",
            FigureTheme.Palette[1],
            LineStyle.Dash
        );
        Draw(feasible, result.Evaluations, "feasible", FigureTheme.Palette[0], LineStyle.Solid);
        figure.IsLegendVisible = infeasible.Length > 0;
        return figure;

        double Place(long evaluations) => isLogarithmic ? Math.Log10(evaluations) : evaluations;

        void Draw(TracePoint[] stretch, long end, string title, OxyColor color, LineStyle style)
        {
            if (stretch.Length == 0)
                return;
            var line = new LineSeries
            {
                Title = title,
                Color = color,
                LineStyle = style,
                StrokeThickness = 2,
            };
            for (int i = 0; i < stretch.Length; i++)
            {
                double height = scale.Height(stretch[i].Value);
                line.Points.Add(new DataPoint(Place(stretch[i].Evaluations), height));
                line.Points.Add(
                    new DataPoint(Place(i + 1 < stretch.Length ? stretch[i + 1].Evaluations : end), height)
                );
            }

            figure.Series.Add(line);
        }
    }

    // With four fifths of its fall in the first twentieth of the run, a curve would hide in the corner of a linear axis.
    private static bool SettlesEarly(Result result, ValueScale scale)
    {
        double[] heights = [.. result.Trace.Select(point => scale.Height(point.Value))];
        int early = result.Trace.Count(point => point.Evaluations <= result.Evaluations / 20);
        return early > 0 && Extent(heights[(early - 1)..]) < Extent(heights) / 5;

        static double Extent(double[] values) => values.Max() - values.Min();
    }
}
