namespace GreyWolf.ProblemFiles;

/// <summary>What a program printed for one name: a number, or a list of them.</summary>
internal readonly record struct ProgramOutput(double[] Numbers, bool IsList)
{
    /// <summary>Null for a number.</summary>
    public int? Length => IsList ? Numbers.Length : null;

    public static ProgramOutput Of(double number) => new([number], IsList: false);
}
