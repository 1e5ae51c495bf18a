using System.Globalization;

namespace GreyWolf;

/// <summary>A first look at the objective: a few points to start from, and how many digits their values have.</summary>
internal sealed class Survey(UnitCube cube, Regions regions)
{
    // From near a wall, half of a descent's or a distribution's first moves are wasted.
    private const double Margin = 0.2;
    private const int MostPoints = 40;
    private const int BudgetPerPoint = 20;

    private const int FullDigits = 12;
    private const int SinglePrecisionDigits = 7;
    private const int FewestDigits = 5;
    private const int ValuesToCountDigitsIn = 4;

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

    /// <summary>The relative error of values that are seen to have few digits; null if they have all.</summary>
    public static double? PrecisionOf(IEnumerable<double> values)
    {
        int[] digits = [.. values.Distinct().Take(ValuesToCountDigitsIn).Select(Digits)];
        bool areFew = digits.Length > 1 && digits.Max() < FullDigits;
        return areFew ? Math.Pow(10, -Math.Max(FewestDigits, digits.Max())) : null;
    }

    public IEnumerable<Candidates> Run()
    {
        int wanted = Math.Min(2 * cube.Dimension + 2, MostPoints);
        long affordable = cube.Budget / BudgetPerPoint + 1;
        int count = (int)Math.Max(Math.Max(cube.BatchSize, cube.Context.Window), Math.Min(wanted, affordable));
        foreach (Candidates batch in SampleNearTheAnswer(count))
            yield return batch;

        // Where the middle fails, the walls are tried too.
        while (cube.BestScore.IsFailed)
        {
            if (!(regions.IsUnbounded && cube.Random.NextDouble() < 0.5 && regions.TryUseFirstGuess()))
                regions.UseWholeBox();
            foreach (Candidates batch in Sample(count, margin: 0))
                yield return batch;
        }

        Score[] scores = cube.Scores[..count].ToArray();
        EstimatePrecision(scores);
        regions.TryUseFirstWindow();
    }

    /// <summary>For a search beside the one that surveys.</summary>
    public IEnumerable<Candidates> RunUntilAValue()
    {
        while (cube.BestScore.IsFailed)
        {
            foreach (Candidates batch in Sample(cube.BatchSize, margin: 0))
                yield return batch;
        }
    }

    // A start gives the scale. Without one, a box that stands for no bound is also tried at every magnitude.
    private IEnumerable<Candidates> SampleNearTheAnswer(int count)
    {
        bool hasStart = cube.Space.StartPoint is not null;
        if (!(hasStart && regions.TryUseFirstWindow()))
            regions.UseWholeBox();
        foreach (Candidates batch in Sample(count, Margin))
            yield return batch;

        if (hasStart || !regions.IsUnbounded || !regions.TryUseFirstGuess())
            yield break;
        foreach (Candidates batch in Sample(count, margin: 0))
            yield return batch;
    }

    private IEnumerable<Candidates> Sample(int count, double margin) =>
        cube.Evaluate(count, (_, point) => cube.RandomPoint(margin).CopyTo(point));

    private void EstimatePrecision(Score[] scores)
    {
        if (PrecisionOf(scores.Where(score => !score.IsFailed).Select(score => score.Value)) is { } precision)
            cube.Precision = precision;
    }
}
