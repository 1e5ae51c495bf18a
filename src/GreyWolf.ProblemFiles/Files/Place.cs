namespace GreyWolf.ProblemFiles;

/// <summary>A position in a file, counted from 1 as editors do.</summary>
internal readonly record struct Place(string File, int Line, int Column)
{
    public override string ToString() => $"{File}:{Line}:{Column}";
}
