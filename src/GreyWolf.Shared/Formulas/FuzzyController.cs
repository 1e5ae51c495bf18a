namespace GreyWolf;

/// <summary>
/// The Mamdani controller of Xing and Wang 2018: min for a rule, max to combine them, then the centroid. The input
/// and the outputs have five triangular sets on [0, 1], which peak at 0, ¼, ½, ¾ and 1.
/// </summary>
internal static class FuzzyController
{
    private const int Sets = 5;
    private const int Low = 0;
    private const int FairlyLow = 1;
    private const int Medium = 2;
    private const int FairlyHigh = 3;
    private const int High = 4;

    // The output set for τ early, fairly early, middle, fairly late and late.
    private static ReadOnlySpan<int> AlphaRules => [Medium, FairlyHigh, FairlyHigh, FairlyHigh, High];

    private static ReadOnlySpan<int> BetaRules => [Medium, Medium, Medium, FairlyLow, FairlyLow];

    private static ReadOnlySpan<int> DeltaRules => [FairlyLow, FairlyLow, Low, Low, Low];

    public static (double Alpha, double Beta, double Delta) Weights(double progress) =>
        (Infer(progress, AlphaRules), Infer(progress, BetaRules), Infer(progress, DeltaRules));

    public static double Membership(int set, double value) => Math.Max(0, 1 - Math.Abs((Sets - 1) * value - set));

    private static double Infer(double progress, ReadOnlySpan<int> rules)
    {
        Span<double> heights = [0, 0, 0, 0, 0];
        for (int set = 0; set < Sets; set++)
            heights[rules[set]] = Math.Max(heights[rules[set]], Membership(set, progress));

        // The exact centroid. Between two peaks, with t from 0 to 1, the shape is max(f, g) = f + g − min(f, g)
        // for f = min(left, 1 − t) and g = min(right, t), and each of the three is a trapezium.
        double area = 0;
        double moment = 0;
        for (int set = 0; set < Sets - 1; set++)
        {
            double left = heights[set];
            double right = heights[set + 1];
            double shared = Math.Min(0.5, Math.Min(left, right));
            double overlap = shared * (1 - shared);
            double part = Area(left) + Area(right) - overlap;
            area += part;
            moment += set * part + (Area(left) - Moment(left)) + Moment(right) - overlap / 2;
        }

        return moment / area / (Sets - 1);
    }

    // ∫ min(h, t) dt and ∫ t·min(h, t) dt over [0, 1].
    private static double Area(double h) => h - h * h / 2;

    private static double Moment(double h) => h / 2 - h * h * h / 6;
}
