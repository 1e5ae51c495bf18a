namespace GreyWolf.Lab;

/// <summary>One finished run of a comparison.</summary>
public sealed class RunRecord
{
    private readonly TracePoint[] trace;

    internal RunRecord(string algorithm, Benchmark benchmark, Result result)
    {
        Algorithm = algorithm;
        Benchmark = benchmark;
        Seed = result.Seed;
        Evaluations = result.Evaluations;
        Value = result.Value;
        IsFeasible = result.IsFeasible;
        Violation = result.Violation;
        Front = [.. result.Front.Select(point => point.Objectives)];
        trace = HasFront ? [] : Thin(result.Trace, result.Evaluations);
    }

    /// <summary>The algorithm's name.</summary>
    public string Algorithm { get; }

    /// <summary>The problem.</summary>
    public Benchmark Benchmark { get; }

    /// <summary>The seed that repeats this run.</summary>
    public long Seed { get; }

    /// <summary>The evaluations spent.</summary>
    public long Evaluations { get; }

    /// <summary>The best value, in the objective's own sign, or the hypervolume of <see cref="Front"/>; NaN if every evaluation failed.</summary>
    public double Value { get; private set; }

    /// <summary>With several objectives, their values at each point of the front returned; otherwise empty.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Front { get; }

    /// <summary>Whether the best point meets every constraint.</summary>
    public bool IsFeasible { get; }

    /// <summary>How far the value falls short of the best known; NaN where none is known.</summary>
    public double Error => ErrorOf(Value);

    /// <summary>The improvements of the best point, thinned to about a hundred; empty with several objectives.</summary>
    public IReadOnlyList<TracePoint> Trace => trace;

    internal double Violation { get; }

    /// <summary>What the front was measured in; null with one objective.</summary>
    internal HypervolumeScale? Scale { get; private set; }

    internal bool HasFront => Benchmark.Problem.Space.Objectives.Count > 0;

    /// <summary>The share of the targets reached; NaN where no best value is known.</summary>
    internal double TargetScore
    {
        get
        {
            if (Benchmark.BestKnown is null)
                return double.NaN;
            return IsFeasible ? Targets.Share(Error) : 0;
        }
    }

    /// <summary>What tables show: the value, or the error for BBOB, whose instances have different minima.</summary>
    internal double Measure => HasFront || Benchmark.Instance is null ? Value : Error;

    /// <summary>The order of runs, lowest first: feasible by value, then infeasible by violation, then failed.</summary>
    internal (double Violation, double Value) Standing =>
        double.IsNaN(Value) ? (double.PositiveInfinity, double.PositiveInfinity) : (Violation, Sign * Measure);

    private double Sign => HasFront || Benchmark.Problem.Goal == Goal.Maximize ? -1 : 1;

    /// <summary>How far a value falls short of the best known; NaN where none is known.</summary>
    public double ErrorOf(double value) => Sign * (value - (Benchmark.BestKnown ?? double.NaN));

    /// <summary>The best feasible value after some evaluations; NaN while there is none.</summary>
    public double ValueAt(long evaluations)
    {
        int reached = trace.Length - 1;
        while (reached >= 0 && trace[reached].Evaluations > evaluations)
            reached--;
        return reached >= 0 && trace[reached].IsFeasible ? trace[reached].Value : double.NaN;
    }

    /// <summary>Makes the hypervolume the value. A pooled scale is known only when all runs have ended.</summary>
    internal void MeasureFront(HypervolumeScale scale)
    {
        Scale = scale;
        if (!double.IsNaN(Value))
            Value = scale.HypervolumeOf(Front);
    }

    // The last improvement up to each count of the grid.
    private static TracePoint[] Thin(IReadOnlyList<TracePoint> trace, long evaluations)
    {
        var kept = new List<TracePoint>();
        int next = 0;
        foreach (long count in TraceGrid.Of(evaluations))
        {
            int first = next;
            while (next < trace.Count && trace[next].Evaluations <= count)
                next++;
            if (next > first)
                kept.Add(trace[next - 1]);
        }

        return [.. kept];
    }
}
