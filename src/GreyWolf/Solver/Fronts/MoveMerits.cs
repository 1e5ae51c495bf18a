namespace GreyWolf;

/// <summary>The ways to make a new point from one of the archive.</summary>
internal enum FrontMove
{
    /// <summary>Towards a neighbour, or away from it.</summary>
    Line,

    /// <summary>By a share of the difference of two other points.</summary>
    Difference,

    /// <summary>A normal step in every coordinate.</summary>
    Gaussian,

    /// <summary>One coordinate, near or far.</summary>
    OneCoordinate,

    /// <summary>Some coordinates from another point.</summary>
    Crossover,

    /// <summary>To where a quadratic model expects the greatest gain.</summary>
    Model,

    /// <summary>One of annealing's steps, swaps, reversals and insertions.</summary>
    Discrete,
}

/// <summary>Chooses moves by what they have lately gained for each evaluation.</summary>
internal sealed class MoveMerits
{
    private const double KeptPerMove = 0.995;
    private const double RateOfUsualGain = 0.03;
    private const double MostReward = 10;
    private const double PriorReward = 0.3;
    private const double LeastWeight = 0.04;

    // A model takes the time of some fifty other moves, which is worth more the dearer the evaluations are.
    private const double MostModelFavour = 5;
    private const double LeastModelFavour = 0.05;
    private const double EvaluationsOfEvenFavour = 2500;

    private readonly (FrontMove Move, MoveKind Kind)[] arms;
    private readonly double[] rewards;
    private readonly double[] uses;
    private readonly double[] weights;
    private double usualGain;
    private double modelFavour = MostModelFavour;

    public MoveMerits(UnitCube cube, CoordinateRoles roles, bool hasModel)
    {
        IEnumerable<FrontMove> moves = Enum.GetValues<FrontMove>().Where(Applies);
        MoveKind[] kinds = new Moves(cube, new Lattice(cube)).Kinds;
        arms =
        [
            .. moves.Select(move => (move, default(MoveKind))),
            .. kinds.Select(kind => (FrontMove.Discrete, kind)),
        ];
        rewards = new double[arms.Length];
        uses = new double[arms.Length];
        weights = new double[arms.Length];

        bool Applies(FrontMove move) =>
            move switch
            {
                FrontMove.Line or FrontMove.Difference => roles.Graded.Length > 0,
                FrontMove.Gaussian or FrontMove.OneCoordinate => cube.Continuous.Length > 0,
                FrontMove.Crossover => roles.Scalars.Length > 1,
                FrontMove.Model => hasModel,
                _ => false,
            };
    }

    public (FrontMove Move, MoveKind Kind) this[int arm] => arms[arm];

    public void PlanFor(long evaluations) =>
        modelFavour = Math.Clamp(EvaluationsOfEvenFavour / evaluations, LeastModelFavour, MostModelFavour);

    public int Draw(RandomSource random)
    {
        double merits = 0;
        for (int arm = 0; arm < arms.Length; arm++)
        {
            weights[arm] = (rewards[arm] + PriorReward) / (uses[arm] + 1);
            merits += weights[arm];
        }

        double total = 0;
        for (int arm = 0; arm < arms.Length; arm++)
        {
            total += (LeastWeight + weights[arm] / merits) * (arms[arm].Move == FrontMove.Model ? modelFavour : 1);
            weights[arm] = total;
        }

        double drawn = total * random.NextDouble();
        int chosen = 0;
        while (chosen < arms.Length - 1 && weights[chosen] <= drawn)
            chosen++;
        return chosen;
    }

    // A gain e earns e / (ē + e / 10), so that one lucky move cannot settle the choice for long.
    public void Reward(int arm, double gain, int evaluations)
    {
        for (int other = 0; other < arms.Length; other++)
        {
            rewards[other] *= KeptPerMove;
            uses[other] *= KeptPerMove;
        }

        uses[arm] += evaluations;
        if (!double.IsNormal(gain))
            return;

        usualGain += (usualGain == 0 ? 1 : RateOfUsualGain) * (gain - usualGain);
        rewards[arm] += gain / (usualGain + gain / MostReward);
    }
}
