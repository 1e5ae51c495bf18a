namespace GreyWolf;

/// <summary>The best point of a run, and how the run went. With nothing feasible it is the least violating point.</summary>
public sealed class Result : Solution
{
    internal Result(Solution answer)
        : base(answer.Space, answer.Point, answer.Value, [.. answer.Constraints], answer.Sizes) =>
        Objectives = answer.Objectives;

    /// <summary>
    /// With several objectives, feasible points that no evaluated point dominates, best in the first objective first.
    /// The result itself is a balanced one of them. Empty with one objective, or with nothing feasible.
    /// </summary>
    public IReadOnlyList<Solution> Front { get; internal init; } = [];

    /// <summary>The algorithm's name.</summary>
    public string Algorithm { get; internal init; } = "";

    /// <summary>The seed that repeats the run.</summary>
    public long Seed { get; internal init; }

    /// <summary>Why the run stopped.</summary>
    public StopReason Stop { get; internal init; }

    /// <summary>The evaluations spent, failed ones included.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>The number of the evaluation that gave the answer, from 1; with noise, its first fresh one. Null without an answer.</summary>
    public long? FoundAt { get; internal init; }

    /// <summary>How many of the <see cref="Evaluations"/> came from the journal.</summary>
    public long Resumed { get; internal init; }

    /// <summary>The calls that failed or gave no finite value.</summary>
    public long Failures { get; internal init; }

    /// <summary>The reason given for the first failed call that had one.</summary>
    public string? FirstFailure { get; internal init; }

    /// <summary>Whether noise was found or stated, and the value and the constraints are means of fresh evaluations.</summary>
    public bool IsNoisy { get; internal init; }

    /// <summary>The standard error of the value where it <see cref="IsNoisy"/>, and otherwise null.</summary>
    public double? StandardError { get; internal init; }

    /// <summary>The statistics of a least-squares answer; null for other objectives, or where a notice says why not.</summary>
    public FitStatistics? Fit { get; internal init; }

    /// <summary>What the user should know of the run, such as a variable that ended on its bound.</summary>
    public IReadOnlyList<string> Notices { get; internal init; } = [];

    /// <summary>How long the run took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The improvements of the best point. Of those within 1 % of evaluations of each other, the last is kept.
    /// With noise, the estimates of the points that were believed best in turn, which may also get worse.
    /// With a front, only its balanced point.</summary>
    public IReadOnlyList<TracePoint> Trace { get; internal init; } = [];
}

/// <summary>Why a run stopped.</summary>
public enum StopReason
{
    /// <summary>It has not stopped, or its journal does not show why.</summary>
    Running,

    /// <summary>The evaluations are spent.</summary>
    Budget,

    /// <summary>The iterations are done.</summary>
    Iterations,

    /// <summary>The target was reached.</summary>
    Target,

    /// <summary>The time ran out.</summary>
    TimeLimit,

    /// <summary>The caller cancelled.</summary>
    Cancelled,

    /// <summary>The algorithm had nothing more to propose.</summary>
    Finished,

    /// <summary>An error stopped it; see <see cref="SearchException"/>.</summary>
    Error,

    /// <summary>Every allowed point of a finite space was tried, and no noise was seen.</summary>
    Exhausted,

    /// <summary><see cref="RunOptions.Patience"/> evaluations brought no gain that matters.</summary>
    Patience,

    /// <summary>No point was found that meets the preconditions; see <see cref="Constraint.AsPrecondition()"/>.</summary>
    NoAllowedPoint,
}

/// <summary>A new best point.</summary>
/// <param name="Evaluations">The evaluations spent when it was found.</param>
/// <param name="Value">Its value, in the objective's own sign.</param>
/// <param name="IsFeasible">Whether it meets every constraint.</param>
public readonly record struct TracePoint(long Evaluations, double Value, bool IsFeasible);

/// <summary>How far a run has come.</summary>
/// <param name="Evaluations">The evaluations spent.</param>
/// <param name="Budget">The evaluations allowed.</param>
/// <param name="Value">The best value so far, in the objective's own sign; NaN until there is one.</param>
/// <param name="IsFeasible">Whether the best point meets every constraint.</param>
public readonly record struct SearchProgress(long Evaluations, long Budget, double Value, bool IsFeasible);

/// <summary>An error stopped a run. What the run had found is kept here, and the cause is the inner exception.</summary>
public sealed class SearchException : Exception
{
    /// <summary>For code built on a search, to fail with what it had found.</summary>
    public SearchException(string message, Exception? cause, double[]? point, Result bestSoFar)
        : base(message, cause)
    {
        Point = point;
        BestSoFar = bestSoFar;
    }

    /// <summary>The point at which the objective threw, or null for an error of another kind.</summary>
    public double[]? Point { get; }

    /// <summary>The result up to the error.</summary>
    public Result BestSoFar { get; }
}
