namespace GreyWolf;

/// <summary>The weights and learning rates of Hansen's tutorial (arXiv:1604.00772), with negative weights.</summary>
internal sealed class CmaRates
{
    public CmaRates(int n, int offspring, bool isDiagonal)
    {
        Parents = offspring / 2;
        double[] raw = [.. Enumerable.Range(1, offspring).Select(i => Math.Log((offspring + 1) / 2.0) - Math.Log(i))];
        double[] good = raw[..Parents],
            bad = raw[Parents..];
        Mass = EffectiveMass(good);
        SigmaPath = (Mass + 2) / (n + Mass + 3);
        Damping = 1 + 2 * Math.Max(0, Math.Sqrt((Mass - 1) / (n + 1)) - 1) + SigmaPath;
        ExpectedNorm = Math.Sqrt(n) * (1 - 1.0 / (4 * n) + 1 / (21.0 * n * n));

        // A diagonal has only n entries to learn, so it can learn faster (Ros and Hansen 2008).
        double haste = isDiagonal ? (n + 2) / 3.0 : 1;
        CovariancePath = isDiagonal
            ? (1 + Mass / n) / (Math.Sqrt(n) + 2 * Mass / n)
            : (4 + Mass / n) / (n + 4 + 2 * Mass / n);
        RankOne = haste * 2 / ((n + 1.3) * (n + 1.3) + Mass);
        RankMu = Math.Min(1 - RankOne, haste * 2 * (Mass - 1.75 + 1 / Mass) / ((n + 2.0) * (n + 2) + Mass));

        double negative = Math.Min(
            Math.Min(1 + RankOne / RankMu, 1 + 2 * EffectiveMass(bad) / (Mass + 2)),
            (1 - RankOne - RankMu) / (n * RankMu)
        );
        double goodSum = good.Sum(),
            badSum = -bad.Sum();
        Weights = [.. good.Select(w => w / goodSum), .. bad.Select(w => w * negative / badSum)];
        WeightSum = 1 - negative;
    }

    public int Parents { get; }

    public double[] Weights { get; }

    public double WeightSum { get; }

    /// <summary>μ_eff.</summary>
    public double Mass { get; }

    public double SigmaPath { get; }

    public double Damping { get; }

    public double ExpectedNorm { get; }

    public double CovariancePath { get; }

    public double RankOne { get; }

    public double RankMu { get; }

    private static double EffectiveMass(double[] weights) => Math.Pow(weights.Sum(), 2) / weights.Sum(w => w * w);
}
