using System.Text.Json;

namespace GreyWolf.Cli;

/// <summary>The named fields of one kind of row, which JSON and CSV share. A value is text, a number, a truth value or null.</summary>
internal sealed class RowFields<T>(params (string Name, Func<T, object?> Value)[] fields)
{
    public void WriteCsv(TextWriter output, IEnumerable<T> rows)
    {
        CsvWriter.WriteRow(output, fields.Select(field => field.Name));
        foreach (T row in rows)
            CsvWriter.WriteRow(output, fields.Select(field => field.Value(row)));
    }

    public void WriteJson(Utf8JsonWriter json, string name, IEnumerable<T> rows, Action<T>? writeMore = null) =>
        json.WriteObjects(name, rows, row =>
        {
            foreach (var (key, read) in fields)
            {
                switch (read(row))
                {
                    case string text:
                        json.WriteString(key, text);
                        break;
                    case bool truth:
                        json.WriteBoolean(key, truth);
                        break;
                    case double number:
                        json.WriteFinite(key, number);
                        break;
                    case null:
                        json.WriteNull(key);
                        break;
                    case var whole:
                        json.WriteNumber(key, Convert.ToInt64(whole, null));
                        break;
                }
            }

            writeMore?.Invoke(row);
        });
}
