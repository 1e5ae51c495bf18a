using GreyWolf.Reservoir;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>Picks the columns that a network learns from, and says which it leaves out.</summary>
internal static class ColumnChoice
{
    public static Dataset ToDataset(
        InputTable table,
        string? targetName,
        string? inputNames,
        int horizon,
        TextWriter notices
    )
    {
        if (targetName is null)
            throw new InputException(
                $"tune needs --target with the column to predict. {Suggest("", table.Header.Where(name => name != "").Select(name => Shorten(name)))}"
            );
        int target = table.Column(targetName);
        Signal targetSignal = Read(table, target);
        int trainingRows = Tuner.TrainingRows(table.RowCount, horizon);

        // A name may hold a comma itself.
        int[] columns =
            inputNames is null ? [.. Enumerable.Range(0, table.Header.Count).Where(column => column != target)]
            : table.Find(inputNames) is { } only ? [only]
            :
            [
                .. inputNames
                    .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    .Select(table.Column),
            ];
        var inputs = new List<Signal>();
        foreach (int column in columns)
        {
            string name = table.Header[column];
            Signal? signal =
                inputNames is not null || (name != "" && table.IsNumeric(column))
                    ? Read(table, table.Column(name))
                    : null;
            double[] training = [.. signal?.Values.Take(trainingRows) ?? []];
            string? reason =
                name == "" ? "it has no name"
                : signal is null ? "it holds dates, text or nothing"
                : column != target && training.All(value => value == training[0])
                    ? "it is constant in the training rows"
                : inputNames is null && CountsRows(name, training, horizon)
                    ? "it only counts rows or time (name it in --inputs to use it)"
                : null;
            if (reason is null)
                inputs.Add(signal!);
            else
                notices.WriteLine($"Left out column {(name == "" ? column + 1 : $"'{Shorten(name)}'")}: {reason}.");
        }

        return inputs.Count > 0 || horizon > 0
            ? new Dataset(inputs, targetSignal, horizon)
            : throw new InputException(
                $"{table.Path}: No column is left to predict '{Shorten(targetSignal.Name)}' from. To forecast it from its own past, add --horizon 1."
            );
    }

    private static Signal Read(InputTable table, int column) => new(table.Header[column], table.Numbers(column));

    // Every later row has a value that training never saw. In a regression, though, evenly spaced x may be the real input.
    private static bool CountsRows(string name, double[] values, int horizon)
    {
        bool isNamedSo =
            InputTable.Key(name) is "ID" or "INDEX" or "ROW" or "#" or "DATE" or "TIMESTAMP" or "UNNAMED:0";
        double step = values[1] - values[0];
        var steps = values.Skip(1).Zip(values, (next, last) => next - last);
        return isNamedSo
            ? steps.All(other => other > 0)
            : horizon > 0 && steps.All(other => Math.Abs(other - step) <= 1e-6 * Math.Abs(step));
    }
}
