using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>Figures of a fit: the model against the data, and its residuals.</summary>
internal static class FitPlots
{
    private const int MostDots = 2_000;
    private const int MostLargeDots = 200;
    private const int CurvePoints = 600;
    private const int MostSquares = 4;
    private const byte BandOpacity = 60;

    /// <summary>None for a problem that fits nothing.</summary>
    public static IEnumerable<PlotModel> Draw(string problem, LoadedProblem file, Result result)
    {
        IReadOnlyList<FittedRows> squares = file.RowsOf(result);
        if (file.Curve is not { } curve)
            return squares.Take(MostSquares).SelectMany(rows => OfRows(problem, rows));
        PlotModel overData = Curve(problem, curve, result, squares is [var sole] ? sole.Indices : null);
        if (squares is [var only])
            return [overData, Residuals(only, curve.InputName, i => curve.Inputs[only.Indices[i]])];
        if (squares.Count > 1)
            return [overData, .. squares.Take(MostSquares).SelectMany(rows => OfRows(problem, rows))];

        Func<double, double> model = curve.At(result.Point);
        ScatterPoint Residual(int row) => new(curve.Inputs[row], curve.Measured[row] - model(curve.Inputs[row]));
        return [overData, Residuals(curve.InputName, "Residual", curve.Inputs.Count, Residual)];
    }

    private static PlotModel[] OfRows(string problem, FittedRows rows)
    {
        if (rows.Measured.Count == 0)
        {
            PlotModel byRow = Residuals(rows, "Row", i => rows.Indices[i] + 1);
            byRow.Axes[0].MinimumMajorStep = 1;
            byRow.Axes[0].StringFormat = "N0";
            return [byRow];
        }

        string predicted = Side("Predicted", rows);
        int count = rows.Measured.Count;
        PlotModel figure = Plane(
            problem,
            $"Predicted against actual in {Rows(count)}",
            Side("Actual", rows),
            predicted
        );
        double least = rows.Measured.Min();
        double most = rows.Measured.Max();
        figure.Series.Add(Dots("rows", count, i => new(rows.Measured[i], rows.Predicted[i])));
        figure.Series.Add(SeriesStyle.Line(1, "a perfect fit", [new(least, least), new(most, most)]));
        return [figure, Residuals(rows, predicted, i => rows.Predicted[i])];
    }

    private static PlotModel Curve(string problem, FittedCurve curve, Result result, IReadOnlyList<int>? fitted)
    {
        double from = curve.Inputs.Min();
        double to = curve.Inputs.Max();
        double[] inputs =
        [
            .. Enumerable.Range(0, CurvePoints).Select(i => double.Lerp(from, to, i / (CurvePoints - 1.0))),
        ];
        double[] values = [.. inputs.Select(curve.At(result.Point))];

        // A pole of the model must not squeeze the data flat, so the line breaks where it strays far.
        double lowest = curve.Measured.Min();
        double highest = curve.Measured.Max();
        double reach = highest > lowest ? highest - lowest : double.MaxValue;
        DataPoint Near(int i, double height) =>
            values[i] >= lowest - reach && values[i] <= highest + reach && double.IsFinite(height)
                ? new DataPoint(inputs[i], Math.Clamp(height, lowest - reach, highest + reach))
                : DataPoint.Undefined;

        PlotModel figure = Data(problem, curve, fitted ?? [.. Enumerable.Range(0, curve.Inputs.Count)]);
        figure.Series.Add(SeriesStyle.Line(1, "fitted curve", values.Select((value, i) => Near(i, value))));
        if (ConfidenceBand.HalfWidths(curve, result, inputs) is not { } halfWidths)
            return figure;

        var band = new AreaSeries
        {
            Title = Invariant($"{100 * ConfidenceBand.Level:0} % confidence band"),
            Fill = OxyColor.FromAColor(BandOpacity, SeriesStyle.Color(1)),
            Color = OxyColors.Transparent,
            Color2 = OxyColors.Transparent,
        };
        band.Points.AddRange(values.Select((value, i) => Near(i, value - halfWidths[i])));
        band.Points2.AddRange(values.Select((value, i) => Near(i, value + halfWidths[i])));
        figure.Series.Add(band);
        return figure;
    }

    private static PlotModel Data(string problem, FittedCurve curve, IReadOnlyList<int> fitted)
    {
        ScatterSeries DotsOf(string title, IReadOnlyList<int> rows) =>
            Dots(title, rows.Count, i => new(curve.Inputs[rows[i]], curve.Measured[rows[i]]));

        PlotModel figure = Plane(problem, $"The fit to {Rows(fitted.Count)}", curve.InputName, curve.MeasuredName);
        figure.Series.Add(DotsOf("data", fitted));
        if (fitted.Count == curve.Inputs.Count)
            return figure;
        ScatterSeries others = DotsOf("left out", [.. Enumerable.Range(0, curve.Inputs.Count).Except(fitted)]);
        others.MarkerFill = OxyColors.DarkGray;
        figure.Series.Add(others);
        return figure;
    }

    private static PlotModel Residuals(FittedRows rows, string across, Func<int, double> place) =>
        Residuals(across, rows.IsWeighted ? "Weighted residual" : "Residual", rows.Residuals.Count, i =>
            new(place(i), rows.Residuals[i])
        );

    private static PlotModel Residuals(string across, string up, int count, Func<int, ScatterPoint> dot)
    {
        PlotModel figure = Plane("Residuals", count > MostDots ? Rows(count) : "", across, up);
        ScatterSeries dots = Dots("", count, dot);
        double[] places = [.. dots.Points.Select(point => point.X).DefaultIfEmpty()];
        figure.Series.Add(dots);
        figure.Series.Add(SeriesStyle.Line(1, "", [new(places.Min(), 0), new(places.Max(), 0)]));
        figure.IsLegendVisible = false;
        return figure;
    }

    private static ScatterSeries Dots(string title, int count, Func<int, ScatterPoint> dot)
    {
        var dots = new ScatterSeries
        {
            Title = title,
            MarkerType = MarkerType.Circle,
            MarkerSize = count > MostLargeDots ? 1.8 : 3,
            MarkerFill = SeriesStyle.Color(0),
        };
        dots.Points.AddRange(
            Drawn(count).Select(dot).Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y))
        );
        return dots;
    }

    // One row from each stretch, at random, since every nth row of a regular design may share its settings.
    private static IEnumerable<int> Drawn(int count)
    {
        int shown = Math.Min(count, MostDots);
        var random = new RandomSource(0);
        for (long stretch = 0; stretch < shown; stretch++)
        {
            long first = stretch * count / shown;
            long length = (stretch + 1) * count / shown - first;
            yield return (int)(first + (long)(random.NextDouble() * length));
        }
    }

    private static string Side(string side, FittedRows rows) =>
        rows.MeasuredName is { } name ? $"{side} ({name})" : side;

    private static string Rows(int count) =>
        count > MostDots
            ? Invariant($"{count:N0} rows, of which {MostDots:N0} are drawn")
            : Invariant($"{count:N0} rows");

    private static PlotModel Plane(string title, string subtitle, string across, string up)
    {
        const double padding = 0.03;
        PlotModel figure = FigureTheme.Plane(title, across, up, subtitle);
        foreach (Axis axis in figure.Axes)
        {
            axis.MinimumPadding = padding;
            axis.MaximumPadding = padding;
        }

        return figure;
    }
}
