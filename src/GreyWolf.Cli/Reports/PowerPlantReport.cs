using System.Text.Json;
using GreyWolf.Reservoir;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>The msgwo paper's table 5 beside ours: on a terminal, as JSON and in a web page.</summary>
internal static class PowerPlantReport
{
    private const string Caption = "The paper's table 5: a power plant's output in MW, published and ours";
    private const string WhereToGet =
        "Table 5 needs the Combined Cycle Power Plant data of Tüfekci and Kaya. Get Folds5x2_pp.xlsx from the UCI "
        + "Machine Learning Repository, https://doi.org/10.24432/C5002N, and add --data Folds5x2_pp.xlsx.";

    private static readonly RowFields<PowerPlantRow> Fields = new(
        ("model", row => row.Model),
        ("published_mae", row => row.Published.Mae),
        ("published_mape", row => row.Published.Mape),
        ("published_rmse", row => row.Published.Rmse),
        ("published_r2", row => row.Published.R2),
        ("mae", row => row.Ours?.Mae),
        ("mape", row => row.Ours?.Mape),
        ("rmse", row => row.Ours?.Rmse),
        ("r2", row => row.Ours?.R2),
        ("trials", row => row.Search?.Evaluations),
        ("seconds", row => row.Search?.Elapsed.TotalSeconds)
    );

    public static void Print(TextWriter output, PowerPlantStudy study)
    {
        if (study.Data is not null)
            Table(study).Print(output, Caption);
        output.WriteLine();
        foreach (string remark in Remarks(study))
            output.WriteLine(remark);
    }

    public static void WriteJson(Utf8JsonWriter json, PowerPlantStudy study)
    {
        json.WriteStartObject("power_plant");
        json.WriteString("data", study.Source?.Path);
        json.WriteBoolean("complete", study.IsComplete);
        Fields.WriteJson(json, "models", study.Rows);
        json.WriteStrings("remarks", Remarks(study));
        json.WriteEndObject();
    }

    public static void Write(HtmlPage page, PowerPlantStudy study)
    {
        page.Heading("The power plant");
        foreach (string remark in Remarks(study))
            page.Paragraph(remark);
        page.Table($"{Caption}.", Table(study));
        PowerPlantRow[] scored = [.. study.Rows.Where(row => row.Ours is not null)];
        if (scored.Length == 0 || study is not { Source: { } source, Data: { } data })
            return;

        int[] testRows = [.. Enumerable.Range(0, data.Rows).Skip(study.TrainingRows)];
        var plots = new ModelPlots("Output, MW", [.. testRows.Select(source.RowNumber)], Tested(data.TargetColumn));
        double reach = scored.Max(row => plots.LargestError(Tested(row.Predictions)));
        page.Figure(
            "Each model's predictions and the actual output in the first test rows.",
            scored.Select(row => new Panel(
                $"predictions {row.Model}",
                plots.Predictions(row.Model, Tested(row.Predictions))
            ))
        );
        page.Figure(
            "Each model's error in every test row, on one scale.",
            scored.Select(row => new Panel(
                $"errors {row.Model}",
                plots.Errors(row.Model, Tested(row.Predictions), reach)
            ))
        );

        double[] Tested(IReadOnlyList<double> column) => [.. testRows.Select(row => column[row])];
    }

    private static ReportTable Table(PowerPlantStudy study) =>
        new(
            ["Model", "MAE", "ours", "MAPE %", "ours", "RMSE", "ours", "R²", "ours", "Tuning, s"],
            study.Rows.Select(Cells)
        );

    private static TableCell[] Cells(PowerPlantRow row)
    {
        Func<Accuracy, double?>[] measures =
        [
            score => score.Mae,
            score => score.Mape,
            score => score.Rmse,
            score => score.R2,
        ];
        List<TableCell> cells = [row.Model];
        foreach (var measure in measures)
        {
            cells.Add(measure(row.Published) ?? double.NaN);
            cells.Add((row.Ours is null ? null : measure(row.Ours)) ?? double.NaN);
        }

        return [.. cells, TableCell.Format(row.Search?.Elapsed.TotalSeconds ?? double.NaN, digits: 3)];
    }

    private static IEnumerable<string> Remarks(PowerPlantStudy study)
    {
        if (study.Data is not { } data)
        {
            yield return WhereToGet;
            yield break;
        }

        yield return Invariant(
            $"Ours is one run of each model. The first {study.TrainingRows:N0} rows train, and the other {data.Rows - study.TrainingRows:N0} are scored, which no fit or tuning saw."
        );
        if (data.Rows != PowerPlantStudy.PublishedRowCount)
            yield return Invariant(
                $"The file has {data.Rows:N0} rows and the paper's data {PowerPlantStudy.PublishedRowCount:N0}, so the figures cannot be compared."
            );
        if (!study.IsComplete)
        {
            yield return "The run was interrupted, so some models are missing.";
            yield break;
        }

        PowerPlantRow best = study.Rows.MinBy(row => row.Ours!.Rmse)!;
        PowerPlantRow published = study.Rows.MinBy(row => row.Published.Rmse)!;
        yield return $"Our least RMSE is {TableCell.Format(best.Ours!.Rmse)}, of {best.Model}. The paper's is {TableCell.Format(published.Published.Rmse)}, of {published.Model}.";
        yield return "The paper says that msgwo tunes faster than gwo, and gives no times. Ours are by the clock, for equally many trials, so they follow the sizes of the networks tried.";
    }
}
