using System.Globalization;
using System.Text;

namespace GreyWolf.ProblemFiles;

/// <summary>Splits a formula into tokens, accepting the signs that come with text pasted from a paper.</summary>
internal sealed class Lexer(FormulaText source)
{
    // Longer spellings come first.
    private static readonly (string Written, string Plain)[] Symbols =
    [
        ("**", "^"),
        ("<=", "<="),
        (">=", ">="),
        ("==", "=="),
        ("!=", "!="),
        .. "+-*/^()[],<>".Select(sign => (sign.ToString(), sign.ToString())),
        ("−", "-"),
        ("–", "-"),
        ("×", "*"),
        ("·", "*"),
        ("⋅", "*"),
        ("÷", "/"),
        ("≤", "<="),
        ("≥", ">="),
        ("≠", "!="),
    ];

    private readonly string text = source.Text;
    private int position;

    public Token Next()
    {
        SkipWhile(c => char.IsWhiteSpace(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format);
        int start = position;
        if (start == text.Length)
            return new Token(TokenKind.End, "", start);
        char first = text[start];
        if (char.IsAsciiDigit(first) || (first == '.' && char.IsAsciiDigit(At(start + 1))))
            return Number();
        if (first is '"' or '\'' or '`')
            return Quoted(first);
        if (char.IsLetter(first) || first == '_')
        {
            SkipWhile(c =>
                char.IsLetterOrDigit(c) || c == '_' || char.GetUnicodeCategory(c) == UnicodeCategory.NonSpacingMark
            );
            return new Token(TokenKind.Name, text[start..position], start);
        }

        foreach (var (written, plain) in Symbols)
        {
            if (!text.AsSpan(start).StartsWith(written))
                continue;
            position += written.Length;
            return new Token(TokenKind.Symbol, plain, start);
        }

        Rune.DecodeFromUtf16(text.AsSpan(start), out Rune stray, out _);
        throw source.Error(
            start,
            $"A formula cannot hold '{Names.Shorten(stray.ToString())}' (U+{stray.Value:X4}). {Advice(first)}"
        );
    }

    private static string Advice(char stray) =>
        stray switch
        {
            '=' => "Compare with ==, <= or >=.",
            '²' or '³' => "Write a power as x^2.",
            '%' => "Write a remainder as mod(a, b).",
            '{' or '}' => "Group with ( and ).",
            '&' or '|' => "Nest if(…) to combine tests, and write abs(x) for |x|.",
            ';' => "Separate arguments with commas.",
            '“' or '”' or '‘' or '’' => "Use straight quotes.",
            _ => "",
        };

    private Token Number()
    {
        int start = position;
        SkipWhile(c => char.IsAsciiDigit(c) || c == '.');
        int exponent = position + (At(position + 1) is '+' or '-' or '−' or '–' ? 2 : 1);
        if (At(position) is 'e' or 'E' && char.IsAsciiDigit(At(exponent)))
        {
            position = exponent;
            SkipWhile(char.IsAsciiDigit);
        }

        return new Token(TokenKind.Number, text[start..position].Replace('−', '-').Replace('–', '-'), start);
    }

    private Token Quoted(char quote)
    {
        int start = position;
        int end = text.IndexOf(quote, start + 1);
        if (end < 0)
            throw source.Error(start, $"This {quote} is never closed.");
        position = end + 1;
        return new Token(quote == '`' ? TokenKind.Name : TokenKind.Text, text[(start + 1)..end], start);
    }

    private char At(int index) => index < text.Length ? text[index] : '\0';

    private void SkipWhile(Func<char, bool> belongs)
    {
        while (position < text.Length && belongs(text[position]))
            position++;
    }
}
