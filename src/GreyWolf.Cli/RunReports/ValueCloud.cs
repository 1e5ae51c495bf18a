using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>Draws one objective's value at a sample of the evaluations, always on the same vertical scale.</summary>
internal sealed class ValueCloud
{
    private const int MostEvenDots = 200;
    private const int MostSpreadDots = 150;
    private const int MostFailedDots = 60;
    private const int MostLabels = 12;
    private const int LongestLabel = 14;
    private const int LongestTitle = 45;
    private const double Jitter = 0.4;
    private const double ShareInView = 0.9;
    private const double FarOff = 10;

    private readonly RunDigest run;
    private readonly int objective;
    private readonly RecordedEvaluation[] dots;
    private readonly RecordedEvaluation[] failed;
    private readonly ValueScale scale;
    private readonly bool isCut;

    public ValueCloud(RunDigest run, int objective)
    {
        this.run = run;
        this.objective = objective;
        failed = EvaluationSample.Thin(run.FailedSample, MostFailedDots);
        IEnumerable<RecordedEvaluation> drawn =
            run.Count <= MostEvenDots + MostSpreadDots
                ? run.Sample
                : EvaluationSample
                    .Thin(run.Sample, MostEvenDots)
                    .Union(EvaluationSample.Thin(run.Spread, MostSpreadDots));
        dots = [.. drawn.Where(point => point.HasValue)];
        scale = ScaleOf(dots);
        if (scale.IsLogarithmic || dots.Length == 0)
            return;

        // A few huge values would press the rest flat.
        double reach = FarOff * Sample.Quantile(dots.Select(Distance), ShareInView);
        isCut = reach > 0 && dots.Any(point => Distance(point) > reach);
        if (!isCut)
            return;
        dots = [.. dots.Where(point => Distance(point) <= reach)];
        scale = ScaleOf(dots);

        double Distance(Solution point) => Math.Abs(ValueOf(point) / 2 - ValueOf(run.Result) / 2);
    }

    /// <summary>What a caption should say of the dots.</summary>
    public string Remark
    {
        get
        {
            int drawn = dots.Length + failed.Length;
            string sample =
                drawn < run.Count
                    ? Invariant($"{drawn:N0} of {run.Count:N0} evaluations are drawn")
                    : "Every evaluation is drawn";
            string cut = isCut ? ", without a few that are far off the scale" : "";
            return $"{sample}{cut}.{(failed.Length > 0 ? " Failed calls lie along the top." : "")}";
        }
    }

    public PlotModel AgainstNumber()
    {
        Axis across = FigureTheme.LinearEvaluations(run.Count, spacing: 90);
        across.Maximum *= 1.02;
        return Draw("Evaluations", across, point => (point as RecordedEvaluation)?.Number ?? run.Result.FoundAt ?? 0);
    }

    public PlotModel Against(Factor factor)
    {
        if (factor.Labels.Count is > 0 and <= MostLabels)
        {
            var random = new RandomSource(0);
            LinearAxis names = SeriesStyle.NameAxis(
                [.. factor.Labels.Select(label => Shorten(label, LongestLabel))],
                room: 45
            );
            names.Title = FigureTheme.Literal(Shorten(factor.Name, LongestTitle));
            return Draw("", names, point =>
                factor.Of(point.Point) + (point is Result ? 0 : Jitter * (random.NextDouble() - 0.5))
            );
        }

        double[] places = [.. dots.Concat<Solution>(failed).Append(run.Result).Select(point => factor.Of(point.Point))];
        var across = new ValueScale(places, factor.IsLogarithmic);
        LinearAxis axis = across.Axis(
            Shorten(
                factor.Labels.Count > 0 ? $"{factor.Name}: its place in the list, from 0" : factor.Title,
                LongestTitle
            )
        );
        axis.Position = AxisPosition.Bottom;
        axis.IntervalLength = 80;
        if (!across.IsLogarithmic && places.All(double.IsInteger) && factor.Variable.Levels > 0)
            axis.MinimumMajorStep = 1;
        return Draw("", axis, point => across.Height(factor.Of(point.Point)));
    }

    private ValueScale ScaleOf(IEnumerable<Solution> points) => new([.. points.Append(run.Result).Select(ValueOf)]);

    private double ValueOf(Solution point) => ValueText.Values(point)[objective];

    private PlotModel Draw(string title, Axis across, Func<Solution, double> place)
    {
        PlotModel figure = FigureTheme.Figure(title, "");
        LinearAxis up = scale.Axis(Shorten(RunData.ValueNames(run.Result.Space).ElementAt(objective), 24));
        double room = (up.Maximum - up.Minimum) / 20;
        double top = up.Maximum + room;
        up.Maximum += failed.Length > 0 ? 2 * room : room / 2;
        figure.Axes.Add(across);
        figure.Axes.Add(up);

        bool isConstrained = run.Result.Space.Constraints.Count > 0;
        Add("infeasible", dots.Where(point => !point.IsFeasible), MarkerType.Square, OxyColors.DarkGray, 2);
        Add(
            isConstrained ? "feasible" : "evaluation",
            dots.Where(point => point.IsFeasible),
            MarkerType.Circle,
            SeriesStyle.Color(0),
            2.2
        );
        Add("failed", failed, MarkerType.Triangle, SeriesStyle.Color(3), 3);
        Add("answer", [run.Result], MarkerType.Diamond, SeriesStyle.Color(1), 6);
        return figure;

        void Add(string name, IEnumerable<Solution> points, MarkerType marker, OxyColor color, double size)
        {
            var series = new ScatterSeries
            {
                Title = name,
                MarkerType = marker,
                MarkerSize = size,
                MarkerFill = color,
            };
            series.Points.AddRange(
                points.Select(point => new ScatterPoint(
                    place(point),
                    point.HasValue ? scale.Height(ValueOf(point)) : top
                ))
            );
            if (series.Points.Count > 0)
                figure.Series.Add(series);
        }
    }
}
