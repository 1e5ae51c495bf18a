using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// Moves a fitted process's lengths and nugget towards their most probable values, under log-normal priors.
/// It takes a few steps of Rprop (Riedmiller and Braun, 1993), which needs only the gradient's signs, from where they are.
/// </summary>
internal static class KernelTuner
{
    private const int StepsFromScratch = 20;
    private const int StepsFromLastTuning = 6;

    // A length is expected near this share of the points' extent, times √dimension (Hvarfner and others, 2024).
    private const double UsualLength = 0.8;
    private const double LengthSpread = 1;
    private const double UsualNugget = 1e-3;
    private const double NuggetSpread = 3;
    private const double LengthReach = 100;

    private const double FirstStep = 0.25;
    private const double FirstNuggetStep = 0.7;
    private const double Growth = 1.2;
    private const double Shrinkage = 0.5;

    public static void Tune(GaussianProcess process)
    {
        int steps = process.IsTuned ? StepsFromLastTuning : StepsFromScratch;
        process.IsTuned = true;
        MaternKernel kernel = process.Kernel;
        int n = kernel.Dimension;
        double[] usual = [.. Enumerable.Range(0, n).Select(i => LogUsualLength(process, i)), Math.Log(UsualNugget)];
        double[] logs = [.. kernel.Lengths.Select(length => Math.Log(length)), Math.Log(process.Nugget)];
        double[] sizes = [.. Enumerable.Repeat(FirstStep, n), FirstNuggetStep];
        var lastSigns = new int[n + 1];
        var inverse = new Matrix(process.Points.Count, process.Points.Count);
        double reach = Math.Log(LengthReach);
        for (int step = 0; step < steps; step++)
        {
            double[] gradient = process.LikelihoodGradient(inverse);
            for (int i = 0; i <= n; i++)
            {
                double spread = i < n ? LengthSpread : NuggetSpread;
                int sign = gradient[i] > (logs[i] - usual[i]) / (spread * spread) ? 1 : -1;
                if (step > 0)
                    sizes[i] *= sign == lastSigns[i] ? Growth : Shrinkage;
                lastSigns[i] = sign;
                logs[i] += sign * sizes[i];
            }

            for (int i = 0; i < n; i++)
            {
                logs[i] = Math.Clamp(logs[i], usual[i] - reach, usual[i] + reach);
                kernel.SetLength(i, Math.Exp(logs[i]));
            }

            logs[n] = Math.Clamp(logs[n], Math.Log(GaussianProcess.LeastNugget), 1);
            process.Nugget = Math.Exp(logs[n]);
            process.Refit();
        }
    }

    private static double LogUsualLength(GaussianProcess process, int coordinate)
    {
        double extent = process.Points.Max(point => point[coordinate]) - process.Points.Min(point => point[coordinate]);
        if (extent == 0 || process.Kernel.ChoiceCounts[coordinate] > 0)
            extent = 1;
        return Math.Log(UsualLength * Math.Sqrt(process.Kernel.Dimension) * Math.Max(extent, 1e-12));
    }
}
