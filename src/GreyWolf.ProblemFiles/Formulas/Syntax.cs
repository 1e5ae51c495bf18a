namespace GreyWolf.ProblemFiles;

/// <summary>A parsed formula, with every name that it mentions.</summary>
internal sealed record Formula(FormulaText Source, Syntax Root, IReadOnlyList<NameSyntax> Mentions);

/// <summary>A part of a formula, before its names mean anything. The offset is where an error about it points.</summary>
internal abstract record Syntax(int Offset);

internal sealed record NumberSyntax(int Offset, double Value) : Syntax(Offset);

internal sealed record NameSyntax(int Offset, string Name) : Syntax(Offset);

internal sealed record IndexSyntax(NameSyntax Name, Syntax Index) : Syntax(Name.Offset);

internal sealed record TextSyntax(int Offset, string Text) : Syntax(Offset);

internal sealed record NegationSyntax(int Offset, Syntax Operand) : Syntax(Offset);

internal sealed record PowerSyntax(int Offset, Syntax Base, Syntax Exponent) : Syntax(Offset);

internal sealed record ComparisonSyntax(int Offset, Syntax Left, string Symbol, Syntax Right) : Syntax(Offset);

internal sealed record CallSyntax(int Offset, string Function, IReadOnlyList<Syntax> Arguments) : Syntax(Offset);

/// <summary>Operations done from left to right. As a list, a sum of thousands of terms is only one level deep.</summary>
internal sealed record ChainSyntax(Syntax First, IReadOnlyList<(string Symbol, Syntax Operand)> Steps)
    : Syntax(First.Offset);
