using System.Globalization;

namespace GreyWolf;

/// <summary>A first look at the objective: a few points to start from, how many digits it gives, and whether it is noisy.</summary>
internal sealed class Survey(UnitCube cube)
{
    // From near a wall, half of a descent's or a distribution's first moves are wasted.
    private const double Margin = 0.2;
    private const int MostPoints = 40;
    private const int BudgetPerPoint = 20;

    private const int FullDigits = 12;
    private const int SinglePrecisionDigits = 7;
    private const int FewestDigits = 5;
    private const int ValuesToCountDigitsIn = 4;
    private const double LeastRelativeNoise = 1e-13;

    public bool IsNoisy { get; private set; }

    /// <summary>The significant digits of a value, as a program that printed it or a single-precision number would have them.</summary>
    public static int Digits(double value)
    {
        for (int digits = 1; digits < FullDigits; digits++)
        {
            string printed = value.ToString($"G{digits}", CultureInfo.InvariantCulture);
            if (double.Parse(printed, CultureInfo.InvariantCulture) == value)
                return digits;
        }

        return (float)value == value ? SinglePrecisionDigits : FullDigits;
    }

    public IEnumerable<Candidates> Run()
    {
        int wanted = Math.Min(2 * cube.Dimension + 2, MostPoints);
        long affordable = cube.Budget / BudgetPerPoint + 1;
        int count = (int)Math.Max(cube.BatchSize, Math.Min(wanted, affordable));
        double margin = Margin;
        do
        {
            foreach (Candidates batch in cube.Evaluate(count, (_, point) => cube.RandomPoint(margin).CopyTo(point)))
                yield return batch;

            // Where the middle fails, the walls are tried too.
            margin = 0;
        } while (cube.BestScore.IsFailed);

        EstimatePrecision(cube.Scores[..count].ToArray());
        double[] best = cube.Best();
        foreach (Candidates batch in cube.Evaluate(best, best))
            yield return batch;

        double difference = Math.Abs(cube.Scores[0].Value - cube.Scores[1].Value);
        IsNoisy = !(difference <= LeastRelativeNoise * Math.Abs(cube.BestScore.Value));
    }

    private void EstimatePrecision(Score[] scores)
    {
        IEnumerable<double> values = scores.Where(score => !score.IsFailed).Select(score => score.Value).Distinct();
        int[] digits = [.. values.Take(ValuesToCountDigitsIn).Select(Digits)];
        if (digits.Length > 1 && digits.Max() < FullDigits)
            cube.Precision = Math.Pow(10, -Math.Max(FewestDigits, digits.Max()));
    }
}
