using OxyPlot;
using OxyPlot.Series;

namespace GreyWolf.Cli;

/// <summary>Figures, row by row, of several models that predict the same rows.</summary>
internal sealed class ModelPlots(string quantity, int[] rowNumbers, double[] actual)
{
    private const int MostPredictions = 50;
    private const double Headroom = 1.05;

    public double LargestError(double[] predicted) => Errors(predicted).Max(Math.Abs);

    public PlotModel Predictions(string model, double[] predicted)
    {
        PlotModel figure = Plane(model, quantity);
        LineSeries prediction = SeriesStyle.Line(1, "predicted", Points(predicted).Take(MostPredictions));
        prediction.Dashes = [3, 2];
        figure.Series.Add(SeriesStyle.Line(0, "actual", Points(actual).Take(MostPredictions)));
        figure.Series.Add(prediction);
        return figure;
    }

    /// <summary>The errors, on an axis that holds ±<paramref name="reach"/>.</summary>
    public PlotModel Errors(string model, double[] predicted, double reach)
    {
        PlotModel figure = Plane(model, "Predicted less actual");
        LineSeries errors = SeriesStyle.Line(0, "", Points(Errors(predicted)));
        errors.StrokeThickness = 0.6;
        figure.Series.Add(errors);
        figure.Axes[1].Minimum = -Headroom * reach;
        figure.Axes[1].Maximum = Headroom * reach;
        figure.IsLegendVisible = false;
        return figure;
    }

    private static PlotModel Plane(string model, string up)
    {
        PlotModel figure = FigureTheme.Plane(model, "Row of the file", up);
        figure.Axes[0].MinimumMajorStep = 1;
        figure.Axes[0].StringFormat = "N0";
        return figure;
    }

    private IEnumerable<double> Errors(double[] predicted) => predicted.Zip(actual, (ours, value) => ours - value);

    private IEnumerable<DataPoint> Points(IEnumerable<double> values) =>
        rowNumbers.Zip(values, (row, value) => new DataPoint(row, value));
}
