using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// Keeps a grower's points on the constraints, by the shortest steps that meet their linear models. The slopes are
/// measured at a parent, handed down to its children, and corrected by Broyden's rule within a repair.
/// </summary>
internal sealed class Restoration
{
    private const int MostSteps = 8;
    private const int MostStepsWithoutEqualities = 2;

    // A repair that takes more steps than this has outdated slopes.
    private const int StepsOfFreshSlopes = 4;

    // Without equalities a move may be feasible unaided, so slopes may cost this share of a grower's moves at most.
    private const double MostShareOfSlopes = 0.1;
    private const int MostSlopes = 100_000;

    // As shares of the cube.
    private const double LeastDifference = 1e-7;
    private const double PlayOfAnEquality = 1e-14;
    private const double MarginPerStep = 0.01;

    private readonly FrontState state;
    private readonly UnitCube cube;
    private readonly int[] continuous;
    private readonly bool hasEqualities;
    private readonly SqpModel model;
    private readonly double[] x;
    private readonly double[] step;
    private readonly double[] excesses;
    private double credit;

    public Restoration(FrontState state, UnitCube cube)
    {
        this.state = state;
        this.cube = cube;
        continuous = cube.Continuous;
        hasEqualities = cube.Space.Constraints.Any(constraint => constraint.IsEquality);
        model = SqpModel.Create(cube.Space, continuous.Length);
        model.Play = PlayOfAnEquality;
        x = new double[continuous.Length];
        step = new double[continuous.Length];
        excesses = new double[cube.Space.Constraints.Count];
    }

    public static bool Suits(UnitCube cube) =>
        cube.IsConstrained
        && cube.Continuous.Length > 0
        && SqpDescent.Suits(cube)
        && (long)cube.Continuous.Length * cube.Space.Constraints.Count <= MostSlopes;

    /// <summary>Moves a point to where its parent's slopes expect it to be feasible, which costs no evaluation.</summary>
    public void Aim(Offspring offspring)
    {
        credit += MostShareOfSlopes;
        if (offspring.Parent.Jacobian is not { } jacobian)
            return;

        for (int c = 0; c < continuous.Length; c++)
            step[c] = offspring.Position[continuous[c]] - offspring.Origin[continuous[c]];
        bool isOutside = hasEqualities;
        for (int j = 0; j < excesses.Length; j++)
        {
            excesses[j] = offspring.Parent.Point.Excesses[j] + Vectors.Dot(step, jacobian[j]);
            isOutside |= excesses[j] > 0;
        }

        // A model has seen the constraints bend, so it knows better.
        if (!isOutside || (offspring.Forecast > 0 && !hasEqualities))
            return;

        jacobian.All.CopyTo(model.Jacobian.All);
        model.Margin = MarginPerStep * Vectors.Dot(step, step);
        TryStep(offspring.Position);
    }

    /// <summary>Evaluates steps from an infeasible offspring until one is feasible, and then it is the cube's last point.</summary>
    /// <param name="offspring">Its position is moved.</param>
    /// <param name="atOffspring">The excesses there.</param>
    public IEnumerable<Candidates> Repair(Offspring offspring, double[] atOffspring)
    {
        Parent parent = offspring.Parent;
        foreach (Candidates batch in parent.Jacobian is null ? MeasureSlopes(offspring) : [])
            yield return batch;
        if (parent.Jacobian is null)
            yield break;

        parent.Jacobian.All.CopyTo(model.Jacobian.All);
        atOffspring.CopyTo(excesses, 0);
        model.Margin = MarginPerStep * Math.Pow(Offspring.Distance(offspring.Origin, offspring.Position), 2);
        int steps = 0;
        bool isFeasible = false;
        while (
            !isFeasible
            && steps < (hasEqualities ? MostSteps : MostStepsWithoutEqualities)
            && TryStep(offspring.Position)
        )
        {
            foreach (Candidates batch in cube.Evaluate(offspring.Position))
                yield return batch;

            steps++;
            if (!cube.Scores[0].IsComplete)
                break;
            offspring.Child = state.Parents.Unclaimed(cube.Objectives(0));
            isFeasible = offspring.Child is not null || cube.Scores[0].Violation == 0;
            CorrectSlopes(cube.Excesses(0));
        }

        offspring.Evaluations += steps;
        if (steps > StepsOfFreshSlopes || (steps > 0 && !isFeasible))
            parent.Jacobian = null;
    }

    /// <summary>Whether a point that breaks a constraint is worth a repair.</summary>
    public bool Pays(Offspring offspring, ReadOnlySpan<double> objectives)
    {
        bool canAfford = hasEqualities || offspring.Parent.Jacobian is not null || credit >= continuous.Length;
        bool isLost = hasEqualities && offspring.Parent.Jacobian is null;
        return canAfford && (isLost || state.Front.Coverer(objectives) is null);
    }

    private IEnumerable<Candidates> MeasureSlopes(Offspring offspring)
    {
        double[] origin = offspring.Origin;
        double width = Math.Max(LeastDifference, Math.Sqrt(state.Precision));
        double[] widths = [.. continuous.Select(i => origin[i] < 0.5 ? width : -width)];
        credit -= continuous.Length;
        foreach (
            Candidates batch in cube.EvaluateAlongAxes(origin, widths.Length, c =>
                (continuous[c], origin[continuous[c]] + widths[c])
            )
        )
            yield return batch;

        // A coordinate whose probe failed keeps slopes of 0, and is left alone.
        var jacobian = new Matrix(excesses.Length, widths.Length);
        for (int c = 0; c < widths.Length; c++)
        {
            for (int j = 0; j < excesses.Length && cube.Scores[c].IsComplete; j++)
                jacobian[j, c] = (cube.Excesses(c)[j] - offspring.Parent.Point.Excesses[j]) / widths[c];
        }

        offspring.Parent.Jacobian = jacobian;
    }

    private bool TryStep(double[] position)
    {
        for (int c = 0; c < x.Length; c++)
            x[c] = position[continuous[c]];
        model.ResetHessian();
        if (!model.TrySolve(x, excesses, step) || !double.IsNormal(Vectors.Dot(step, step)))
            return false;

        for (int c = 0; c < x.Length; c++)
            position[continuous[c]] = Math.Clamp(x[c] + step[c], 0, 1);
        return true;
    }

    // J ← J + (Δg − J·s)·sᵀ / sᵀs.
    private void CorrectSlopes(ReadOnlySpan<double> reached)
    {
        double squaredLength = Vectors.Dot(step, step);
        for (int j = 0; j < excesses.Length; j++)
        {
            double error = reached[j] - excesses[j] - Vectors.Dot(step, model.Jacobian[j]);
            Vectors.AddScaled(error / squaredLength, step, model.Jacobian[j]);
            excesses[j] = reached[j];
        }
    }
}
