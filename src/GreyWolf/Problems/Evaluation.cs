using System.Runtime.CompilerServices;

namespace GreyWolf;

/// <summary>Scores one point, and may set the reported constraints. See <see cref="Evaluation"/>.</summary>
public delegate double Objective(Evaluation evaluation);

/// <summary>Sets the <see cref="Evaluation.Objectives"/> of one point, and may set the reported constraints.</summary>
public delegate void ObjectivesFunction(Evaluation evaluation);

/// <summary>One call of an <see cref="Objective"/>. It is valid only during that call.</summary>
public readonly ref struct Evaluation
{
    /// <summary>Prepares a call where the run's <see cref="Batch"/> is not at hand, as on another machine.</summary>
    /// <param name="point">The variables' values.</param>
    /// <param name="constraints">Room for <see cref="SearchSpace.ReportedCount"/> excesses, which start unset.</param>
    /// <param name="number">The evaluation's place in the run.</param>
    /// <param name="runSeed">The run's seed.</param>
    /// <param name="worker">The worker's number.</param>
    /// <param name="cancellationToken">Passed to the objective.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Evaluation(
        ReadOnlySpan<double> point,
        Span<double> constraints,
        long number,
        long runSeed,
        int worker,
        CancellationToken cancellationToken
    )
    {
        if (!constraints.IsEmpty)
            constraints.Fill(double.NaN);
        Point = point;
        Constraints = constraints;
        Number = number;
        RunSeed = runSeed;
        Worker = worker;
        CancellationToken = cancellationToken;
    }

    /// <summary>The variables' values.</summary>
    public ReadOnlySpan<double> Point { get; }

    /// <summary>Where to put the excess of each reported constraint, in order. One left unset counts as broken.</summary>
    public Span<double> Constraints { get; }

    /// <summary>
    /// Where to put the value of each of the space's <see cref="SearchSpace.Objectives"/>, in its own sign. They start
    /// unset, and the call has failed unless all are finite.
    /// </summary>
    public Span<double> Objectives
    {
        get;
        init
        {
            value.Fill(double.NaN);
            field = value;
        }
    }

    /// <summary>
    /// Where to put the size of a reported equality's sides, at its index in <see cref="Constraints"/>, if you know it.
    /// It has <see cref="SearchSpace.ReportedSizeCount"/> places, which start unset.
    /// </summary>
    public Span<double> Sizes
    {
        get;
        init
        {
            value.Fill(double.NaN);
            field = value;
        }
    }

    /// <summary>
    /// Where to put the residuals, in a space <see cref="SearchSpace.WithResiduals"/>. It is null when the search has
    /// no use for them, and it starts empty.
    /// </summary>
    public ResidualBuffer? Residuals
    {
        get;
        init
        {
            value?.Clear();
            field = value;
        }
    }

    /// <summary>The evaluation's place in the run, from 1.</summary>
    public long Number { get; }

    /// <summary>A seed for this evaluation alone, so that a noisy objective repeats on any number of workers.</summary>
    public int Seed => RandomSource.Derive(RunSeed, Number);

    /// <summary>The worker's number, from 0. No two evaluations that run at once share one.</summary>
    public int Worker { get; }

    /// <summary>Signalled when the run is cancelled or out of time.</summary>
    public CancellationToken CancellationToken { get; }

    /// <summary>The run's seed, which may have been picked or come from a journal.</summary>
    public long RunSeed { get; }
}

/// <summary>Thrown by an objective to say that this point has no value. It counts as a failed call, and the run goes on.</summary>
public sealed class EvaluationFailedException(string message) : Exception(message);
