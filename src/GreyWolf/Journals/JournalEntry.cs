using System.Text.Json;

namespace GreyWolf;

/// <summary>The line of one finished evaluation. Reading reuses the one instance.</summary>
internal sealed class JournalEntry(SearchSpace space)
{
    private readonly Variable[] variables = [.. space.Variables];
    private readonly byte[][] names =
    [
        .. space.Variables.Select(variable => System.Text.Encoding.UTF8.GetBytes(variable.Name)),
    ];

    public long Number { get; private set; }

    public double Value { get; private set; }

    public double[] Point { get; } = new double[space.Dimension];

    public double[] Excesses { get; } = new double[space.Constraints.Count];

    public string? Failure { get; private set; }

    public void Write(
        Utf8JsonWriter json,
        long number,
        ReadOnlySpan<double> point,
        double value,
        ReadOnlySpan<double> excesses,
        string? failure
    )
    {
        json.WriteStartObject();
        json.WriteNumber("evaluation"u8, number);
        json.WritePropertyName("value"u8);
        WriteFinite(json, value);
        json.WriteStartObject("variables"u8);
        for (int i = 0; i < point.Length; i++)
        {
            if (variables[i].Labels.Count > 0)
                json.WriteString(names[i], variables[i].Format(point[i]));
            else
                json.WriteNumber(names[i], point[i]);
        }

        json.WriteEndObject();
        if (double.IsFinite(value) && !excesses.IsEmpty)
        {
            json.WriteStartArray("constraints"u8);
            foreach (double excess in excesses)
                WriteFinite(json, excess);
            json.WriteEndArray();
        }

        if (failure is not null)
            json.WriteString("failure"u8, failure);
        json.WriteEndObject();
    }

    public void Read(ReadOnlySpan<byte> line)
    {
        Number = 0;
        Failure = null;
        bool hasValue = false;
        bool hasPoint = false;
        bool hasExcesses = Excesses.Length == 0;
        var json = new Utf8JsonReader(line);
        Next(ref json, JsonTokenType.StartObject);
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            if (Enter(ref json, "evaluation"u8))
                Number = json.GetInt64();
            else if (Enter(ref json, "value"u8))
            {
                Value = ReadFinite(ref json);
                hasValue = true;
            }
            else if (Enter(ref json, "variables"u8))
                hasPoint = ReadPoint(ref json);
            else if (Enter(ref json, "constraints"u8))
                hasExcesses = ReadExcesses(ref json);
            else if (Enter(ref json, "failure"u8))
                Failure = json.GetString();
            else
                json.Skip();
        }

        bool isWhole = Number >= 1 && hasValue && hasPoint && (hasExcesses || !double.IsFinite(Value));
        if (json.Read() || !isWhole)
            throw new InvalidDataException("it is not a whole evaluation");
    }

    private static bool Enter(ref Utf8JsonReader json, ReadOnlySpan<byte> key) =>
        json.TokenType == JsonTokenType.PropertyName && json.ValueTextEquals(key) && json.Read();

    private static void Next(ref Utf8JsonReader json, JsonTokenType expected)
    {
        if (!json.Read() || json.TokenType != expected)
            throw new InvalidDataException("it is not an evaluation of this problem");
    }

    private static void WriteFinite(Utf8JsonWriter json, double value)
    {
        if (double.IsFinite(value))
            json.WriteNumberValue(value);
        else
            json.WriteNullValue();
    }

    private static double ReadFinite(ref Utf8JsonReader json) =>
        json.TokenType == JsonTokenType.Null ? double.NaN : json.GetDouble();

    private bool ReadPoint(ref Utf8JsonReader json)
    {
        for (int i = 0; i < Point.Length; i++)
        {
            Variable variable = variables[i];
            if (!json.Read() || !Enter(ref json, names[i]))
                throw new InvalidDataException($"it lacks the variable '{variable.Name}'");
            double value = variable.Labels.Count > 0 ? variable.IndexOf(json.GetString()) : json.GetDouble();
            Point[i] = variable.AsLegal(value)
                ?? throw new InvalidDataException($"'{variable.Name}' is not {variable.Describe()}");
        }

        Next(ref json, JsonTokenType.EndObject);
        return true;
    }

    private bool ReadExcesses(ref Utf8JsonReader json)
    {
        for (int i = 0; i < Excesses.Length && json.Read(); i++)
            Excesses[i] = ReadFinite(ref json);
        Next(ref json, JsonTokenType.EndArray);
        return true;
    }
}
