using OxyPlot;
using OxyPlot.Series;

namespace GreyWolf.Cli;

/// <summary>Figures that hold predictions against the actual values.</summary>
internal sealed class PredictionPlots(string target, (int Row, double Actual, double Predicted)[] rows)
{
    private const int MostDots = 2000,
        MostInOrder = 200;

    public PlotModel AgainstActual()
    {
        int step = (rows.Length + MostDots - 1) / MostDots;
        PlotModel figure = FigureTheme.Plane(
            "Predicted against actual",
            $"Actual {target}",
            $"Predicted {target}",
            step > 1 ? $"one row in {step}" : ""
        );
        var dots = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = 2,
            MarkerFill = OxyColor.FromAColor(120, SeriesStyle.Color(0)),
        };
        dots.Points.AddRange(
            rows.Where((_, index) => index % step == 0).Select(row => new ScatterPoint(row.Actual, row.Predicted))
        );
        double least = rows.Min(row => Math.Min(row.Actual, row.Predicted)),
            most = rows.Max(row => Math.Max(row.Actual, row.Predicted));
        figure.Series.Add(dots);
        figure.Series.Add(SeriesStyle.Line(1, "", [new(least, least), new(most, most)]));
        figure.IsLegendVisible = false;
        return figure;
    }

    public PlotModel Errors()
    {
        PlotModel figure = FigureTheme.Plane("Errors", "Predicted less actual", "Rows");
        double[] errors = [.. rows.Select(row => row.Predicted - row.Actual)];
        int bins = Math.Clamp((int)Math.Sqrt(errors.Length), 5, 40);
        double least = errors.Min(),
            width = errors.Max() > least ? (errors.Max() - least) / bins : 1;
        var bars = new RectangleBarSeries
        {
            FillColor = SeriesStyle.Color(0),
            StrokeColor = OxyColors.White,
            StrokeThickness = 0.5,
        };
        foreach (var (bin, count) in errors.CountBy(error => Math.Min(bins - 1, (int)((error - least) / width))))
            bars.Items.Add(new RectangleBarItem(least + bin * width, 0, least + (bin + 1) * width, count));
        figure.Series.Add(bars);
        (figure.Axes[1].Minimum, figure.Axes[1].MinimumMajorStep) = (0, 1);
        return figure;
    }

    public PlotModel InOrder()
    {
        PlotModel figure = FigureTheme.Plane("Row by row", "Row of the file", target);
        LineSeries predicted = SeriesStyle.Line(
            1,
            "predicted",
            rows.Take(MostInOrder).Select(row => new DataPoint(row.Row, row.Predicted))
        );
        predicted.Dashes = [4, 4];
        figure.Series.Add(
            SeriesStyle.Line(0, "actual", rows.Take(MostInOrder).Select(row => new DataPoint(row.Row, row.Actual)))
        );
        figure.Series.Add(predicted);
        (figure.Axes[0].MinimumMajorStep, figure.Axes[0].StringFormat) = (1, "N0");
        return figure;
    }
}
