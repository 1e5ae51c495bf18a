using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// The normal distribution that CMA-ES samples and adapts: offspring k is m + σ·y[k], with y[k] = A·z[k] and C = A·Aᵀ.
/// Equation numbers are those of Hansen's tutorial (arXiv:1604.00772).
/// </summary>
internal sealed class CmaDistribution
{
    // C is factored again once the learning rates, times n, have added up to this.
    private const double ChangePerFactoring = 0.3;

    private readonly int n;
    private readonly int generationsPerFactoring;
    private readonly CmaParameters parameters;
    private readonly Covariance covariance;
    private readonly double[] mean;
    private readonly double[] sigmaPath;
    private readonly double[] weights;
    private readonly double[] work;

    // z and y. One more row of y holds the covariance's evolution path, so that one pass makes both updates of C.
    private readonly Matrix normals;
    private readonly Matrix steps;
    private int generation;

    public CmaDistribution(double[] mean, double sigma, int populationSize)
    {
        n = mean.Length;
        this.mean = mean;
        Sigma = sigma;
        PopulationSize = populationSize;
        bool isDiagonal = n > Covariance.MostFull;
        parameters = new CmaParameters(n, populationSize, isDiagonal);
        covariance = Covariance.Identity(n);
        normals = new Matrix(populationSize, n);
        steps = new Matrix(populationSize + 1, n);
        sigmaPath = new double[n];
        weights = new double[populationSize + 1];
        work = new double[steps.Stride];
        double changePerGeneration = n * (parameters.RankOneRate + parameters.RankMuRate);
        generationsPerFactoring = isDiagonal ? 1 : (int)Math.Max(1, ChangePerFactoring / changePerGeneration);
    }

    /// <summary>λ.</summary>
    public int PopulationSize { get; }

    public double Sigma { get; private set; }

    private Span<double> CovariancePath => steps[PopulationSize];

    public double Deviation(int i) => Sigma * Math.Sqrt(covariance.Variance(i));

    /// <summary>Offspring k in the distribution's own coordinates, where it is standard normal.</summary>
    public ReadOnlySpan<double> Normal(int k) => normals[k];

    /// <summary>Draws z and y: equations 38 and 39.</summary>
    public void Sample(RandomSource random)
    {
        random.FillNormal(normals.All);
        for (int k = 0; k < PopulationSize; k++)
            covariance.Colour(normals[k], steps.Padded(k));
    }

    /// <summary>x = m + σ·y[k]: equation 40.</summary>
    public void Position(int k, Span<double> x)
    {
        ReadOnlySpan<double> step = steps[k];
        for (int i = 0; i < mean.Length; i++)
            x[i] = mean[i] + Sigma * step[i];
    }

    /// <summary>Turns a position into the distribution's own coordinates.</summary>
    public void Whiten(Span<double> x)
    {
        for (int i = 0; i < n; i++)
            x[i] = (x[i] - mean[i]) / Sigma;
        covariance.Whiten(x);
    }

    /// <summary>Undoes <see cref="Whiten"/>.</summary>
    public void Colour(ReadOnlySpan<double> z, Span<double> x)
    {
        covariance.Colour(z, work);
        for (int i = 0; i < n; i++)
            x[i] = mean[i] + Sigma * work[i];
    }

    /// <summary>Makes a position the first offspring, drawn in to a likely distance so that it cannot upset the update (Hansen 2011).</summary>
    public void Inject(ReadOnlySpan<double> x)
    {
        Span<double> z = work.AsSpan(0, n);
        x.CopyTo(z);
        Whiten(z);
        double length = Vectors.Norm(z);
        if (!(length > 0 && double.IsFinite(length)))
            return;

        double longest = Math.Sqrt(n) + 2.0 * n / (n + 2);
        Vectors.Scale(Math.Min(1, longest / length), z);
        z.CopyTo(normals[0]);
        covariance.Colour(normals[0], steps.Padded(0));
    }

    public void ScaleSigma(double factor) => Sigma *= factor;

    public void KeepDeviation(int i, double least) =>
        covariance.Variance(i) = Math.Max(covariance.Variance(i), least * least / (Sigma * Sigma));

    /// <summary>Learns from the offspring's order, best first. False once the covariance has degenerated.</summary>
    public bool TryUpdate(ReadOnlySpan<int> order)
    {
        generation++;
        Array.Clear(weights);
        for (int rank = 0; rank < parameters.Parents; rank++)
            weights[order[rank]] = parameters.Weights[rank];

        // p_σ follows the weighted mean of z: equation 43.
        normals.Combine(weights.AsSpan(0, PopulationSize), work);
        Cumulate(sigmaPath, parameters.SigmaPathRate, hSigma: 1);
        double pathLength = Vectors.Norm(sigmaPath);
        double hSigma = IsSigmaFarTooSmall(pathLength) ? 0 : 1;

        // ⟨y⟩ moves p_c and the mean: equations 41, 45 and 42.
        steps.Combine(weights.AsSpan(0, PopulationSize), work);
        Cumulate(CovariancePath, parameters.CovariancePathRate, hSigma);
        Vectors.AddScaled(Sigma, work.AsSpan(0, n), mean);

        UpdateCovariance(order, hSigma);

        // Equation 44, with σ growing by at most a factor of e.
        double logChange =
            parameters.SigmaPathRate / parameters.SigmaDamping * (pathLength / parameters.ExpectedNorm - 1);
        Sigma *= Math.Exp(Math.Min(1, logChange));
        return generation % generationsPerFactoring != 0 || covariance.TryFactor();
    }

    // The tutorial's h_σ = 0: the path then says nothing about the shape.
    private bool IsSigmaFarTooSmall(double pathLength)
    {
        double unbiasedLength = pathLength / Math.Sqrt(1 - Math.Pow(1 - parameters.SigmaPathRate, 2 * generation));
        return !(unbiasedLength < (1.4 + 2.0 / (n + 1)) * parameters.ExpectedNorm);
    }

    // p ← (1 − c)·p + h_σ·√(c·(2 − c)·μ_eff)·work.
    private void Cumulate(Span<double> path, double rate, double hSigma)
    {
        Vectors.Scale(1 - rate, path);
        Vectors.AddScaled(hSigma * Math.Sqrt(rate * (2 - rate) * parameters.MuEffective), work.AsSpan(0, n), path);
    }

    private void UpdateCovariance(ReadOnlySpan<int> order, double hSigma)
    {
        for (int rank = 0; rank < PopulationSize; rank++)
        {
            // Negative weights are scaled by n / ‖z‖², which keeps C positive definite: equation 46.
            int k = order[rank];
            double scale = rank < parameters.Parents ? 1 : n / (Vectors.Dot(normals[k], normals[k]) + 1e-12);
            weights[k] = parameters.RankMuRate * parameters.Weights[rank] * scale;
        }

        // Equation 47.
        weights[PopulationSize] = parameters.RankOneRate;
        double deltaHSigma = (1 - hSigma) * parameters.CovariancePathRate * (2 - parameters.CovariancePathRate);
        double kept = 1 + parameters.RankOneRate * (deltaHSigma - 1) - parameters.RankMuRate * parameters.WeightSum;
        covariance.Blend(kept, weights, steps);
    }
}
