using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>Why calls failed, and where.</summary>
internal sealed class FailureSection(HtmlPage page, RunDigest run)
{
    private const int MostCauses = 10;
    private const int EdgeDigits = 3;

    public FailureRegion? Region { get; } = run.Failures.Count > 0 ? Find(run) : null;

    public void Write()
    {
        long failures = run.Failures.Count;
        if (failures == 0)
            return;

        page.Heading("Failed calls");
        page.Paragraph(Invariant($"{failures:N0} of {Findings.Count(run.Count, "call")} failed. {Where()}"));
        FailureCause[] causes = [.. run.Failures.Causes.Take(MostCauses)];
        List<TableCell[]> rows =
        [
            .. causes.Select(cause => new TableCell[] { cause.Reason, cause.Count, cause.FirstNumber }),
        ];
        if (failures - causes.Sum(cause => cause.Count) is > 0 and var others)
            rows.Add(["Other reasons", others, ""]);
        page.Table("Why they failed, in the words of the first of each kind.", new(["Reason", "Calls", "First"], rows));
    }

    // Points that lie close count only for a cut without exceptions, since an outage may have struck a whole cluster.
    private static FailureRegion? Find(RunDigest run)
    {
        if (FailureRegion.Find(run.Factors, run.Spread) is { } region)
            return region;
        FailureRegion? close = FailureRegion.Find(run.Factors, run.Sample);
        return close is not null && run.Sample.All(point => close.Holds(point) != point.HasValue) ? close : null;
    }

    private string Where()
    {
        if (run.Failures.Count == run.Count)
            return "";
        if (Region is not { } region)
            return "No single variable clearly parts them from the others: they may be too few to tell, or strike at random.";

        Variable variable = region.Factor.Variable;
        string edge =
            variable.Levels > 0
                ? Shorten(variable.Format(region.Edge))
                : Digits.Text(region.Edge, variable.Max - variable.Min, EdgeDigits);
        string relation = region.Side switch
        {
            > 0 => "≥",
            < 0 => "≤",
            _ => "=",
        };
        ILookup<bool, RecordedEvaluation> sides = run.Sample.ToLookup(region.Holds);
        string sample = run.Sample.Length < run.Count ? "in a sample, " : "";
        return $"They gather where {Shorten(variable.Name)} {relation} {edge}: {sample}{Tally(sides[true])} failed there, and {Tally(sides[false])} elsewhere.";

        static string Tally(IEnumerable<Solution> points) =>
            Invariant($"{points.Count(point => !point.HasValue):N0} of {points.Count():N0}");
    }
}
