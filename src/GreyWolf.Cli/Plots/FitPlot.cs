using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace GreyWolf.Cli;

/// <summary>The fitted curve over the data.</summary>
internal static class FitPlot
{
    private const int MostDots = 2_000,
        CurvePoints = 600;

    public static PlotModel Draw(string problem, FittedCurve curve, double[] point)
    {
        double[] x = [.. curve.Inputs];
        double[] y = [.. curve.Measured];
        int shown = Math.Min(x.Length, MostDots);
        PlotModel figure = FigureTheme.Figure(
            problem,
            Names.Invariant(
                $"The fit to {x.Length:N0} rows{(shown < x.Length ? Names.Invariant($", of which {shown:N0} are drawn") : "")}"
            )
        );
        var dots = new ScatterSeries
        {
            Title = "data",
            MarkerType = MarkerType.Circle,
            MarkerSize = shown > 200 ? 1.8 : 3,
            MarkerFill = SeriesStyle.Color(0),
        };
        dots.Points.AddRange(
            Enumerable
                .Range(0, shown)
                .Select(i => (int)((long)i * x.Length / shown))
                .Select(row => new ScatterPoint(x[row], y[row]))
        );

        // A pole of the model must not squeeze the data flat, so the line breaks where it strays far.
        double from = x.Min(),
            to = x.Max(),
            lowest = y.Min(),
            highest = y.Max(),
            reach = highest > lowest ? highest - lowest : double.MaxValue;
        Func<double, double> model = curve.At(point);
        IEnumerable<DataPoint> line = Enumerable
            .Range(0, CurvePoints)
            .Select(i => double.Lerp(from, to, i / (CurvePoints - 1.0)))
            .Select(at =>
                model(at) is var value && value >= lowest - reach && value <= highest + reach
                    ? new DataPoint(at, value)
                    : DataPoint.Undefined
            );

        figure.Axes.Add(Padded(AxisPosition.Bottom, curve.InputName));
        figure.Axes.Add(Padded(AxisPosition.Left, curve.MeasuredName));
        figure.Series.Add(dots);
        figure.Series.Add(SeriesStyle.Line(1, "fitted curve", line));
        return figure;
    }

    private static LinearAxis Padded(AxisPosition position, string title)
    {
        LinearAxis axis = FigureTheme.Axis(position, title);
        axis.MinimumPadding = axis.MaximumPadding = 0.03;
        return axis;
    }
}
