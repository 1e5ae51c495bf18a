using static GreyWolf.Names;

namespace GreyWolf.Cli;

internal enum Prospect
{
    Likely,
    Unclear,
    Unlikely,
}

/// <summary>Whether more evaluations are likely to help, judged by what the last ones brought.</summary>
internal sealed record Outlook(Prospect Prospect, string Sentence)
{
    // For one objective, tuned on BBOB's first instances.
    private const double ShareThatMatters = 1e-4;
    private const double ShareThatIsNothing = 1e-9;
    private const double GapThatMatters = 0.01;
    private const double GapThatIsNothing = 0.003;
    private const double ErrorsToBeSure = 3;
    private const int FewestEvaluations = 10;
    private const int SettledPerVariable = 300;
    private const int FirstValues = 30;

    public static Outlook Of(RunDigest run)
    {
        Result result = run.Result;
        if (result.Stop == StopReason.Exhausted)
            return new(Prospect.Unlikely, "More evaluations cannot help: every point was tried.");
        if (!result.HasValue)
            return Unclear("no call has given a value. Look first at why they fail");
        if (run.Count < FewestEvaluations)
            return Unclear("there are too few points to tell");
        if (!result.IsFeasible)
            return OfViolation(run);
        if (result.Front.Count > 0)
            return OfFront(run);
        return result.IsNoisy ? OfEstimates(run) : OfValues(run);
    }

    /// <summary>The least gain worth having: a share of the value, or of the way from the first values if that is less.</summary>
    public static double GainThatMatters(RunDigest run)
    {
        double value = run.Result.Value;
        IEnumerable<Solution> first = run.Sample.Where(point => point.HasValue).Take(FirstValues);
        double way = Sample.Median(first.Select(point => Math.Abs(point.Value - value)));
        return Math.Max(ShareThatMatters * Math.Min(Math.Abs(value), way), ShareThatIsNothing * Math.Min(way, 1));
    }

    private static Outlook OfValues(RunDigest run)
    {
        double matters = GainThatMatters(run);
        TracePoint[] trace = [.. run.Result.Trace.Where(point => point.IsFeasible)];
        long settled = trace.First(point => Math.Abs(point.Value - run.Result.Value) <= matters).Evaluations;
        if (2 * settled <= run.Count)
            return Stalled(
                run,
                Invariant($"nothing that matters was gained after evaluation {settled:N0} of {run.Count:N0}")
            );

        string gain = ValueAt(trace, run.Count / 2) is { } halfway
            ? $"the second half of the run gained {TableCell.Format(Math.Abs(halfway - run.Result.Value), 3)}"
            : "the first feasible point came in the second half of the run";
        return Likely(
            Invariant($"{gain}, and the last gain that matters came at evaluation {settled:N0} of {run.Count:N0}")
        );
    }

    // Noise hides small gains, so their absence shows nothing.
    private static Outlook OfEstimates(RunDigest run)
    {
        Result result = run.Result;
        TracePoint[] trace = [.. result.Trace.Where(point => point.IsFeasible)];
        if (ValueAt(trace, run.Count / 2) is not { } halfway || result.StandardError is not { } error)
            return Unclear("with noise there are too few estimates to tell. They would make the value more certain");

        // The earlier estimate rests on fewer draws, so its error is taken to be twice as large.
        return run.Loss(halfway - result.Value) > ErrorsToBeSure * 2 * error
            ? Likely("the estimate gained more in the second half of the run than noise explains")
            : Unclear("noise hides what the second half of the run gained. They would make the value more certain");
    }

    private static Outlook OfFront(RunDigest run)
    {
        if (ValueAt(run.FrontGaps, run.Count / 2) is not { } gap)
            return Likely("the first feasible point came in the second half of the run");
        string moved =
            $"the second half of the run moved the front by {TableCell.Format(100 * gap, 2)} % of its extent";
        if (gap >= GapThatMatters)
            return Likely(moved);
        return gap <= GapThatIsNothing ? Stalled(run, moved) : Unclear(moved);
    }

    private static Outlook OfViolation(RunDigest run) =>
        run.Result.Violation < run.ViolationAtHalf / 2
            ? Likely("the violation fell by more than half in the second half of the run")
            : Unclear("the violation has nearly stopped falling, so check that the constraints can all hold");

    private static Outlook Stalled(RunDigest run, string evidence)
    {
        int free = run.Result.Space.Variables.Count(variable => variable.Min < variable.Max);
        return run.Count < (long)SettledPerVariable * free
            ? Unclear(
                $"{evidence}, but so few evaluations cannot rule out a better region in {Findings.Count(free, "variable")}"
            )
            : new(
                Prospect.Unlikely,
                $"More evaluations are unlikely to help: {evidence}. That is no proof that nothing better exists."
            );
    }

    private static Outlook Likely(string evidence) =>
        new(Prospect.Likely, $"More evaluations are likely to help: {evidence}.");

    private static Outlook Unclear(string evidence) =>
        new(Prospect.Unclear, $"It is unclear whether more evaluations would help: {evidence}.");

    private static double? ValueAt(IEnumerable<TracePoint> trace, long evaluations) =>
        trace.Where(point => point.Evaluations <= evaluations).Select(point => (double?)point.Value).LastOrDefault();
}
