using System.Globalization;

namespace GreyWolf;

/// <summary>A first look at the objective: a few points to start from, how many digits it gives, and whether it is noisy.</summary>
internal sealed class Survey(UnitCube cube)
{
    // From near a wall, half of a descent's or a distribution's first moves are wasted.
    private const double Margin = 0.2;
    private const int MostPoints = 40,
        FullDigits = 12,
        FewestDigits = 5;

    public bool IsNoisy { get; private set; }

    /// <summary>The significant digits of a value, as a program that printed it or a single-precision number would have them.</summary>
    public static int Digits(double value) =>
        Enumerable
            .Range(1, FullDigits - 1)
            .FirstOrDefault(
                digits =>
                    double.Parse(
                        value.ToString($"G{digits}", CultureInfo.InvariantCulture),
                        CultureInfo.InvariantCulture
                    ) == value,
                (float)value == value ? 7 : FullDigits
            );

    public IEnumerable<Candidates> Run()
    {
        int count = (int)
            Math.Max(cube.Width, Math.Min(Math.Min(2 * cube.Dimension + 2, MostPoints), cube.Budget / 20 + 1));
        double margin = Margin;
        do
        {
            foreach (Candidates batch in cube.Evaluate(count, (_, point) => cube.RandomPoint(margin).CopyTo(point)))
                yield return batch;
            margin = 0;
        } while (cube.BestScore.IsFailed);

        int[] digits =
        [
            .. cube.Scores[..count]
                .ToArray()
                .Where(score => !score.IsFailed)
                .Select(score => score.Value)
                .Distinct()
                .Take(4)
                .Select(Digits),
        ];
        if (digits.Length > 1 && digits.Max() < FullDigits)
            cube.Precision = Math.Pow(10, -Math.Max(FewestDigits, digits.Max()));

        double[] best = cube.Best();
        foreach (Candidates batch in cube.Evaluate(best, best))
            yield return batch;
        IsNoisy = !(Math.Abs(cube.Scores[0].Value - cube.Scores[1].Value) <= 1e-13 * Math.Abs(cube.BestScore.Value));
    }
}
