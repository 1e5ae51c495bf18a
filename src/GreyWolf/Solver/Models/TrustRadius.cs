namespace GreyWolf;

/// <summary>
/// How far from the best point the model is trusted: further after gains, less far after a row of misses
/// (Eriksson and others, 2019).
/// </summary>
internal sealed class TrustRadius(int dimension, long budget)
{
    private const double Widest = 0.8;
    private const double Narrowest = 0.004;
    private const double Growth = 1.3;
    private const double LeastMissesToHalve = 3;
    private const double MostMissesToHalve = 20;
    private const double MissesPerEvaluation = 0.05;
    private const double MissesPerVariable = 0.5;

    private readonly double missesToHalve = Math.Max(
        LeastMissesToHalve + MissesPerVariable * dimension,
        Math.Min(MostMissesToHalve, MissesPerEvaluation * budget)
    );

    /// <summary>Half of the region's side along a coordinate of typical length, as a share of the cube.</summary>
    public double Radius { get; private set; } = Widest;

    public bool HasCollapsed => Radius < Narrowest;

    public void Record(bool hasGained, int points)
    {
        double factor = hasGained ? Growth : Math.Pow(0.5, Math.Min(1, points / missesToHalve));
        Radius = Math.Min(Widest, Radius * factor);
    }
}
