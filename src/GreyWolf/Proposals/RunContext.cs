using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// All that an algorithm knows of its run. Its search coordinates are the user's own for real, integer and
/// stepped variables, the logarithm for log scales, and the index for choices.
/// </summary>
public sealed class RunContext
{
    private readonly Matrix bounds;

    internal RunContext(SearchSpace space, long seed, long budget, int population)
    {
        Space = space;
        Random = new RandomSource(seed);
        Budget = budget;
        Population = population;
        bounds = new Matrix(2, Dimension);
        for (int i = 0; i < Dimension; i++)
        {
            bounds[0, i] = space.Variables[i].Lower;
            bounds[1, i] = space.Variables[i].Upper;
        }
        Best = CreateCandidates(1);
        Front = space.HasSeveralObjectives ? FrontArchive.For(space) : null;
    }

    /// <summary>The number of coordinates.</summary>
    public int Dimension => Space.Dimension;

    /// <summary>The least value of each coordinate.</summary>
    public ReadOnlySpan<double> Lower => bounds[0];

    /// <summary>The greatest value of each coordinate.</summary>
    public ReadOnlySpan<double> Upper => bounds[1];

    /// <summary>The only source of chance that keeps a run a function of its seed.</summary>
    public RandomSource Random { get; }

    /// <summary>The population asked for, or the algorithm's default.</summary>
    public int Population { get; }

    /// <summary>The evaluations that the run may spend.</summary>
    public long Budget { get; }

    /// <summary>The evaluations spent so far.</summary>
    public long Spent { get; internal set; }

    /// <summary>The best score so far, a start point included; <see cref="Score.Failed"/> until there is one.</summary>
    public Score BestScore => Best.Scores[0];

    /// <summary>The coordinates that gave <see cref="BestScore"/>.</summary>
    public ReadOnlySpan<double> BestPoint => Best[0];

    /// <summary>Each constraint's excess at <see cref="BestPoint"/>; empty until there is one.</summary>
    internal ReadOnlySpan<double> BestConstraints => Best.Constraints(0);

    /// <summary>The variables behind the coordinates, and the constraints.</summary>
    public SearchSpace Space { get; }

    internal Candidates Best { get; }

    /// <summary>Null with one objective. With several, a <see cref="Score"/> holds the first, and so does <see cref="Best"/>.</summary>
    internal FrontArchive? Front { get; }

    /// <summary>Null without constraints, and for an algorithm that takes plain scores.</summary>
    internal Steering? Steering { get; set; }

    /// <summary>Every point so far; null unless the algorithm asked for them.</summary>
    internal History? History { get; init; }

    internal Notices Notices { get; init; } = new(listener: null);

    /// <summary>The length of the run, where it was given in iterations.</summary>
    internal int? Iterations { get; init; }

    /// <summary>Whether one point is known to give different outcomes, so that no outcome stands for another.</summary>
    internal bool IsNoisy { get; set; }

    /// <summary>How far the values of one point were last seen to differ.</summary>
    internal double NoiseJump { get; set; }

    /// <summary>The repeats that the algorithm may still spend on finding noise out.</summary>
    internal int RepeatsLeft { get; set; }

    /// <summary>Whether the run would end on its target, but for the chance that the best value was a lucky draw.</summary>
    internal bool DoubtsTarget { get; set; }

    /// <summary>Null without preconditions.</summary>
    internal AllowedRegion? Allowed { get; set; }

    /// <summary>The proposed points that needed no call, since they were known or not allowed.</summary>
    internal long Skipped { get; set; }

    /// <summary>The part of a length in iterations that went to points that were not allowed.</summary>
    internal long Forfeited { get; set; }

    /// <summary>The residuals at <see cref="BestPoint"/>, if they came with it.</summary>
    internal double[]? BestResiduals { get; set; }

    /// <summary>The last measurement of a fit's errors, which may be of an earlier best point.</summary>
    internal FitMeasurement? FitMeasurement { get; set; }

    /// <summary>Why the residuals turned out to be of no use, as a clause.</summary>
    internal string? FitObstacle { get; set; }

    /// <summary>The points that have their numbers, but are not yet counted as spent.</summary>
    internal int UnderWay { get; set; }

    /// <summary>How many points to keep under way: 1, unless the run is parallel.</summary>
    internal int Window { get; init; } = 1;

    internal bool IsParallel => Window > 1;

    internal long NextNumber => Spent + UnderWay + 1;

    internal long Remaining => Budget - Spent - UnderWay - Forfeited;

    /// <summary>Room for points. Create it once and yield it again and again.</summary>
    public Candidates CreateCandidates(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        return new Candidates(count, Dimension, Space.Constraints.Count, Space.Objectives.Count);
    }

    internal Observation BestObservation() => new([.. BestPoint], BestScore, [.. BestConstraints]);

    /// <summary>τ: iterations done over their limit, or else evaluations spent over the budget.</summary>
    internal double Progress(long iteration) =>
        Iterations is { } limit ? (double)iteration / limit : (double)Spent / Budget;

    /// <summary>The coordinate at a share of its range, without overflow on the widest of boxes.</summary>
    internal double Scale(int coordinate, double share) =>
        bounds[0, coordinate] * (1 - share) + bounds[1, coordinate] * share;

    internal void FillUniform(Candidates candidates)
    {
        for (int i = 0; i < candidates.Count; i++)
            Random.Fill(new Uniform(Lower, Upper), candidates.Points.Padded(i));
    }

    /// <summary>Puts the best known point, such as the user's start, in place of a scored population's worst.</summary>
    internal void ShareBest(Candidates population)
    {
        foreach (Score score in population.Scores)
        {
            if (!BestScore.IsBetterThan(score))
                return;
        }

        population.Set(Score.IndexOfWorst(population.Scores), Best, 0);
    }

    /// <summary>Moves every coordinate into the box; NaN goes to the lower bound.</summary>
    internal void Clamp(Candidates candidates)
    {
        if (candidates.IsClamped)
        {
            candidates.IsClamped = false;
            return;
        }

        var kernel = new ClampKernel(candidates.Points.All, candidates.Count, bounds.Stride, Lower, Upper);
        Lanes.RunOnce(ref kernel);
    }

    private readonly ref struct Uniform(Row lower, Row upper) : IRandomFormula
    {
        private readonly Row lower = lower;
        private readonly Row upper = upper;

        [MethodImpl(Lanes.Inline)]
        public T At<T>(int index, ref LaneRandom<T> random)
            where T : unmanaged, ILanes<T>
        {
            random.Next(out T r, out _);
            return lower.At<T>(index) * (1 - r) + upper.At<T>(index) * r;
        }
    }

    private readonly ref struct ClampKernel(Row points, int count, int stride, Row lower, Row upper) : IOnePassKernel
    {
        private readonly Row points = points;
        private readonly Row lower = lower;
        private readonly Row upper = upper;

        [MethodImpl(Lanes.Hot)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            Row row = points;
            Row lows = lower;
            Row highs = upper;
            int width = stride;
            for (int left = count; left > 0; left--, row = row.From(width))
            {
                for (int i = 0; i < width; i += T.Count)
                    row.Set(i, T.Lesser(T.Greater(row.At<T>(i), lows.At<T>(i)), highs.At<T>(i)));
            }
        }
    }
}
