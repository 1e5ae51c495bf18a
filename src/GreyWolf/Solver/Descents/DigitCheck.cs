namespace GreyWolf;

/// <summary>
/// Finds out whether a response without any slope is really flat, or only has too few digits for narrow differences,
/// as where a formula scales what a program printed. It then coarsens the cube's precision.
/// </summary>
internal sealed class DigitCheck(UnitCube cube)
{
    private const int MostChecks = 2;
    private const double PrintedPrecision = 1e-6;
    private const double FinestKnownToBeCoarse = 1e-9;

    // As a share of the cube. Each coordinate moves by another part of it, so that no difference of two cancels.
    private const double Reach = 5e-3;
    private const double GoldenFraction = 0.6180339887498949;

    private int checks;

    public bool HasCoarsened { get; private set; }

    /// <param name="centre">Where the slopes were taken.</param>
    /// <param name="atCentre">Each constraint's excess there, and then the value.</param>
    /// <param name="flat">The places of those without a slope.</param>
    public IEnumerable<Candidates> Run(double[] centre, double[] atCentre, int[] flat)
    {
        HasCoarsened = false;
        if (flat.Length == 0 || checks == MostChecks || cube.Precision >= FinestKnownToBeCoarse)
            yield break;

        checks++;
        foreach (Candidates batch in cube.Evaluate(Moved(centre, Reach), Moved(centre, -Reach)))
            yield return batch;
        if (!cube.Scores[0].IsComplete || !cube.Scores[1].IsComplete)
            yield break;

        // Stairs rise on one side and fall on the other. Beside a kink, one side stays level.
        HasCoarsened = flat.Any(r =>
            Math.Sign(Response(0, r) - atCentre[r]) * Math.Sign(Response(1, r) - atCentre[r]) < 0
        );
        if (HasCoarsened)
            cube.Precision = PrintedPrecision;
    }

    private double Response(int k, int r) =>
        r < cube.Space.Constraints.Count ? cube.Excesses(k)[r] : cube.Scores[k].Value;

    private double[] Moved(double[] centre, double distance)
    {
        double[] point = [.. centre];
        foreach (int i in cube.Continuous)
            point[i] = Math.Clamp(centre[i] + distance * ((i + 1) * GoldenFraction % 1), 0, 1);
        return point;
    }
}
