namespace GreyWolf;

/// <summary>
/// The weights and learning rates of CMA-ES. Equation numbers are those of Hansen's tutorial (arXiv:1604.00772).
/// </summary>
internal sealed class CmaParameters
{
    public CmaParameters(int n, int populationSize, bool isDiagonal)
    {
        // w′ᵢ = ln((λ + 1) / 2) − ln i: equation 49.
        double[] rawWeights =
        [
            .. Enumerable.Range(1, populationSize).Select(i => Math.Log((populationSize + 1) / 2.0) - Math.Log(i)),
        ];
        Parents = populationSize / 2;
        double[] positive = rawWeights[..Parents];
        double[] negative = rawWeights[Parents..];
        MuEffective = EffectiveNumber(positive);

        // c_σ and d_σ: equation 55, with n + μ_eff + 3 for its n + μ_eff + 5.
        SigmaPathRate = (MuEffective + 2) / (n + MuEffective + 3);
        SigmaDamping = 1 + 2 * Math.Max(0, Math.Sqrt((MuEffective - 1) / (n + 1)) - 1) + SigmaPathRate;
        ExpectedNorm = Math.Sqrt(n) * (1 - 1.0 / (4 * n) + 1 / (21.0 * n * n));

        // c_c: equation 56. A diagonal has only n entries to learn, so it can learn faster (Ros and Hansen 2008).
        CovariancePathRate = isDiagonal
            ? (1 + MuEffective / n) / (Math.Sqrt(n) + 2 * MuEffective / n)
            : (4 + MuEffective / n) / (n + 4 + 2 * MuEffective / n);
        double speedUp = isDiagonal ? (n + 2) / 3.0 : 1;

        // c₁ = 2 / ((n + 1.3)² + μ_eff): equation 57.
        RankOneRate = speedUp * 2 / (Square(n + 1.3) + MuEffective);

        // c_μ: equation 58, with ¼ added to μ_eff − 2 + 1/μ_eff so that it is never 0.
        double rankMuRate = speedUp * 2 * (MuEffective - 1.75 + 1 / MuEffective) / (Square(n + 2.0) + MuEffective);
        RankMuRate = Math.Min(1 - RankOneRate, rankMuRate);

        // The three limits on the sum of the negative weights: equations 50, 51 and 52.
        double alphaMu = 1 + RankOneRate / RankMuRate;
        double alphaMuEffective = 1 + 2 * EffectiveNumber(negative) / (MuEffective + 2);
        double alphaPositiveDefinite = (1 - RankOneRate - RankMuRate) / (n * RankMuRate);
        double alpha = Math.Min(Math.Min(alphaMu, alphaMuEffective), alphaPositiveDefinite);

        // The positive weights sum to 1 and the negative ones to −α: equation 53.
        double positiveSum = positive.Sum();
        double negativeSum = -negative.Sum();
        Weights = [.. positive.Select(w => w / positiveSum), .. negative.Select(w => w * alpha / negativeSum)];
        WeightSum = 1 - alpha;
    }

    /// <summary>μ.</summary>
    public int Parents { get; }

    /// <summary>wᵢ, best first.</summary>
    public double[] Weights { get; }

    public double WeightSum { get; }

    /// <summary>μ_eff.</summary>
    public double MuEffective { get; }

    /// <summary>c_σ.</summary>
    public double SigmaPathRate { get; }

    /// <summary>d_σ.</summary>
    public double SigmaDamping { get; }

    /// <summary>E‖N(0, I)‖.</summary>
    public double ExpectedNorm { get; }

    /// <summary>c_c.</summary>
    public double CovariancePathRate { get; }

    /// <summary>c₁.</summary>
    public double RankOneRate { get; }

    /// <summary>c_μ.</summary>
    public double RankMuRate { get; }

    private static double Square(double x) => x * x;

    // (Σw)² / Σw².
    private static double EffectiveNumber(double[] weights) => Math.Pow(weights.Sum(), 2) / weights.Sum(Square);
}
