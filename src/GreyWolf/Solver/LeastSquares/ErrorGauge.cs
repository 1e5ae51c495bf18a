using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// Measures the Jacobian at an answer well enough for standard errors. Each column is taken twice, by differences of the
/// second order with two steps. Their disagreement is its error, which guides the step and later tells a weak effect
/// from none.
/// </summary>
internal sealed class ErrorGauge(SearchSpace space, FitPoint centre)
{
    private const int PointsPerColumn = 4;
    private const double FirstRelativeStep = 1e-5;
    private const double StepFactor = 20;
    private const int MostRounds = 8;
    private const double GoodError = 1e-7;
    private const double UsableError = 1e-4;

    // A search is not resumed after the budget's last evaluation, and a check for noise may come first.
    private const int SpareEvaluations = 2;

    // The best step leaves an error above this only where the residuals have few digits.
    private const double ErrorOfRounding = 1e-6;

    // A column with an error above this is mostly rounding, and says nothing of which way the step should go.
    private const double HopelessError = 0.1;

    private readonly Column[] columns =
    [
        .. Parameter
            .AllOf(space)
            .Select(parameter => new Column(parameter, FirstRelativeStep * parameter.SizeAt(centre))),
    ];

    public bool SawRounding => columns.Length > 0 && columns.All(column => column.Error > ErrorOfRounding);

    /// <param name="remaining">The evaluations that may still be spent.</param>
    /// <param name="take">Takes the outcome, unless they are too few.</param>
    public IEnumerable<FitPoint[]> Run(Func<long> remaining, Action<FitMeasurement> take)
    {
        for (int round = 0; round < MostRounds; round++)
        {
            Column[] open = Array.FindAll(columns, column => !column.IsDone);
            if (open.Length == 0)
                break;

            if (remaining() < PointsPerColumn * open.Length + SpareEvaluations)
            {
                if (open.Any(column => column.Error > UsableError))
                    yield break;
                break;
            }

            foreach (Column[] part in open.Chunk(centre.MostAtOnce / PointsPerColumn))
            {
                FitPoint[][] probes = [.. part.Select(column => column.Probes(centre))];
                yield return [.. probes.SelectMany(points => points)];
                for (int k = 0; k < part.Length; k++)
                    part[k].Learn(centre, probes[k]);
            }
        }

        MeasuredColumn[] measured = [.. columns.Select(column => column.Best!)];
        MeasuredColumn[] held = HeldColumns.Among(measured, centre);
        take(new CovarianceAnalysis(space, centre, [.. measured.Except(held)], held).Conclude());
    }

    // Longer steps are tried while they help, and shorter ones if the first longer one did not.
    private sealed class Column(Parameter parameter, double firstStep)
    {
        private readonly double firstStep = firstStep;
        private double step = firstStep;
        private double factor = StepFactor;

        public MeasuredColumn? Best { get; private set; }

        public double Error { get; private set; } = double.PositiveInfinity;

        public bool IsDone { get; private set; }

        public FitPoint[] Probes(FitPoint centre) =>
            [.. Differences.Pair(centre, parameter, step), .. Differences.Pair(centre, parameter, 2 * step)];

        public void Learn(FitPoint centre, FitPoint[] probes)
        {
            double[] slope = Differences.Slope(centre, parameter, probes[0], probes[1]);
            double[] doubt = Differences.Slope(centre, parameter, probes[2], probes[3]);
            Vectors.AddScaled(-1, slope, doubt);
            double norm = Vectors.Norm(slope);
            double error = norm > 0 ? Vectors.Norm(doubt) / norm : double.PositiveInfinity;
            bool isBetter = Best is null || error < Error;
            if (isBetter)
            {
                Best = new MeasuredColumn(parameter, slope, doubt, step);
                Error = error;
            }

            ChooseStep(isBetter, isUnresolved: norm == 0 && !probes.Any(probe => probe.IsFailed));
        }

        private void ChooseStep(bool isBetter, bool isUnresolved)
        {
            double longest = parameter.HalfRange / 4;
            bool mayGoOn = isBetter || isUnresolved || Error > HopelessError;
            double next = step * factor;

            // A value that is all but 0 says nothing of the parameter's size.
            if (isUnresolved && factor > 1)
                next = Math.Max(next, FirstRelativeStep * Math.Min(1, parameter.HalfRange));
            if (Error <= GoodError)
                IsDone = true;
            else if (mayGoOn && next <= longest)
                step = next;
            else if (factor > 1 && Best!.Step == firstStep && double.IsFinite(Error))
            {
                factor = 1 / StepFactor;
                step = firstStep * factor;
            }
            else
                IsDone = true;
        }
    }
}

/// <summary>A column of the Jacobian, a sample of its error, and the step that gave it.</summary>
internal sealed record MeasuredColumn(Parameter Parameter, double[] Slope, double[] Doubt, double Step);
