using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using GreyWolf.Lab;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>A problem as the command line names it: a built-in one with its options, or else a file.</summary>
internal sealed record ProblemSource(string Name, int? Dimension = null, int? Instance = null, long? Shift = null)
{
    /// <summary>A built-in name wins over a file of the same name, which ./name reaches.</summary>
    public bool IsBuiltIn =>
        Benchmarks.All.Any(entry => string.Equals(entry.Name, Name, StringComparison.OrdinalIgnoreCase));

    private bool LooksLikePath =>
        Path.Exists(Name) || Path.GetFileName(Name) != Name || Path.GetExtension(Name).Any(char.IsLetter);

    private string? BuiltInOption =>
        this switch
        {
            { Dimension: not null } => "--dimension",
            { Instance: not null } => "--instance",
            { Shift: not null } => "--shift",
            _ => null,
        };

    /// <summary>No process starts until the first evaluation.</summary>
    public ChosenProblem Load()
    {
        if (IsBuiltIn)
        {
            Benchmark builtIn = Refusals.AsBadInput(() => Benchmarks.Create(Name, Dimension, Instance, Shift));
            return new ChosenProblem(builtIn, Identify(builtIn));
        }

        if (!LooksLikePath)
            throw Unknown();
        LoadedProblem file = ProblemFile.Load(Name);
        if (BuiltInOption is { } option)
            throw new InputException($"{option} is for built-in problems, but {Name} is a file.");
        return new ChosenProblem(new Benchmark(file.Name, file.Problem), file.Identity, file);
    }

    // Journals hold this hash, so it must never change: the text's length as a little-endian double, then its UTF-8.
    private static string Identify(Benchmark builtIn)
    {
        int dimension = builtIn.Problem.Space.Dimension;
        string description = Invariant($"built-in {builtIn.Name} {dimension} {builtIn.Instance} {builtIn.Shift}");
        byte[] text = Encoding.UTF8.GetBytes(description);
        byte[] length = new byte[sizeof(double)];
        BinaryPrimitives.WriteDoubleLittleEndian(length, text.Length);
        return Convert.ToHexStringLower(SHA256.HashData([.. length, .. text]));
    }

    private InputException Unknown()
    {
        List<string> known = [.. Benchmarks.All.Select(entry => entry.Name)];
        if (File.Exists(Name + ".toml"))
            known.Add(Name + ".toml");
        return new InputException($"There is no file or built-in problem '{Shorten(Name)}'. {Suggest(Name, known)}");
    }
}
