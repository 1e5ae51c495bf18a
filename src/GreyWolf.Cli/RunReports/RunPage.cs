using OxyPlot;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>The page of one run: the answer first, and then how it was found.</summary>
internal sealed class RunPage(HtmlPage page, ChosenProblem chosen, RunDigest run)
{
    private const int MostFrontRows = 15;
    private const int MostFrontVariables = 8;
    private const int ValueDigits = 5;
    private readonly Result result = run.Result;

    public void Write(IReadOnlyList<string> files)
    {
        Vicinity vicinity = chosen.IsComputedHere ? Vicinity.Of(chosen) : Vicinity.Knowing(run.Neighbours);
        var answer = new AnswerSection(page, run, vicinity);
        answer.WriteSentence(chosen.Problem.Goal);
        page.Finding(Outlook.Of(run).Sentence);
        if (result.Stop == StopReason.Running)
            page.Paragraph(
                $"This is the state after {Findings.Count(run.Count, "evaluation")}. The search is still under way, or it stopped before its budget was spent."
            );
        foreach (string notice in (chosen.File?.Notices ?? []).Concat(result.Notices).Distinct())
            page.Paragraph(notice);

        var failures = new FailureSection(page, run);
        if (result.HasValue)
        {
            WriteFront(vicinity);
            answer.Write();
            WriteFit();
            WriteProgress();
            new VariableSection(page, run).Write(failures.Region?.Factor);
        }

        failures.Write();
        WriteRun(files);
    }

    private void WriteFront(Vicinity vicinity)
    {
        if (result.Front.Count == 0)
            return;

        page.Heading("The front");
        bool isPlane = result.Objectives.Count == 2;
        PlotModel figure = FrontPlots.Figure("Front", result);
        page.Figure(
            "No feasible point that was tried beats any of these in every objective.",
            isPlane ? new Panel("front", figure) : Panel.Wide("front", figure)
        );

        IReadOnlyList<Variable> variables = result.Space.Dimension <= MostFrontVariables ? result.Space.Variables : [];
        double[] widths = ValueText.Widths(result);
        int count = Math.Min(MostFrontRows, result.Front.Count);
        Solution[] shown =
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => result.Front[k * (result.Front.Count - 1) / Math.Max(1, count - 1)]),
        ];
        string[] header = [.. RunData.ValueNames(result.Space), .. variables.Select(variable => variable.Name)];
        page.Table(
            Invariant(
                $"{count} of the front's {Findings.Count(result.Front.Count, "point")}. {RunData.FrontFile} has them all."
            ),
            new([.. header.Select(name => Shorten(name))], shown.Select(Row), TextColumns: 0)
        );

        TableCell[] Row(Solution point) =>
            [
                .. point.Objectives.Select((value, j) => Digits.Text(value, widths[j], ValueDigits)),
                .. variables.Zip(variables.Count > 0 ? RoundedPoint.Of(point, result, vicinity) : [], PointText.Text),
            ];
    }

    private void WriteFit()
    {
        PlotModel[] figures = chosen.File is { } file ? [.. FitPlots.Draw("Fit", file, result)] : [];
        if (figures.Length == 0)
            return;

        page.Heading("The fit");
        if (result.Fit is { } fit)
            page.Table("How well it fits.", new(["Measure", "Value"], FitText.Quality(fit).Select(TableCell.Row)));
        page.Figure(
            "The model at the answer, and what it leaves. A pattern in the residuals means that the model misses something.",
            figures.Select(figure => new Panel(figure.Title, figure))
        );
    }

    private void WriteProgress()
    {
        page.Heading("Convergence");
        if (run.FrontGaps.Count > 0)
        {
            page.Figure(
                "How far the evaluations so far fell short of the final front, on average, as a share of its extent. The true front may lie further on.",
                new Panel("convergence", PointPlots.FrontGaps(run.FrontGaps, run.Count))
            );
            return;
        }

        var cloud = new ValueCloud(run, objective: 0);
        string quantity = result.IsNoisy ? "Estimated mean" : "Best value";
        PlotModel line = ConvergencePlot.Figure(quantity, quantity, result);
        line.Subtitle = null;
        page.Figure(
            $"The answer as the run went on, and the single evaluations. {cloud.Remark}",
            new Panel("convergence", line),
            new Panel("evaluations", cloud.AgainstNumber())
        );
    }

    private void WriteRun(IReadOnlyList<string> files)
    {
        page.Heading("The run");
        List<string[]> rows =
        [
            ["Algorithm", result.Algorithm],
            ["Seed", Invariant($"{result.Seed}")],
            ["Evaluations", Invariant($"{run.Count:N0}")],
            ["Feasible", Invariant($"{run.FeasibleCount:N0}")],
            ["Failed", Invariant($"{run.Failures.Count:N0}")],
        ];
        if (result.FoundAt is { } foundAt)
            rows.Add(["Answer found at", Invariant($"evaluation {foundAt:N0}")]);
        if (result.Stop != StopReason.Running)
            rows.Add(["Stopped", ResultText.Describe(result.Stop)]);
        page.Table("What was spent.", new(["Item", "Value"], rows.Select(TableCell.Row), TextColumns: 2));
        foreach (string file in files)
            page.Link(file, file);
    }
}
