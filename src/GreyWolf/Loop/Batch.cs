using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// Points that wait for their values. Different points may be reported from different threads at once.
/// A search reuses its batch, so copy what you want to keep.
/// </summary>
public sealed partial class Batch
{
    private readonly int reportedCount;
    private readonly int objectiveCount;
    private readonly bool hasMoreThanAValue;
    private Candidates candidates;
    private Matrix points;
    private Matrix decoded;
    private double[] values = [];
    private double[] objectives = [];
    private double[] reportedExcesses = [];
    private double[] reportedSizes = [];
    private double[] sizes = [];
    private bool[] isReported = [];
    private string?[] failures = [];

    internal Batch(
        SearchSpace space,
        Candidates first,
        long runSeed,
        ExceptionPolicy exceptions,
        CancellationToken cancellationToken
    )
    {
        Exceptions = exceptions;
        Space = space;
        RunSeed = runSeed;
        CancellationToken = cancellationToken;
        reportedCount = Space.ReportedCount;
        objectiveCount = Space.Objectives.Count;
        hasMoreThanAValue = Space.Constraints.Count > 0 || objectiveCount > 0;
        candidates = first;
        decoded = new Matrix(1, Space.Dimension);
        points = decoded;
    }

    /// <summary>The number of points.</summary>
    public int Count { get; private set; }

    /// <summary>The space that the points are in.</summary>
    public SearchSpace Space { get; }

    /// <summary>The run's seed.</summary>
    public long RunSeed { get; }

    /// <summary>The first point's <see cref="Evaluation.Number"/>. The others count on from it.</summary>
    public long FirstNumber { get; private set; }

    /// <summary>Whether a reported exception ends the run, so that the other points may be left out.</summary>
    public bool IsAborted => Exceptions.StopsTheRun;

    /// <summary>Whether the points' residuals are wanted, through <see cref="ReportResiduals"/>.</summary>
    public bool WantsResiduals => candidates.Residuals is not null && Space.RecomputeResiduals is null;

    internal ExceptionPolicy Exceptions { get; }

    /// <summary>How many of its points came from the journal.</summary>
    internal int Restored { get; private set; }

    /// <summary>Signalled when the run is cancelled or out of time.</summary>
    internal CancellationToken CancellationToken { get; }

    /// <summary>Hears of each point as it is reported.</summary>
    internal Action<Batch, int>? OnReported { get; set; }

    /// <summary>One point's values.</summary>
    public ReadOnlySpan<double> this[int index]
    {
        [MethodImpl(Lanes.Inline)]
        get => points[Checked(index)];
    }

    /// <summary>A copy of the points.</summary>
    public double[][] ToArrays() => [.. Enumerable.Range(0, Count).Select(i => this[i].ToArray())];

    /// <summary>A point's <see cref="Evaluation.Seed"/>.</summary>
    public int Seed(int index) => RandomSource.Derive(RunSeed, FirstNumber + Checked(index));

    /// <summary>Whether a point has its value already, from this run or from the journal.</summary>
    public bool IsReported(int index) => isReported[Checked(index)];

    /// <summary>Gives a point its value. Only the first report of a point counts.</summary>
    /// <param name="index">The point's place in the batch.</param>
    /// <param name="value">The objective's value. One that is not finite is a failed call.</param>
    /// <param name="constraints">The excess of each of the space's reported constraints.</param>
    [MethodImpl(Lanes.Inline)]
    public void Report(int index, double value, ReadOnlySpan<double> constraints = default) =>
        ReportWithSizes(index, value, constraints, default);

    /// <summary>As <see cref="Report"/>, with the <see cref="Evaluation.Sizes"/> that the objective gave.</summary>
    [MethodImpl(Lanes.Inline)]
    public void ReportWithSizes(int index, double value, ReadOnlySpan<double> constraints, ReadOnlySpan<double> sizes)
    {
        if (IsReported(index))
            return;
        if ((hasMoreThanAValue || !constraints.IsEmpty) && double.IsFinite(value))
            Measure(index, constraints, sizes);
        if (candidates.Residuals is not null)
            CompleteResiduals(index, value);
        values[index] = value;
        isReported[index] = true;
        OnReported?.Invoke(this, index);
    }

    /// <summary>Gives a point its values in a space with several objectives. Unless all are finite, the call has failed.</summary>
    /// <param name="index">The point's place in the batch.</param>
    /// <param name="objectives">The value of each of the space's objectives, in its own sign.</param>
    /// <param name="constraints">The excess of each of the space's reported constraints.</param>
    /// <param name="sizes">The <see cref="Evaluation.Sizes"/>, if the objective gave any.</param>
    public void ReportObjectives(
        int index,
        ReadOnlySpan<double> objectives,
        ReadOnlySpan<double> constraints = default,
        ReadOnlySpan<double> sizes = default
    )
    {
        if (objectives.Length != objectiveCount || objectiveCount == 0)
            throw new ArgumentException(
                $"The space names {objectiveCount} objectives, but {objectives.Length} values were given.",
                nameof(objectives)
            );
        if (IsReported(index))
            return;
        objectives.CopyTo(Objectives(index));
        ReportWithSizes(index, SearchSpace.FirstIfAllFinite(objectives), constraints, sizes);
    }

    /// <summary>Gives a point its residuals, before its value is reported. Unless they are wanted, it does nothing.</summary>
    public void ReportResiduals(int index, ReadOnlySpan<double> residuals)
    {
        if (!IsReported(index))
            candidates.Residuals?[index].Set(residuals);
    }

    /// <summary>Reports a failed call, with a reason for the result and the journal.</summary>
    public void ReportFailure(int index, string reason)
    {
        if (IsReported(index))
            return;
        failures[index] = reason;
        Report(index, double.NaN);
    }

    /// <summary>
    /// Reports what the objective threw at a point. As for any objective, the exception and the run's options decide
    /// whether that is a failed call, or ends the run with a <see cref="SearchException"/> when the batch is told.
    /// </summary>
    public void ReportException(int index, Exception exception)
    {
        ArgumentNullException.ThrowIfNull(exception);
        Exceptions.Handle(this, Checked(index), exception);
    }

    /// <summary>Calls a problem's objective for a point that is not yet reported, and reports its value or exception.</summary>
    /// <param name="index">The point's place in the batch.</param>
    /// <param name="problem">The problem whose space is searched.</param>
    /// <param name="worker">The <see cref="Evaluation.Worker"/> that the objective sees.</param>
    public void Evaluate(int index, Problem problem, int worker = 0)
    {
        ArgumentNullException.ThrowIfNull(problem);
        SearchSpace other = problem.Space;
        if (
            other.Dimension != Space.Dimension
            || other.ReportedCount != reportedCount
            || other.Objectives.Count != objectiveCount
        )
            throw new ArgumentException(
                "The problem has other variables, objectives or constraints than the search.",
                nameof(problem)
            );
        if (IsReported(index))
            return;
        try
        {
            Call(problem.Objective, index, worker);
        }
        catch (Exception exception)
        {
            ReportException(index, exception);
        }
    }

    internal bool Holds(long number) => number >= FirstNumber && number < FirstNumber + Count;

    internal double Value(int index) => values[index];

    /// <summary>In the user's signs.</summary>
    internal Span<double> Objectives(int index) => objectives.AsSpan(index * objectiveCount, objectiveCount);

    internal string? Failure(int index) => failures[index];

    internal ReadOnlySpan<double> Excesses(int index) => candidates.Excesses(index);

    /// <summary>The residuals that a journal needs to replay a point.</summary>
    internal ReadOnlySpan<double> ResidualsToStore(int index) =>
        WantsResiduals ? candidates.Residuals![index].Values : [];

    internal double[]? ShareResiduals(int index) =>
        candidates.Residuals?[index] is { Values.IsEmpty: false } given ? given.Share() : null;

    internal Span<double> Sizes(int index) => sizes.AsSpan(index * Space.Constraints.Count, Space.Constraints.Count);

    /// <summary>Gives a point the outcome that a journal recorded. Only sizes and residuals that it lacks are computed.</summary>
    internal void Restore(int index, JournalEntry entry)
    {
        Restored++;
        values[index] = entry.Value;
        failures[index] = entry.Failure;
        isReported[index] = true;
        entry.Objectives.CopyTo(Objectives(index));
        entry.Excesses.CopyTo(candidates.Excesses(index));
        entry.Sizes.CopyTo(Sizes(index));
        if (double.IsFinite(entry.Value))
            Space.CompleteSizes(entry.Point, Sizes(index));
        if (candidates.Residuals is null)
            return;
        candidates.Residuals[index].Set(entry.Residuals);
        CompleteResiduals(index, entry.Value);
    }

    [MethodImpl(Lanes.Inline)]
    internal void Call(Objective objective, int index, int worker)
    {
        if (reportedCount + objectiveCount > 0 || candidates.Residuals is not null)
        {
            CallReporting(objective, index, worker);
            return;
        }

        Report(
            index,
            objective(new Evaluation(this[index], [], FirstNumber + index, RunSeed, worker, CancellationToken))
        );
    }

    /// <summary>Shows the first <paramref name="count"/> candidates as the objective must see them.</summary>
    internal void Load(Candidates proposed, int count, long firstNumber)
    {
        Reset(proposed, count, firstNumber);
        points = proposed.Points;
        if (!Space.NeedsDecoding)
            return;
        if (decoded.Rows < count)
            decoded = new Matrix(values.Length, Space.Dimension);
        for (int i = 0; i < count; i++)
            Space.Decode(proposed[i], decoded[i]);
        points = decoded;
    }

    /// <summary>Shows one given point as it is, since decoding its coordinates could change the last bit.</summary>
    internal void Load(Candidates single, ReadOnlySpan<double> point, long number)
    {
        Reset(single, 1, number);
        Space.Encode(point, single[0]);
        point.CopyTo(decoded[0]);
        points = decoded;
    }

    private void CallReporting(Objective objective, int index, int worker)
    {
        Span<double> excesses = reportedExcesses.AsSpan(index * reportedCount, reportedCount);
        var evaluation = new Evaluation(this[index], excesses, FirstNumber + index, RunSeed, worker, CancellationToken)
        {
            Sizes = reportedSizes.AsSpan(index * Space.ReportedSizeCount, Space.ReportedSizeCount),
            Residuals = candidates.Residuals?[index],
            Objectives = Objectives(index),
        };
        ReportWithSizes(index, objective(evaluation), excesses, evaluation.Sizes);
    }

    private void Reset(Candidates proposed, int count, long firstNumber)
    {
        candidates = proposed;
        Count = count;
        FirstNumber = firstNumber;
        Restored = 0;
        if (values.Length < count)
        {
            int room = Math.Max(count, values.Length * 3 / 2);
            values = new double[room];
            isReported = new bool[room];
            failures = new string?[room];
            objectives = new double[room * objectiveCount];
            reportedExcesses = new double[room * reportedCount];
            reportedSizes = new double[room * Space.ReportedSizeCount];
            sizes = new double[room * Space.Constraints.Count];
        }

        Array.Clear(isReported, 0, count);
        Array.Clear(failures, 0, count);
        Array.Fill(objectives, double.NaN, 0, count * objectiveCount);
    }

    private void CompleteResiduals(int index, double value)
    {
        ResidualBuffer residuals = candidates.Residuals![index];
        if (!double.IsFinite(value))
            residuals.Clear();
        else if (residuals.Values.IsEmpty)
            Space.RecomputeResiduals?.Invoke(this[index], residuals);
    }

    private void Measure(int index, ReadOnlySpan<double> constraints, ReadOnlySpan<double> sizes)
    {
        if (objectiveCount > 0 && !double.IsFinite(SearchSpace.FirstIfAllFinite(Objectives(index))))
            Space.RequireOneObjective("report a point with Batch.ReportObjectives");
        if (!sizes.IsEmpty && sizes.Length != reportedCount)
            throw new ArgumentException(
                $"The space has {reportedCount} reported constraints, but {sizes.Length} sizes were given.",
                nameof(sizes)
            );
        if (constraints.Length != reportedCount)
            throw new ArgumentException(
                $"The space has {reportedCount} reported constraints, but {constraints.Length} were given.",
                nameof(constraints)
            );
        Space.Measure(this[index], constraints, candidates.Excesses(index));
        Space.MeasureSizes(this[index], sizes, Sizes(index));
    }

    [MethodImpl(Lanes.Inline)]
    private int Checked(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
        return index;
    }
}
