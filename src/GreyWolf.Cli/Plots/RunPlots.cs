using GreyWolf.Lab;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace GreyWolf.Cli;

/// <summary>Figures of many runs. They show the error where the best value is known, and otherwise the value.</summary>
internal static class RunPlots
{
    private const int Steps = 60;

    /// <summary>The median run against evaluations, in a band from quartile to quartile.</summary>
    public static PlotModel Convergence(string title, IReadOnlyList<RunSeries> algorithms)
    {
        var curves = algorithms
            .Select(series =>
                Enumerable
                    .Range(0, Steps + 1)
                    .Select(step => Math.Max(1, (long)((double)series.Evaluations * step / Steps)))
                    .Distinct()
                    .Select(spent =>
                        (
                            Spent: spent,
                            Quartiles: Quartiles([.. series.Runs.Select(run => Shown(run, run.ValueAt(spent)))])
                        )
                    )
                    .Where(point => double.IsFinite(point.Quartiles[1]))
                    .ToArray()
            )
            .ToArray();
        var scale = new ValueScale([
            .. curves.SelectMany(curve => curve).SelectMany(point => point.Quartiles).Where(double.IsFinite),
        ]);
        PlotModel figure = FigureTheme.Figure(
            title,
            curves.Any(curve => curve.Length > 0) ? "" : "too few feasible runs for a median"
        );
        figure.Axes.Add(FigureTheme.LinearEvaluations(algorithms.Max(series => series.Evaluations), spacing: 80));
        figure.Axes.Add(scale.Axis(Quantity(algorithms)));
        foreach (var (i, curve) in curves.Index())
        {
            var band = new AreaSeries
            {
                Fill = OxyColor.FromAColor(36, SeriesStyle.Color(i)),
                Color = OxyColors.Transparent,
                Color2 = OxyColors.Transparent,
            };
            foreach (var (spent, quartiles) in curve.Where(point => point.Quartiles.All(double.IsFinite)))
            {
                band.Points.Add(new DataPoint(spent, scale.Height(quartiles[0])));
                band.Points2.Add(new DataPoint(spent, scale.Height(quartiles[2])));
            }

            figure.Series.Insert(i, band);
            figure.Series.Add(
                SeriesStyle.Line(
                    i,
                    algorithms[i].Algorithm,
                    curve.Select(point => new DataPoint(point.Spent, scale.Height(point.Quartiles[1])))
                )
            );
        }

        return figure;
    }

    /// <summary>Where the feasible runs ended: quartiles, and whiskers to the best and the worst.</summary>
    public static PlotModel Boxes(string title, IReadOnlyList<RunSeries> algorithms)
    {
        double[][] samples =
        [
            .. algorithms.Select(series =>
                series.Runs.Where(run => run.IsFeasible).Select(run => Shown(run, run.Value)).ToArray()
            ),
        ];
        var scale = new ValueScale([.. samples.SelectMany(sample => sample)]);
        PlotModel figure = FigureTheme.Figure(title, samples.Any(sample => sample.Length > 0) ? "" : "no feasible run");
        figure.Axes.Add(SeriesStyle.NameAxis([.. algorithms.Select(series => series.Algorithm)], room: 48));
        figure.Axes.Add(scale.Axis("Final " + Quantity(algorithms).ToLowerInvariant()));
        foreach (var (i, sample) in samples.Index().Where(pair => pair.Item.Length > 0))
        {
            double At(double share) => scale.Height(Sample.Quantile(sample, share));
            figure.Series.Add(
                new BoxPlotSeries
                {
                    Items = { new BoxPlotItem(i, At(0), At(0.25), At(0.5), At(0.75), At(1)) },
                    Stroke = SeriesStyle.Color(i),
                    Fill = OxyColor.FromAColor(60, SeriesStyle.Color(i)),
                    BoxWidth = 0.5,
                    StrokeThickness = 1.3,
                    MedianThickness = 2,
                }
            );
        }

        return figure;
    }

    /// <summary>The mean share of the targets reached, against the logarithm of the evaluations.</summary>
    public static PlotModel TargetShares(IReadOnlyList<RunSeries> algorithms)
    {
        double decades = Math.Log10(Math.Max(10, algorithms.Max(series => series.Runs.Max(run => run.Evaluations))));
        PlotModel figure = FigureTheme.Figure("Targets reached", "");
        LinearAxis evaluations = FigureTheme.LogEvaluations(decades),
            share = FigureTheme.Axis(AxisPosition.Left, "Share of targets");
        (share.Minimum, share.Maximum, share.MajorStep) = (0, 1.02, 0.2);
        figure.Axes.Add(evaluations);
        figure.Axes.Add(share);
        foreach (var (i, series) in algorithms.Index())
        {
            figure.Series.Add(
                SeriesStyle.Line(
                    i,
                    series.Algorithm,
                    Enumerable
                        .Range(0, Steps + 1)
                        .Select(step => decades * step / Steps)
                        .Select(exponent =>
                        {
                            long spent = (long)Math.Round(Math.Pow(10, exponent));
                            return new DataPoint(
                                exponent,
                                series.Runs.Average(run => Targets.Share(run.ErrorOf(run.ValueAt(spent))))
                            );
                        })
                )
            );
        }

        return figure;
    }

    private static string Quantity(IReadOnlyList<RunSeries> algorithms) =>
        algorithms[0].Benchmark switch
        {
            { HasFront: true } => "Hypervolume",
            { BestKnown: null } => "Value",
            _ => "Error",
        };

    private static double[] Quartiles(double[] values) =>
        [Sample.Quantile(values, 0.25), Sample.Median(values), Sample.Quantile(values, 0.75)];

    // A run with no feasible point yet is behind all others. An error below 0 is rounding in the best known value.
    private static double Shown(RunRecord run, double value)
    {
        if (run.Benchmark.BestKnown is not null)
            return double.IsNaN(value) ? double.PositiveInfinity : Math.Max(0, run.ErrorOf(value));
        if (!double.IsNaN(value))
            return value;
        return run.Benchmark.Problem.Goal == Goal.Maximize ? double.NegativeInfinity : double.PositiveInfinity;
    }
}
