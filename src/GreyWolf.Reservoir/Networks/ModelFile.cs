using System.Text.Json;
using System.Text.Json.Serialization;
using GreyWolf.Numerics;

namespace GreyWolf.Reservoir;

/// <summary>A network as JSON. It holds every weight, so its predictions do not depend on how weights are drawn.</summary>
internal static class ModelFile
{
    private const int MostMegabytes = Limits.ModelMegabytes;
    private const string Format = "greywolf-esn";
    private const int MostLags = 1_000;

    // A network without lags is written in the first version, which every release reads.
    private const int FirstVersion = 1;
    private const int VersionWithLags = 2;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
    };

    public static void Write(EchoStateNetwork network, Stream destination)
    {
        var (settings, scalings, weights, recurrence) = network.Layers;
        JsonSerializer.Serialize(
            destination,
            new Contents(
                Format,
                network.Lags > 0 ? VersionWithLags : FirstVersion,
                new Column(network.Target, network.TargetScaling.Mean, network.TargetScaling.Deviation),
                network.Horizon,
                [.. network.Inputs.Zip(scalings, (name, scaling) => new Column(name, scaling.Mean, scaling.Deviation))],
                new Settings(
                    settings.Units,
                    settings.Leak,
                    settings.SpectralRadius,
                    [.. settings.InputScales],
                    settings.BiasScale,
                    settings.Ridge,
                    settings.Washout,
                    settings.Seed
                ),
                ToRows(weights),
                recurrence.Offsets,
                ToRows(recurrence.Diagonals),
                network.Readout,
                network.Lags > 0 ? network.LagWeights : null
            ),
            Options
        );
    }

    public static EchoStateNetwork Read(Stream source)
    {
        ReadOnlySpan<byte> json = ReadLimited(source);
        if (json.StartsWith("\uFEFF"u8))
            json = json[3..];
        try
        {
            Stamp? stamp = JsonSerializer.Deserialize<Stamp>(json, Options);
            if (stamp?.Format != Format)
                throw new InvalidDataException("This is not a model file of GreyWolf.");
            if (stamp.Version is not (FirstVersion or VersionWithLags))
                throw new InvalidDataException(
                    $"The model file has format version {stamp.Version}, but this GreyWolf reads versions {FirstVersion} and {VersionWithLags}."
                );
            return Build(JsonSerializer.Deserialize<Contents>(json, Options)!);
        }
        catch (JsonException fault)
        {
            string field = fault.Path is ['$', '.', .. var name] ? $", near '{Names.Shorten(name)}'" : "";
            throw new InvalidDataException(
                $"This is not a model file, or it is damaged: something is wrong or missing at line {fault.LineNumber + 1}{field}.",
                fault
            );
        }
        catch (ArgumentException refusal)
        {
            throw new InvalidDataException($"The model file is damaged. {Names.Reason(refusal)}", refusal);
        }
    }

    // The kernels check no bounds, so every size is checked here.
    private static EchoStateNetwork Build(Contents file)
    {
        var (units, leak, radius, scales, bias, ridge, washout, seed) = file.Settings;
        var settings = new NetworkSettings
        {
            Units = units,
            Leak = leak,
            SpectralRadius = radius,
            InputScales = scales,
            BiasScale = bias,
            Ridge = ridge,
            Washout = washout,
            Seed = seed,
        };
        int inputs = file.Inputs.Length;
        Require(
            inputs is > 0 and <= Dataset.MostInputs
                && file.Inputs.All(IsSound)
                && file.Inputs.DistinctBy(input => input.Name).Count() == inputs,
            "inputs"
        );
        Require(IsSound(file.Target), "target");
        Require(file.Horizon >= 0, "horizon");
        Require(scales.Length == 1 || scales.Length == inputs, "inputScales");
        Require(
            file.Offsets.Length <= Recurrence.MostLinks && file.Offsets.All(offset => offset >= 0 && offset < units),
            "offsets"
        );
        Require(IsSound(file.Readout, 1 + inputs + units), "readout");
        Require(file.Version == FirstVersion ? file.LagWeights is null : HasSoundLags(file), "lagWeights");
        var layers = new FixedLayers(
            settings,
            [.. file.Inputs.Select(input => new Scaling(input.Mean, input.Deviation))],
            ToMatrix(file.InputWeights, 1 + inputs, units, "inputWeights"),
            new Recurrence(
                file.Offsets,
                ToMatrix(file.RecurrentWeights, file.Offsets.Length, units, "recurrentWeights")
            )
        );
        return new EchoStateNetwork(
            [.. file.Inputs.Select(input => input.Name)],
            file.Target.Name,
            file.Horizon,
            layers,
            new Scaling(file.Target.Mean, file.Target.Deviation),
            file.Readout,
            file.LagWeights ?? []
        );
    }

    private static bool HasSoundLags(Contents file) =>
        file is { Horizon: > 0, LagWeights.Length: > 0 and <= MostLags }
        && IsSound(file.LagWeights, file.LagWeights.Length)
        && file.Inputs.Any(input => input.Name == file.Target.Name);

    private static bool IsSound(Column? column) =>
        column is { Deviation: > 0 } && double.IsFinite(column.Mean) && double.IsFinite(column.Deviation);

    private static bool IsSound(double[]? numbers, int length) =>
        numbers?.Length == length && Vectors.Largest(numbers) <= Signal.Largest;

    private static void Require(bool holds, string field)
    {
        if (!holds)
            throw new InvalidDataException(
                $"The model file is damaged: '{field}' has the wrong size or an impossible value."
            );
    }

    private static double[][] ToRows(Matrix matrix) =>
        [.. Enumerable.Range(0, matrix.Rows).Select(row => matrix[row].ToArray())];

    private static Matrix ToMatrix(double[][] rows, int count, int length, string field)
    {
        Require(rows.Length == count && rows.All(row => IsSound(row, length)), field);
        var matrix = new Matrix(count, length);
        for (int row = 0; row < count; row++)
            rows[row].CopyTo(matrix[row]);
        return matrix;
    }

    private static byte[] ReadLimited(Stream source)
    {
        using var kept = new MemoryStream();
        var chunk = new byte[1 << 16];
        for (int count; (count = source.Read(chunk)) > 0; kept.Write(chunk, 0, count))
        {
            if (kept.Length + count > MostMegabytes << 20)
                throw new InvalidDataException($"The model file is larger than the limit of {MostMegabytes} MB.");
        }

        return kept.ToArray();
    }

    // These records are the format. They stand apart from the public types, which may grow.
    private sealed record Stamp(string? Format = null, int Version = 0);

    private sealed record Column(string Name, double Mean, double Deviation);

    private sealed record Settings(
        int Units,
        double Leak,
        double SpectralRadius,
        double[] InputScales,
        double BiasScale,
        double Ridge,
        int Washout,
        long Seed
    );

    private sealed record Contents(
        string Format,
        int Version,
        Column Target,
        int Horizon,
        Column[] Inputs,
        Settings Settings,
        double[][] InputWeights,
        int[] Offsets,
        double[][] RecurrentWeights,
        double[] Readout,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double[]? LagWeights = null
    );
}
