namespace GreyWolf.ProblemFiles;

/// <summary>A word of a formula. Symbols have their plain spelling, and quoted text has lost its quotes.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Offset)
{
    public bool Is(string symbol) => Kind == TokenKind.Symbol && Text == symbol;

    public override string ToString() => Kind == TokenKind.End ? "the end of the formula" : $"'{Names.Shorten(Text)}'";
}

internal enum TokenKind
{
    Number,
    Name,
    Text,
    Symbol,
    End,
}
