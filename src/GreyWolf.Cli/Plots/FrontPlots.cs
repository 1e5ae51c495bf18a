using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>A front to draw.</summary>
/// <param name="Name">Its name in the legend.</param>
/// <param name="Points">The finite values of each point, in the order and the signs of the objectives.</param>
internal sealed record NamedFront(string Name, IReadOnlyList<IReadOnlyList<double>> Points)
{
    /// <summary>A point to mark as the balanced one.</summary>
    public IReadOnlyList<double>? Balanced { get; init; }
}

/// <summary>Fronts as a scatter for two objectives, and as parallel coordinates for more.</summary>
internal static class FrontPlots
{
    private const string BalancedTitle = "balanced point";
    private const int LongestName = 60;

    // With half of its points in this share of a linear axis, a front would hide along the other axis.
    private const double CrowdedShare = 0.03;
    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Triangle, MarkerType.Square];

    /// <summary>The front of one run, with its balanced point.</summary>
    public static PlotModel Figure(string problem, Result result)
    {
        var front = new NamedFront("front", [.. result.Front.Select(point => point.Objectives)])
        {
            Balanced = result.IsFeasible ? result.Objectives : null,
        };
        string outcome = result.IsFeasible ? Findings.Count(result.Front.Count, "point") : "no feasible point";
        string subtitle = Invariant($"{result.Algorithm}, seed {result.Seed}: {outcome}");
        return Figure(problem, subtitle, result.Space.Objectives, [front]);
    }

    /// <summary>Fronts of one problem, each in the colour of its place in the list. Any may be empty.</summary>
    public static PlotModel Figure(
        string title,
        string subtitle,
        IReadOnlyList<Criterion> objectives,
        IReadOnlyList<NamedFront> fronts
    )
    {
        PlotModel figure = FigureTheme.Figure(title, subtitle);
        double[][] columns =
        [
            .. objectives.Select((_, j) => fronts.SelectMany(front => front.Points, (_, point) => point[j]).ToArray()),
        ];
        if (objectives.Count == 2)
            DrawScatter(figure, objectives, fronts, columns);
        else
            DrawParallel(figure, objectives, fronts, columns);
        return figure;
    }

    private static void DrawScatter(
        PlotModel figure,
        IReadOnlyList<Criterion> objectives,
        IReadOnlyList<NamedFront> fronts,
        double[][] columns
    )
    {
        var across = new ValueScale(columns[0], mayBeLogarithmic: IsCrowded(columns[0]));
        var up = new ValueScale(columns[1], mayBeLogarithmic: IsCrowded(columns[1]));
        LinearAxis bottom = across.Axis(AxisTitle(objectives[0]));
        bottom.Position = AxisPosition.Bottom;
        bottom.IntervalLength = 90;
        figure.Axes.Add(bottom);
        figure.Axes.Add(up.Axis(AxisTitle(objectives[1])));

        foreach (var (i, front) in fronts.Index())
        {
            var dots = new ScatterSeries
            {
                Title = FigureTheme.Literal(front.Name),
                MarkerType = Markers[i % Markers.Length],
                MarkerSize = 3,
                MarkerFill = OxyColor.FromAColor(200, SeriesStyle.Color(i)),
            };
            dots.Points.AddRange(front.Points.Select(Place));
            figure.Series.Add(dots);
        }

        var rings = new ScatterSeries
        {
            Title = BalancedTitle,
            MarkerType = MarkerType.Circle,
            MarkerSize = 7,
            MarkerFill = OxyColors.Transparent,
            MarkerStroke = SeriesStyle.Color(fronts.Count),
            MarkerStrokeThickness = 2,
        };
        rings.Points.AddRange(BalancedPoints(fronts).Select(Place));
        if (rings.Points.Count > 0)
            figure.Series.Add(rings);

        ScatterPoint Place(IReadOnlyList<double> point) => new(across.Height(point[0]), up.Height(point[1]));
    }

    private static void DrawParallel(
        PlotModel figure,
        IReadOnlyList<Criterion> objectives,
        IReadOnlyList<NamedFront> fronts,
        double[][] columns
    )
    {
        const double roomForLabels = 0.1;
        LinearAxis merit = FigureTheme.Axis(AxisPosition.Left, "");
        merit.Minimum = -roomForLabels;
        merit.Maximum = 1 + roomForLabels;
        merit.MajorStep = 1;
        merit.LabelFormatter = height => height > 0.5 ? "best" : "worst";
        figure.Axes.Add(SeriesStyle.NameAxis([.. objectives.Select(objective => objective.Name)], room: 70));
        figure.Axes.Add(merit);
        if (columns[0].Length == 0)
            return;

        Extent[] extents = [.. objectives.Select((objective, j) => Extent.Of(columns[j], objective.Goal))];
        foreach (var (j, extent) in extents.Index())
            DrawUpright(figure, j, extent);
        foreach (var (i, front) in fronts.Index())
        {
            LineSeries lines = SeriesStyle.Line(i, front.Name, front.Points.SelectMany(Path));
            lines.Color = OxyColor.FromAColor(120, lines.Color);
            lines.StrokeThickness = 0.9;
            figure.Series.Add(lines);
        }

        LineSeries balanced = SeriesStyle.Line(fronts.Count, BalancedTitle, BalancedPoints(fronts).SelectMany(Path));
        balanced.StrokeThickness = 3;
        if (balanced.Points.Count > 0)
            figure.Series.Add(balanced);

        // An undefined point lifts the pen.
        IEnumerable<DataPoint> Path(IReadOnlyList<double> point) =>
            point.Select((value, j) => new DataPoint(j, extents[j].Height(value))).Append(DataPoint.Undefined);
    }

    private static void DrawUpright(PlotModel figure, int place, Extent extent)
    {
        const int digits = 3;
        figure.Annotations.Add(
            new PolylineAnnotation
            {
                Points = { new DataPoint(place, 0), new DataPoint(place, 1) },
                Color = figure.TextColor,
                LineStyle = LineStyle.Solid,
            }
        );
        Label(extent.Best, height: 1.05);
        Label(extent.Worst, height: -0.05);

        void Label(double value, double height) =>
            figure.Annotations.Add(
                new TextAnnotation
                {
                    Text = Digits.Text(value, Math.Abs(extent.Best - extent.Worst), digits),
                    TextPosition = new DataPoint(place, height),
                    TextVerticalAlignment = VerticalAlignment.Middle,
                    StrokeThickness = 0,
                    FontSize = 12,
                }
            );
    }

    private static IEnumerable<IReadOnlyList<double>> BalancedPoints(IReadOnlyList<NamedFront> fronts) =>
        fronts.Select(front => front.Balanced).OfType<IReadOnlyList<double>>();

    private static string AxisTitle(Criterion objective) =>
        $"{Shorten(objective.Name, LongestName)}, {(objective.Goal == Goal.Maximize ? "higher" : "lower")} is better";

    private static bool IsCrowded(double[] values) =>
        values.Length > 0
        && values.Min() > 0
        && values.Order().ElementAt(values.Length / 2) < CrowdedShare * values.Max();

    /// <summary>The ends of one objective's axis.</summary>
    private sealed record Extent(double Worst, double Best)
    {
        public static Extent Of(double[] values, Goal goal) =>
            goal == Goal.Maximize ? new(values.Min(), values.Max()) : new(values.Max(), values.Min());

        // In halves, which cannot overflow.
        public double Height(double value) =>
            Best / 2 == Worst / 2 ? 1 : (value / 2 - Worst / 2) / (Best / 2 - Worst / 2);
    }
}
