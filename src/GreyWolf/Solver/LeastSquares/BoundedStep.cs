using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// The step p within the bounds for which ‖z + Rp‖² + Σ (dⱼpⱼ)² is least, by the active-set method of Stark and
/// Parker (1995).
/// </summary>
internal sealed class BoundedStep(ColumnFactors factors, Parameter[] parameters, FitPoint origin)
{
    // Keeps the step finite where columns repeat one another.
    private const double LeastDampingOverNorm = 1e-11;
    private const int MostReleases = 3;

    private readonly double[] least = [.. parameters.Select(parameter => parameter.Lower - parameter.Of(origin))];
    private readonly double[] most = [.. parameters.Select(parameter => parameter.Upper - parameter.Of(origin))];

    public double[] Solve(double[] z, double[] damping)
    {
        var step = new double[parameters.Length];
        bool[] isHeld = [.. step.Select((_, j) => least[j] == 0 || most[j] == 0)];
        Release(z, damping, step, isHeld);
        for (int round = 0; round <= MostReleases; round++)
        {
            bool hasArrived = false;
            while (!hasArrived)
                hasArrived = Advance(step, SolveFree(z, damping, step, isHeld), isHeld);
            if (!Release(z, damping, step, isHeld))
                break;
        }

        return step;
    }

    private double[] SolveFree(double[] z, double[] damping, double[] step, bool[] isHeld)
    {
        int n = step.Length;
        var stacked = new ColumnFactors();
        var right = new double[2 * n];
        z.CopyTo(right, 0);
        for (int j = 0; j < n; j++)
        {
            if (isHeld[j])
            {
                Vectors.AddScaled(step[j], factors[j], right);
                continue;
            }

            var column = new double[2 * n];
            factors[j].CopyTo(column, 0);
            column[n + j] = Math.Max(damping[j], LeastDampingOverNorm * factors.Norms[j]);
            stacked.Add(column);
        }

        double[] free = stacked.Minimize(right);
        double[] target = [.. step];
        int next = 0;
        for (int j = 0; j < n; j++)
        {
            if (!isHeld[j])
                target[j] = free[next++];
        }

        return target.All(double.IsFinite) ? target : step;
    }

    // Goes towards the target as far as the first bound, and holds that parameter. True if there was none.
    private bool Advance(double[] step, double[] target, bool[] isHeld)
    {
        double share = 1;
        int blocked = -1;
        for (int j = 0; j < step.Length; j++)
        {
            double inside = Math.Clamp(target[j], least[j], most[j]);
            if (isHeld[j] || inside == target[j])
                continue;
            double reach = (inside - step[j]) / (target[j] - step[j]);
            if (reach <= share)
            {
                share = reach;
                blocked = j;
            }
        }

        for (int j = 0; j < step.Length; j++)
            step[j] = Math.Clamp(step[j] + share * (target[j] - step[j]), least[j], most[j]);
        if (blocked < 0)
            return true;

        step[blocked] = Math.Clamp(target[blocked], least[blocked], most[blocked]);
        isHeld[blocked] = true;
        return false;
    }

    // Frees each held parameter whose slope points away from its bound.
    private bool Release(double[] z, double[] damping, double[] step, bool[] isHeld)
    {
        double[] left = factors.Apply(step, z);
        bool hasReleased = false;
        for (int j = 0; j < step.Length; j++)
        {
            if (!isHeld[j])
                continue;
            double slope = Vectors.Dot(factors[j], left) + damping[j] * damping[j] * step[j];
            isHeld[j] = step[j] == least[j] ? slope >= 0 : slope <= 0;
            hasReleased |= !isHeld[j];
        }

        return hasReleased;
    }
}
