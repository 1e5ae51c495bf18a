using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>The answer in a sentence, and its variables, bounds and constraints in tables.</summary>
internal sealed class AnswerSection(HtmlPage page, RunDigest run, Vicinity vicinity)
{
    private const int MostInASentence = 5;
    private const int MostSingleRows = 40;
    private const int MostUnfolded = 100;
    private const int MostRows = 100;
    private const int MostNamed = 12;
    private const int LongestText = 200;

    private readonly Result result = run.Result;
    private readonly SearchSpace space = run.Result.Space;
    private readonly double[] rounded = RoundedPoint.Of(run.Result, run.Result, vicinity);

    // A fit's parameters have the digits that their errors support.
    private List<string[]> Texts =>
        field ??= result.Fit is { } fit
            ? FitText.Estimates(result, fit, rounded, vicinity)
            :
            [
                .. space.Variables.Zip(rounded, (variable, value) =>
                    new[] { variable.Name, PointText.Text(variable, value) }
                ),
            ];

    private bool HasErrors => result.Fit is { } fit && FitText.Determined(fit).Length > 0;

    private bool IsInFull => result.Fit is null && RoundedPoint.IsInFull(result, rounded);

    public void WriteSentence(Goal goal)
    {
        if (ResultText.Shortfall(result) is { } shortfall)
        {
            page.Warning(Shorten(shortfall, 3 * LongestText));
            return;
        }

        string[][] values = [.. ValueText.Rows(result)];
        string place = space.Dimension <= MostInASentence ? $", {Place()}" : "";
        string extreme = goal == Goal.Maximize ? "highest" : "lowest";
        string spent = Findings.Count(run.Count, "evaluation");
        if (result.Front.Count > 0)
        {
            string balanced = Listed([.. values.Select(row => $"{row[0]} = {row[1]}")]);
            page.Finding(
                $"{spent} gave a front of {Findings.Count(result.Front.Count, "point")}. A balanced one has {balanced}{place}."
            );
        }
        else if (result.IsNoisy)
        {
            string error = result.StandardError is { } known
                ? $" ± {TableCell.Format(known, 2)} (one standard error)"
                : "";
            page.Finding($"After {spent}, the answer's mean value is estimated at {values[0][1]}{error}{place}.");
        }
        else
        {
            string kind = space.Constraints.Count > 0 ? "feasible value" : "value";
            page.Finding($"The {extreme} {kind} found in {spent} is {values[0][1]}{place}.");
        }
    }

    public void Write()
    {
        page.Heading(Heading());
        WriteVariables();
        WriteBounds();
        if (space.Constraints.Count > 0)
            WriteConstraints();
    }

    // The table has the digits to copy, so the sentence can stay short.
    private string Place()
    {
        IEnumerable<string> texts = IsInFull
            ? space.Variables.Zip(RoundedPoint.Roughly(result), PointText.Text)
            : Texts.Select(row => row[1]);
        string[] settings = [.. Texts.Zip(texts, (row, text) => $"{Shorten(row[0])} = {Shorten(text)}")];
        return $"{(IsInFull ? "at about" : "at")} {Listed(settings)}";
    }

    private string VariablesCaption()
    {
        if (HasErrors)
            return "The variables, ± one standard error.";
        return IsInFull ? "The variables in full, since rounding may break a constraint." : "The variables, rounded.";
    }

    private string Heading()
    {
        if (!result.IsFeasible)
            return "The least violating point";
        return result.Front.Count > 0 ? "The balanced point" : "The answer";
    }

    private void WriteVariables()
    {
        List<TableCell[]> rows = [];
        bool isCompact = space.Dimension > MostSingleRows && !HasErrors;
        ILookup<string, string[]> whole = PointText.Rows(space, rounded).ToLookup(row => row[0].Split('[')[0]);
        foreach (VariableBlock block in space.Blocks)
        {
            Variable variable = block.Variable;
            if (variable.IsOrdering || (variable.IsList && isCompact))
            {
                string allowed = Shorten(variable.Describe(), LongestText);
                rows.AddRange(whole[variable.Name].Select((row, k) => TableCell.Row([.. row, k == 0 ? allowed : ""])));
                continue;
            }

            foreach (string[] text in Texts.GetRange(block.First, block.Count))
                rows.Add([
                    Shorten(text[0]),
                    Shorten(string.Join(' ', text[1..]), LongestText),
                    Shorten(variable.DescribeValue(), LongestText),
                ]);
        }

        string caption = VariablesCaption();
        if (rows.Count > MostRows)
            caption += Invariant(
                $" These are the first: evaluation {result.FoundAt} in {RunData.EvaluationsFile} has them all."
            );
        var table = new ReportTable(["Variable", "Value", "Allowed"], rows.Take(MostRows), TextColumns: 3);
        if (space.Dimension > MostUnfolded)
            page.FoldedTable(Invariant($"Show the values of the {space.Dimension:N0} variables"), caption, table);
        else
            page.Table(caption, table);
    }

    private void WriteBounds()
    {
        // A choice, a yes or no, or a place in an ordering has no range to widen.
        int[] ranged =
        [
            .. space
                .Blocks.Where(block =>
                    block.Variable is { IsOrdering: false, Kind: not VariableKind.Choice, Levels: 0 or > 2 }
                )
                .Where(block => block.Variable.Min < block.Variable.Max)
                .SelectMany(block => Enumerable.Range(block.First, block.Count)),
        ];
        if (ranged.Length == 0)
            return;

        double[] steps = Binding.Steps(result);
        string[] sentences = [.. Side("lower", variable => variable.Min), .. Side("upper", variable => variable.Max)];
        page.Paragraph(sentences.Length > 0 ? string.Join(' ', sentences) : "No variable is on a bound.");

        string[] Side(string side, Func<Variable, double> bound)
        {
            string[] names =
            [
                .. ranged
                    .Where(i => Math.Abs(result.Point[i] - bound(space.Variables[i])) <= steps[i])
                    .Select(i => Shorten(space.Variables[i].Name)),
            ];
            return names.Length > 0 ? [$"On the {side} bound: {Listed(names)}."] : [];
        }
    }

    private void WriteConstraints()
    {
        bool[] binds = Binding.Of(result, vicinity.Around(result));
        IEnumerable<int> shown = Enumerable.Range(0, binds.Length);
        string caption = "The constraints. One that binds has nothing to spare, so easing it may give a better answer.";
        if (binds.Length > MostRows)
        {
            shown = shown.OrderByDescending(result.Breaks).ThenByDescending(j => binds[j]).Take(MostRows);
            caption += Invariant($" Of {binds.Length:N0}, the broken and the binding ones come first.");
        }

        page.Table(
            caption,
            new(["Constraint", "At this point", "Evaluations that broke it"], shown.Select(Row), TextColumns: 2)
        );

        TableCell[] Row(int j)
        {
            Mark mark = binds[j] ? Mark.Best : Mark.None;
            return
            [
                Shorten(space.Constraints[j].Name, LongestText),
                new(ResultText.Verdict(result, j, binds[j]), result.Breaks(j) ? Mark.Bad : mark),
                run.Breaches[j],
            ];
        }
    }

    private static string Listed(string[] items) =>
        Findings.List(
            items.Length > MostNamed ? [.. items[..MostNamed], Invariant($"{items.Length - MostNamed:N0} more")] : items
        );
}
