using OxyPlot;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>Which variables matter, the value against each, and where the best points lie.</summary>
internal sealed class VariableSection(HtmlPage page, RunDigest run)
{
    private const int MostPanels = 12;
    private const int MostUprightsOnAPhone = 5;
    private const int PanelWidth = 480;
    private const int PanelHeight = 300;
    private const int MostObjectives = 4;
    private const int MostEffects = 20;
    private const int MostLines = 40;

    private readonly Result result = run.Result;
    private readonly string[] objectives = [.. RunData.ValueNames(run.Result.Space).Take(MostObjectives)];

    /// <param name="ofFailures">The factor that parts the failed calls from the others, which is always drawn.</param>
    public void Write(Factor? ofFailures)
    {
        if (run.Factors.Count == 0)
            return;

        Influence[] influences =
        [
            .. objectives.Select((_, j) => Influence.Of(run.Factors, run.Spread, point => ValueText.Values(point)[j])),
        ];
        if (run.Factors.Count > 1)
            WriteInfluences(influences);

        page.Heading("The value against each variable");
        foreach (var (j, influence) in influences.Index())
        {
            Factor[] shown = Shown(influence.Effects, ofFailures, MostPanels / objectives.Length);
            var cloud = new ValueCloud(run, j);
            page.Figure(
                $"The other variables differ from dot to dot. {cloud.Remark} {Selection(shown)}",
                shown.Select(factor => new Panel(
                    $"{objectives[j]} against {factor.Name}",
                    cloud.Against(factor),
                    PanelWidth,
                    PanelHeight
                ))
            );
        }

        WriteBestPoints(Shown(influences.SelectMany(influence => influence.Effects), first: null, MostPanels));
    }

    private void WriteInfluences(Influence[] influences)
    {
        page.Heading("Which variables matter");
        foreach (var (j, influence) in influences.Index())
        {
            if (influences.Length > 1)
                page.Heading(Shorten(objectives[j]), level: 3);
            page.Paragraph(Verdict(influence));
            if (influence.Effects.Count == 0)
                continue;

            string measure = influence.IsOfRanks ? "the value's rank" : "the value";
            string rest =
                influence.Effects.Count > MostEffects ? Invariant($" These are the {MostEffects} largest.") : "";
            IEnumerable<TableCell[]> rows = influence
                .Effects.Take(MostEffects)
                .Select(effect => TableCell.Row([Shorten(effect.Factor.Name), Percent(effect.Share)]));
            page.Table(
                $"Rough shares in the variation of {measure}, over the points tried.{rest}",
                new(["Variable", "Share"], rows)
            );
        }

        if (result.Space.Objectives.Count > MostObjectives)
            page.Paragraph(Invariant($"Only the first {MostObjectives} objectives are examined here and below."));
    }

    private string Verdict(Influence influence)
    {
        int count = run.Factors.Count;
        string points = Findings.Count(influence.Points, "well-spread point");
        if (influence.IsConstant)
            return $"The value is the same at all {points}.";
        if (!influence.IsPredictive || (influence.Effects.Count == 0 && influence.HasFewPoints(count)))
            return influence.HasFewPoints(count)
                ? Invariant($"There are too few points to tell: {points} for {count:N0} variables.")
                : $"The points cannot tell: no simple model predicts the value at the {points}. It is rugged or noisy, or the variables act together.";

        string model =
            $"A model of {points} predicts {Percent(influence.Explained)} of the variation at points that it was not shown.";
        if (influence.Effects.Count == 0)
            return $"No variable can be singled out: many share the effect, or the search moved them together. {model}";

        string most = $"The largest clear effect is that of {Shorten(influence.Effects[0].Factor.Name)}. {model}";
        int others = count - influence.Effects.Count;
        string constraints = result.Space.Constraints.Count > 0 ? ", or for a constraint" : "";
        return others == 0
            ? most
            : $"{most} No clear effect shows for {Findings.Count(others, "other variable")}, which may still matter near the answer{constraints}.";
    }

    private void WriteBestPoints(Factor[] factors)
    {
        Solution[] best =
            result.Front.Count > 0
                ? EvaluationSample.Thin(result.Front, MostLines)
                : [.. BestApart().Where(point => point.IsFeasible == result.IsFeasible)];
        if (factors.Length < 2 || best.Length < 2)
            return;

        PlotModel figure = PointPlots.Parallel(factors, result, best, run.Sample);
        page.Heading("The best points");
        string which = result.Front.Count > 0 ? "points of the front" : "best points that lie apart";
        string luck = result.IsNoisy ? " With noise, some of them were merely lucky." : "";
        page.Figure(
            Invariant(
                $"A line for each of {best.Length} {which}, across the ranges that were tried.{luck} {Selection(factors)}"
            ),
            factors.Length <= MostUprightsOnAPhone
                ? new Panel("best points", figure)
                : Panel.Wide("best points", figure)
        );
    }

    // The very best points of a converged run are one line, so the best fifth of the spread ones is drawn.
    private IEnumerable<Solution> BestApart() =>
        run
            .Spread.Where(point => point.HasValue)
            .OrderBy(point => point.Violation)
            .ThenBy(point => run.Loss(point.Value))
            .Take(Math.Clamp(run.Spread.Length / 5, 5, MostLines));

    private Factor[] Shown(IEnumerable<Effect> effects, Factor? first, int most)
    {
        IEnumerable<Factor> ranked = effects.OrderByDescending(effect => effect.Share).Select(effect => effect.Factor);
        HashSet<Factor> shown = [.. ranked.Prepend(first).OfType<Factor>().Concat(run.Factors).Distinct().Take(most)];
        return [.. run.Factors.Where(shown.Contains)];
    }

    private string Selection(Factor[] shown)
    {
        string links = shown.Any(factor => factor.Variable.IsOrdering)
            ? "An ordering is placed by its links: how many of its pairs of neighbours the answer lacks. "
            : "";
        return shown.Length < run.Factors.Count
            ? Invariant(
                $"{links}Of {run.Factors.Count:N0} variables, {shown.Length} are drawn: any that are known to matter, and then the first."
            )
            : links;
    }

    private static string Percent(double share) => Invariant($"{Math.Max(1, Math.Round(100 * share))} %");
}
