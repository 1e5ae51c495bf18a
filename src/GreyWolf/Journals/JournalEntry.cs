using System.Runtime.InteropServices;
using System.Text.Json;

namespace GreyWolf;

/// <summary>The line of one finished evaluation. Reading reuses the one instance.</summary>
internal sealed partial class JournalEntry(SearchSpace space)
{
    private readonly VariableBlock[] blocks = [.. space.Blocks];
    private readonly byte[][] names =
    [
        .. space.Blocks.Select(block => System.Text.Encoding.UTF8.GetBytes(block.Variable.Name)),
    ];
    private byte[] residualBytes = [];

    public long Number { get; private set; }

    public double Value { get; private set; }

    /// <summary>Empty with one objective.</summary>
    public double[] Objectives { get; } = new double[space.Objectives.Count];

    public double[] Point { get; } = new double[space.Dimension];

    public double[] Excesses { get; } = new double[space.Constraints.Count];

    /// <summary>The size of each equality; NaN where the line has none.</summary>
    public double[] Sizes { get; } = new double[space.Constraints.Count];

    /// <summary>Empty where the line has none.</summary>
    public ReadOnlySpan<double> Residuals => MemoryMarshal.Cast<byte, double>(residualBytes);

    public string? Failure { get; private set; }

    public void Write(
        Utf8JsonWriter json,
        long number,
        ReadOnlySpan<double> point,
        double value,
        ReadOnlySpan<double> objectives,
        ReadOnlySpan<double> excesses,
        ReadOnlySpan<double> sizes,
        ReadOnlySpan<double> residuals,
        string? failure,
        Action<Utf8JsonWriter>? writeMore = null
    )
    {
        json.WriteStartObject();
        json.WriteNumber("evaluation"u8, number);
        WriteValues(json, value, objectives);
        WriteVariables(json, point);
        if (double.IsFinite(value) && !excesses.IsEmpty)
            WriteList(json, "constraints"u8, excesses);
        if (double.IsFinite(value) && sizes.ContainsAnyExcept(double.NaN))
            WriteList(json, "sizes"u8, sizes);
        if (residuals.Length is > 0 and <= ResidualBuffer.MostInUse)
            json.WriteBase64String("residuals"u8, MemoryMarshal.AsBytes(residuals));

        if (failure is not null)
            json.WriteString("failure"u8, failure);
        writeMore?.Invoke(json);
        json.WriteEndObject();
    }

    public void WriteVariables(Utf8JsonWriter json, ReadOnlySpan<double> point)
    {
        json.WriteStartObject("variables"u8);
        for (int i = 0; i < blocks.Length; i++)
        {
            json.WritePropertyName(names[i]);
            blocks[i].WriteJson(json, point);
        }

        json.WriteEndObject();
    }

    public void Read(ReadOnlySpan<byte> line)
    {
        Number = 0;
        Failure = null;
        Answers = null;
        Outputs = null;
        residualBytes = [];
        Array.Fill(Sizes, double.NaN);
        bool hasValue = false;
        bool hasPoint = false;
        bool hasExcesses = Excesses.Length == 0;
        var json = new Utf8JsonReader(line);
        Next(ref json, JsonTokenType.StartObject);
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            if (Enter(ref json, "evaluation"u8))
                Number = json.GetInt64();
            else if (Objectives.Length > 0 && Enter(ref json, "values"u8))
            {
                hasValue = ReadNumbers(ref json, Objectives);
                Value = SearchSpace.FirstIfAllFinite(Objectives);
            }
            else if (Objectives.Length == 0 && Enter(ref json, "value"u8))
            {
                Value = ReadFinite(ref json);
                hasValue = true;
            }
            else if (Enter(ref json, "variables"u8))
                hasPoint = ReadPoint(ref json);
            else if (Enter(ref json, "constraints"u8))
                hasExcesses = ReadNumbers(ref json, Excesses);
            else if (Enter(ref json, "sizes"u8))
                ReadNumbers(ref json, Sizes);
            else if (Enter(ref json, "residuals"u8))
                residualBytes = json.GetBytesFromBase64();
            else if (Enter(ref json, "failure"u8))
                Failure = json.GetString();
            else if (Enter(ref json, "answers"u8))
                Answers = json.GetInt64();
            else if (Enter(ref json, "outputs"u8))
                Outputs = ReadOutputs(ref json);
            else
                json.Skip();
        }

        bool isWhole = Number >= 1 && hasValue && hasPoint && (hasExcesses || !double.IsFinite(Value));
        if (json.Read() || !isWhole || residualBytes.Length % sizeof(double) != 0)
            throw new InvalidDataException("it is not a whole evaluation");
    }

    private static bool Enter(ref Utf8JsonReader json, ReadOnlySpan<byte> key) =>
        json.TokenType == JsonTokenType.PropertyName && json.ValueTextEquals(key) && json.Read();

    private static void Next(ref Utf8JsonReader json, JsonTokenType expected)
    {
        if (!json.Read() || json.TokenType != expected)
            throw new InvalidDataException("it is not an evaluation of this problem");
    }

    private static void WriteValues(Utf8JsonWriter json, double value, ReadOnlySpan<double> objectives)
    {
        if (objectives.IsEmpty)
        {
            json.WritePropertyName("value"u8);
            WriteFinite(json, value);
            return;
        }

        // A call may have set its objectives and failed after that.
        json.WriteStartArray("values"u8);
        foreach (double objective in objectives)
            WriteFinite(json, double.IsFinite(value) ? objective : double.NaN);
        json.WriteEndArray();
    }

    private static void WriteFinite(Utf8JsonWriter json, double value)
    {
        if (double.IsFinite(value))
            json.WriteNumberValue(value);
        else
            json.WriteNullValue();
    }

    private static void WriteList(Utf8JsonWriter json, ReadOnlySpan<byte> key, ReadOnlySpan<double> numbers)
    {
        json.WriteStartArray(key);
        foreach (double number in numbers)
            WriteFinite(json, number);
        json.WriteEndArray();
    }

    private static double ReadFinite(ref Utf8JsonReader json) =>
        json.TokenType == JsonTokenType.Null ? double.NaN : json.GetDouble();

    private static InvalidDataException Illegal(Variable variable) =>
        new($"'{variable.Name}' is not {variable.Describe()}");

    private static double ReadValue(ref Utf8JsonReader json, Variable variable)
    {
        double value = variable.Labels.Count > 0 ? variable.IndexOf(json.GetString()) : json.GetDouble();
        return variable.AsLegal(value) ?? throw Illegal(variable);
    }

    private void ReadList(ref Utf8JsonReader json, VariableBlock list)
    {
        if (json.TokenType != JsonTokenType.StartArray)
            throw Illegal(list.Variable);
        int count = 0;
        while (json.Read() && json.TokenType != JsonTokenType.EndArray && count < list.Count)
            Point[list.First + count++] = ReadValue(ref json, list.Variable);
        if (json.TokenType != JsonTokenType.EndArray || count < list.Count || list.Repeated(Point) is not null)
            throw Illegal(list.Variable);
    }

    private bool ReadPoint(ref Utf8JsonReader json)
    {
        for (int i = 0; i < blocks.Length; i++)
        {
            Variable variable = blocks[i].Variable;
            if (!json.Read() || !Enter(ref json, names[i]))
                throw new InvalidDataException($"it lacks the variable '{variable.Name}'");
            if (variable.IsList)
                ReadList(ref json, blocks[i]);
            else
                Point[blocks[i].First] = ReadValue(ref json, variable);
        }

        Next(ref json, JsonTokenType.EndObject);
        return true;
    }

    private static bool ReadNumbers(ref Utf8JsonReader json, double[] numbers)
    {
        for (int i = 0; i < numbers.Length && json.Read(); i++)
            numbers[i] = ReadFinite(ref json);
        Next(ref json, JsonTokenType.EndArray);
        return true;
    }
}
