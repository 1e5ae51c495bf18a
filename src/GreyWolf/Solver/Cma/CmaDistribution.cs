using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>The normal distribution that CMA-ES samples and adapts: offspring k is mean + σ·A·z[k].</summary>
internal sealed class CmaDistribution
{
    private readonly int n,
        factorEvery;
    private readonly CmaRates rates;
    private readonly Covariance covariance;
    private readonly double[] mean,
        sigmaPath,
        weights,
        combined;

    // The offspring's steps, as drawn and as shaped. The last shaped row is the covariance's evolution path.
    private readonly Matrix normals,
        steps;
    private int generation;

    public CmaDistribution(double[] mean, double sigma, int offspring)
    {
        (n, this.mean, Sigma, Offspring) = (mean.Length, mean, sigma, offspring);
        rates = new CmaRates(n, offspring, n > Covariance.MostFull);
        covariance = Covariance.Identity(n);
        (normals, steps) = (new Matrix(offspring, n), new Matrix(offspring + 1, n));
        (sigmaPath, weights, combined) = (new double[n], new double[offspring + 1], new double[steps.Stride]);
        factorEvery = n > Covariance.MostFull ? 1 : (int)Math.Max(1, 0.3 / (n * (rates.RankOne + rates.RankMu)));
    }

    public int Offspring { get; }

    public double Sigma { get; private set; }

    public double Deviation(int i) => Sigma * Math.Sqrt(covariance.Variance(i));

    /// <summary>Offspring k in the distribution's own coordinates, where it is standard normal.</summary>
    public ReadOnlySpan<double> Normal(int k) => normals[k];

    public void Sample(RandomSource random)
    {
        random.FillNormal(normals.All);
        for (int k = 0; k < Offspring; k++)
            covariance.Colour(normals[k], steps.Padded(k));
    }

    public void Position(int k, Span<double> y)
    {
        ReadOnlySpan<double> step = steps[k];
        for (int i = 0; i < mean.Length; i++)
            y[i] = mean[i] + Sigma * step[i];
    }

    /// <summary>Turns a position into the distribution's own coordinates.</summary>
    public void Whiten(Span<double> y)
    {
        for (int i = 0; i < n; i++)
            y[i] = (y[i] - mean[i]) / Sigma;
        covariance.Whiten(y);
    }

    public void Colour(ReadOnlySpan<double> z, Span<double> y)
    {
        covariance.Colour(z, combined);
        for (int i = 0; i < n; i++)
            y[i] = mean[i] + Sigma * combined[i];
    }

    /// <summary>Makes a position the first offspring, drawn in to a likely distance so that it cannot upset the update (Hansen 2011).</summary>
    public void Inject(ReadOnlySpan<double> y)
    {
        Span<double> z = combined.AsSpan(0, n);
        y.CopyTo(z);
        Whiten(z);
        double length = Vectors.Norm(z);
        if (!(length > 0 && double.IsFinite(length)))
            return;
        Vectors.Scale(Math.Min(1, (Math.Sqrt(n) + 2.0 * n / (n + 2)) / length), z);
        z.CopyTo(normals[0]);
        covariance.Colour(normals[0], steps.Padded(0));
    }

    public void Widen(double factor) => Sigma *= factor;

    public void KeepDeviation(int i, double least) =>
        covariance.Variance(i) = Math.Max(covariance.Variance(i), least * least / (Sigma * Sigma));

    /// <summary>Learns from the offspring's order, best first. False once the covariance has degenerated.</summary>
    public bool TryUpdate(ReadOnlySpan<int> order)
    {
        generation++;
        Array.Clear(weights);
        for (int rank = 0; rank < rates.Parents; rank++)
            weights[order[rank]] = rates.Weights[rank];

        normals.Combine(weights.AsSpan(0, Offspring), combined);
        Follow(sigmaPath, rates.SigmaPath, 1);
        double pathLength = Vectors.Norm(sigmaPath),
            unbiased = pathLength / Math.Sqrt(1 - Math.Pow(1 - rates.SigmaPath, 2 * generation));

        // While σ is far too small the path says nothing about the shape.
        double trust = unbiased < (1.4 + 2.0 / (n + 1)) * rates.ExpectedNorm ? 1 : 0;
        steps.Combine(weights.AsSpan(0, Offspring), combined);
        Follow(steps[Offspring], rates.CovariancePath, trust);
        Vectors.AddScaled(Sigma, combined.AsSpan(0, n), mean);

        for (int rank = 0; rank < Offspring; rank++)
        {
            int k = order[rank];
            weights[k] =
                rates.RankMu
                * rates.Weights[rank]
                * (rank < rates.Parents ? 1 : n / (Vectors.Dot(normals[k], normals[k]) + 1e-12));
        }

        weights[Offspring] = rates.RankOne;
        double lostByStall = (1 - trust) * rates.CovariancePath * (2 - rates.CovariancePath);
        covariance.Blend(1 + rates.RankOne * (lostByStall - 1) - rates.RankMu * rates.WeightSum, weights, steps);
        Sigma *= Math.Exp(Math.Min(1, rates.SigmaPath / rates.Damping * (pathLength / rates.ExpectedNorm - 1)));
        return generation % factorEvery != 0 || covariance.TryFactor();
    }

    private void Follow(Span<double> path, double rate, double trust)
    {
        Vectors.Scale(1 - rate, path);
        Vectors.AddScaled(trust * Math.Sqrt(rate * (2 - rate) * rates.Mass), combined.AsSpan(0, n), path);
    }
}
