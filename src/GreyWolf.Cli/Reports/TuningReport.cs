using GreyWolf.Reservoir;

namespace GreyWolf.Cli;

/// <summary>The files of <c>esn tune --out</c>.</summary>
internal static class TuningReport
{
    public const string PredictionsFile = "predictions.csv";

    public static void Write(OutputFolder folder, InputTable source, TuningSummary summary)
    {
        var (data, result) = summary;
        double[] actual = [.. data.TargetColumn];
        double Predicted(int row) => result.Predictions[row - data.Horizon];
        var columns = new RowFields<int>(
            ("row", row => source.RowNumber(row)),
            ("part", row => row < result.TrainingRows ? "train" : "test"),
            ("actual", row => actual[row]),
            ("prediction", row => Predicted(row)),
            ("error", row => Predicted(row) - actual[row])
        );
        folder.Write(PredictionsFile, file =>
            columns.WriteCsv(file, Enumerable.Range(data.Horizon, data.Rows - data.Horizon))
        );

        var plots = new PredictionPlots(
            data.Target,
            [
                .. Enumerable
                    .Range(0, data.Rows)
                    .Skip(result.TrainingRows)
                    .Select(row => (source.RowNumber(row), actual[row], Predicted(row))),
            ]
        );
        HtmlPage.Write(folder, $"Predicting {summary.Subject}", page =>
        {
            if (summary.BaselineWins)
                page.Warning(summary.Verdict);
            else
                page.Finding(summary.Verdict);
            page.Paragraph(
                $"An echo state network on {Path.GetFileName(source.Path)}. {summary.Rows} The test rows play no part in the scaling, the tuning or the fit."
            );
            page.Heading("Test rows");
            page.Table(
                $"Errors of each model on the same test rows.{(result.Test.Mape is null ? " MAPE is left out, since the target has zeros." : "")}",
                summary.Scores
            );
            page.Figure(
                "Predicted against actual values, where the line is a perfect prediction, and the spread of the errors.",
                new Panel("predicted against actual", plots.AgainstActual()),
                new Panel("errors", plots.Errors())
            );
            page.Figure(
                "The first test rows, in the order of the file.",
                new Panel("test rows", plots.InOrder(), 940, 360)
            );
            page.Link("Every row's prediction", PredictionsFile);
            WriteTuning(page, summary, result);
        });
    }

    private static void WriteTuning(HtmlPage page, TuningSummary summary, TuningResult result)
    {
        page.Heading("Tuning");
        page.Paragraph(
            summary.Search
                + (
                    summary.HasMemory
                        ? ""
                        : " The network has no memory, so the order of the rows does not matter to it."
                )
        );
        page.Figure(
            $"The best validation RMSE so far.{(result.Validation.Rmse == result.Search.Value ? "" : " The network's size, the scales and ridge that suit it, and any share of an autoregression are settled after this search.")}",
            new Panel("tuning", ConvergencePlot.Figure("Tuning", "Validation RMSE", result.Search), 720, 400)
        );
        page.Table("The settings chosen.", summary.Settings);
    }
}
