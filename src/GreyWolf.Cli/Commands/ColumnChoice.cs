using System.Buffers;
using GreyWolf.Reservoir;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>Picks the columns that a network learns from, and says which it leaves out.</summary>
internal static class ColumnChoice
{
    private static readonly SearchValues<char> PlainNumberCharacters = SearchValues.Create(
        "0123456789+-−.,eE '’\u00A0\u202F\u2009"
    );

    public static Dataset ToDataset(
        InputTable table,
        string? targetName,
        string? inputNames,
        int horizon,
        TextWriter notices,
        bool plainNumbersOnly = false
    )
    {
        if (targetName is null)
            throw new InputException(
                $"tune needs --target with the column to predict. {Suggest("", table.Header.Where(name => name != "").Select(name => Shorten(name)))}"
            );
        int target = table.Column(targetName);
        Signal targetSignal = Read(table, target);
        int trainingRows = Refusals.AsBadInput(() => Tuner.TrainingRows(table.RowCount, horizon));

        bool areNamed = inputNames is not null;
        var inputs = new List<Signal>();
        foreach (int column in Candidates(table, inputNames, target))
        {
            string name = table.Header[column];
            bool isWanted = areNamed || (name != "" && table.IsNumeric(column));
            bool isPassedOver = isWanted && plainNumbersOnly && !HoldsPlainNumbers(table, column);
            Signal? signal = isWanted && !isPassedOver ? Read(table, table.Column(name)) : null;
            string? reason = isPassedOver
                ? "it holds per cents or amounts, and has gaps or is not in the journal (name it in --inputs to use it)"
                : ReasonToLeaveOut(column, signal);
            if (reason is not null)
                notices.WriteLine($"Left out column {(name == "" ? column + 1 : $"'{Shorten(name)}'")}: {reason}.");
            else
                inputs.Add(signal!);
        }

        if (inputs.Count == 0 && horizon == 0)
            throw new InputException(
                $"{table.Path}: No column is left to predict '{Shorten(targetSignal.Name)}' from. To forecast it from its own past, add --horizon 1."
            );
        return Refusals.AsBadInput(() => new Dataset(inputs, targetSignal, horizon));

        string? ReasonToLeaveOut(int column, Signal? signal)
        {
            if (table.Header[column] == "")
                return "it has no name";
            if (signal is null)
                return "it holds dates, text or nothing";
            double[] training = [.. signal.Values.Take(trainingRows)];
            if (column != target && training.All(value => value == training[0]))
                return "it is constant in the training rows";
            if (!areNamed && CountsRows(table.Header[column], training, horizon))
                return "it only counts rows or time (name it in --inputs to use it)";
            return null;
        }
    }

    private static int[] Candidates(InputTable table, string? inputNames, int target)
    {
        if (inputNames is null)
            return [.. Enumerable.Range(0, table.Header.Count).Where(column => column != target)];

        // A name may hold a comma itself.
        if (table.Find(inputNames) is { } only)
            return [only];
        string[] names = inputNames.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return [.. names.Select(table.Column)];
    }

    // Whether at least half of a column's numbers are written without a sign such as % or $.
    private static bool HoldsPlainNumbers(InputTable table, int column)
    {
        string[] numbers =
        [
            .. Enumerable
                .Range(0, table.RowCount)
                .Select(row => table.Text(row, column))
                .Where(text => text.Any(char.IsAsciiDigit)),
        ];
        return 2 * numbers.Count(text => !text.AsSpan().ContainsAnyExcept(PlainNumberCharacters)) >= numbers.Length;
    }

    private static Signal Read(InputTable table, int column) => new(table.Header[column], table.Numbers(column));

    // Every later row has a value that training never saw. In a regression, though, evenly spaced x may be the real input.
    private static bool CountsRows(string name, double[] values, int horizon)
    {
        string key = string.Concat(name.Where(c => !char.IsWhiteSpace(c))).ToUpperInvariant();
        bool isNamedSo = key is "ID" or "INDEX" or "ROW" or "#" or "DATE" or "TIMESTAMP" or "UNNAMED:0";
        double step = values[1] - values[0];
        var steps = values.Skip(1).Zip(values, (next, last) => next - last);
        return isNamedSo
            ? steps.All(other => other > 0)
            : horizon > 0 && steps.All(other => Math.Abs(other - step) <= 1e-6 * Math.Abs(step));
    }
}
