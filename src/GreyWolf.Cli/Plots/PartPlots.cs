using OxyPlot;
using OxyPlot.Series;

namespace GreyWolf.Cli;

/// <summary>The figures with which the papers explain their parts, drawn from the code that the algorithms run.</summary>
internal static class PartPlots
{
    private const int Steps = 200;
    private const int OrbitLength = 600;
    private const double OrbitStart = 0.137;

    /// <summary>A schedule for a, beside gwo's.</summary>
    public static PlotModel Schedule(Schedule schedule, long seed)
    {
        PlotModel figure = FigureTheme.Plane("The schedule for a", "Progress τ", "a");
        figure.Series.Add(Curve(0, "linear (gwo)", GreyWolf.Schedule.Linear.At));
        figure.Series.Add(
            Curve(1, schedule == GreyWolf.Schedule.Random ? "random: mean and draws" : schedule.Name, schedule.At)
        );
        if (schedule != GreyWolf.Schedule.Random)
            return figure;
        double[] draws = schedule.Draw(0, Steps, new RandomSource(seed));
        figure.Series.Add(Dots(1, draws.Select((a, i) => ((double)i / Steps, a))));
        return figure;
    }

    /// <summary>The fuzzy controller's input sets, its output sets, and the weights that come of them.</summary>
    public static IEnumerable<PlotModel> Fuzzy() =>
        [
            Memberships(
                "Membership functions of the progress",
                "Progress τ",
                ["early", "fairly early", "middle", "fairly late", "late"]
            ),
            Memberships(
                "Membership functions of a weight",
                "Weight",
                ["low", "fairly low", "medium", "fairly high", "high"]
            ),
            FuzzyWeights(),
        ];

    /// <summary>The chaotic maps that a start uses, or that its paper weighs against it.</summary>
    public static IEnumerable<PlotModel> Maps(Start start) =>
        start.Name switch
        {
            "henon" =>
            [
                Henon(),
                Orbit("The logistic map", u => ChaoticMaps.Logistic(u, 1)),
                Tent(ChaoticMaps.TentPeak),
            ],
            "sine" => [Orbit("The sine map", ChaoticMaps.Sine)],
            "tent" or "skew-tent" => [Tent(ChaoticMaps.TentPeak)],
            _ => [],
        };

    private static PlotModel Memberships(string title, string quantity, string[] sets)
    {
        PlotModel figure = FigureTheme.Plane(title, quantity, "Membership");
        foreach (var (set, name) in sets.Index())
            figure.Series.Add(Curve(set, name, value => FuzzyController.Membership(set, value)));
        return figure;
    }

    private static PlotModel FuzzyWeights()
    {
        PlotModel figure = FigureTheme.Plane("The fuzzy weights", "Progress τ", "Weight");
        figure.Series.Add(Curve(0, "alpha", progress => FuzzyController.Weights(progress).Alpha));
        figure.Series.Add(Curve(1, "beta", progress => FuzzyController.Weights(progress).Beta));
        figure.Series.Add(Curve(2, "delta", progress => FuzzyController.Weights(progress).Delta));
        return figure;
    }

    private static PlotModel Tent(double peak) =>
        Orbit(Names.Invariant($"The tent map with its peak at {peak}"), u => ChaoticMaps.Tent(u, peak, 1));

    private static PlotModel Henon()
    {
        PlotModel figure = FigureTheme.Plane("The Henon map", "p", "q");
        figure.Series.Add(Dots(0, Iterate((OrbitStart, OrbitStart), ChaoticMaps.Henon)));
        return figure;
    }

    private static PlotModel Orbit(string title, Func<double, double> map)
    {
        PlotModel figure = FigureTheme.Plane(title, "Step", "Value");
        figure.Series.Add(Dots(0, Iterate(OrbitStart, map).Select((value, step) => ((double)step, value))));
        return figure;
    }

    private static IEnumerable<T> Iterate<T>(T state, Func<T, T> map)
    {
        for (int step = 0; step < OrbitLength; step++)
            yield return state = map(state);
    }

    private static LineSeries Curve(int index, string title, Func<double, double> formula) =>
        SeriesStyle.Line(
            index,
            title,
            Enumerable
                .Range(0, Steps + 1)
                .Select(step => new DataPoint((double)step / Steps, formula((double)step / Steps)))
        );

    private static ScatterSeries Dots(int index, IEnumerable<(double X, double Y)> points)
    {
        var dots = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = 1.5,
            MarkerFill = SeriesStyle.Color(index),
        };
        dots.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        return dots;
    }
}
