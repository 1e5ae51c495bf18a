namespace GreyWolf;

/// <summary>Grows the archive: each new point is one move from the member that has most room around it.</summary>
internal sealed class Grower
{
    private const double ShareOfRandomParents = 0.05;
    private const int MostDraws = 8;

    // A move has failed unless it gains this share of its parent's priority.
    private const double LeastShareOfPriority = 0.1;
    private const double SigmaGrowth = 1.3;
    private const double SigmaDecay = 0.7;
    private const double LeastSigma = 1e-12;
    private const double MostSigma = 0.3;

    private readonly FrontState state;
    private readonly UnitCube cube;
    private readonly PlainMoves plainMoves;
    private readonly Offspring[] brood;
    private readonly PointWriter writeOffspring;
    private readonly List<(Offspring Offspring, double[] Excesses)> toRepair = [];

    // Each is null where the problem has no use for it.
    private readonly ModelMove? modelMove;
    private readonly Restoration? restoration;
    private readonly Retreat? retreat;

    public Grower(FrontState state)
    {
        this.state = state;
        cube = new UnitCube(state.Context);
        Widths.ForGrowers(cube);
        plainMoves = new PlainMoves(state, cube);
        brood = [.. Enumerable.Range(0, cube.BatchSize).Select(_ => new Offspring(cube.Dimension))];
        writeOffspring = (k, point) => brood[k].Position.CopyTo(point);
        modelMove = state.Samples is null ? null : new ModelMove(state, cube);
        restoration = Restoration.Suits(cube) ? new Restoration(state, cube) : null;
        retreat = restoration is not null && cube.HasPreconditions ? new Retreat(cube, cube.Continuous) : null;
    }

    /// <summary>Runs until the run has spent so many evaluations. The front must have a point.</summary>
    public IEnumerable<Candidates> RunUntil(long spent)
    {
        while (state.Context.Spent < spent)
        {
            state.Parents.Update();
            cube.Use(state.Region);
            foreach (Offspring offspring in brood)
                Conceive(offspring);
            foreach (Candidates batch in cube.Evaluate(brood.Length, writeOffspring))
                yield return batch;

            ReadOutcomes();
            foreach (var (offspring, excesses) in toRepair)
            {
                foreach (Candidates batch in restoration!.Repair(offspring, excesses))
                    yield return batch;
            }

            foreach (Offspring offspring in brood)
                Learn(offspring);
        }
    }

    private void Conceive(Offspring offspring)
    {
        Parent? modelled = modelMove?.ToGoOnFrom;
        if (modelled is not null)
        {
            Begin(offspring, modelled, holdsParent: false);
            if (TryMove(offspring))
                return;
        }

        Parent? best = cube.Random.NextDouble() < ShareOfRandomParents ? null : state.Parents.TakeBest();
        Begin(offspring, best ?? state.Parents.Draw(cube.Random), holdsParent: best is not null);
        for (int draw = 0; draw < MostDraws; draw++)
        {
            offspring.Arm = state.Merits.Draw(cube.Random);
            if (TryMove(offspring))
                return;

            // A model that finds nothing has still taken its time.
            if (state.Merits[offspring.Arm].Move == FrontMove.Model)
                state.Merits.Reward(offspring.Arm, gain: 0, evaluations: 1);
        }

        cube.RandomPoint().CopyTo(offspring.Position, 0);
    }

    private void Begin(Offspring offspring, Parent parent, bool holdsParent)
    {
        offspring.Parent = parent;
        offspring.HoldsParent = holdsParent;
        offspring.Evaluations = 1;
        state.Roles.WritePosition(cube, parent.Point, offspring.Origin);
    }

    private bool TryMove(Offspring offspring)
    {
        var (move, kind) = state.Merits[offspring.Arm];
        offspring.Origin.CopyTo(offspring.Position, 0);
        offspring.Forecast = 0;
        if (!(move == FrontMove.Model ? modelMove!.TryApply(offspring) : plainMoves.TryApply(move, kind, offspring)))
            return false;

        restoration?.Aim(offspring);
        retreat?.Move(offspring.Position, clearance: 0);
        return true;
    }

    private void ReadOutcomes()
    {
        toRepair.Clear();
        for (int k = 0; k < brood.Length; k++)
        {
            Score score = cube.Scores[k];
            brood[k].Child = score.IsComplete ? state.Parents.Unclaimed(cube.Objectives(k)) : null;
            bool isOutside = score.IsComplete && score.Violation > 0 && brood[k].Child is null;
            if (isOutside && restoration?.Pays(brood[k], cube.Objectives(k)) == true)
                toRepair.Add((brood[k], cube.Excesses(k).ToArray()));
        }
    }

    private void Learn(Offspring offspring)
    {
        Parent parent = offspring.Parent;
        double gain = offspring.Child?.UnclaimedGain ?? 0;
        state.Merits.Reward(offspring.Arm, gain, offspring.Evaluations);
        FrontMove move = state.Merits[offspring.Arm].Move;
        if (move == FrontMove.Gaussian)
            parent.Sigma = Math.Clamp(parent.Sigma * (gain > 0 ? SigmaGrowth : SigmaDecay), LeastSigma, MostSigma);
        if (move == FrontMove.Model)
            modelMove!.Learn(offspring, gain);
        if (gain <= LeastShareOfPriority * Parents.PriorityOf(parent))
            parent.Failures++;
        if (offspring.HoldsParent)
            state.Parents.GiveBack(parent);
        if (offspring.Child is not { } child)
            return;

        child.UnclaimedGain = null;
        child.Sigma = parent.Sigma;
        child.Radius = parent.Radius;
        child.Jacobian = parent.Jacobian;
    }
}
