using Tomlyn.Syntax;
using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>A value in a TOML file, with its key and places for errors. Asking for the wrong type is such an error.</summary>
/// <param name="Key">Its key, or that of the list that it is in.</param>
/// <param name="KeyPlace">Where the key is.</param>
/// <param name="Place">Where the value is.</param>
/// <param name="Content">A <see cref="TomlSection"/>, an array of values, or the syntax of a plain value.</param>
internal sealed record TomlValue(string Key, Place KeyPlace, Place Place, object Content)
{
    public bool IsText => Content is StringValueSyntax;

    public double AsNumber() =>
        Content switch
        {
            IntegerValueSyntax whole => whole.Value,
            FloatValueSyntax real => double.IsFinite(real.Value) ? real.Value : throw Needs("a finite number"),
            _ => throw Needs("a number"),
        };

    public bool AsBoolean() => Content is BooleanValueSyntax flag ? flag.Value : throw Needs("true or false");

    public string AsText() => Content is StringValueSyntax text ? text.Value! : throw Needs("text in quotes");

    public TomlValue[] AsList() => Content as TomlValue[] ?? throw Needs("a list in [ ]");

    public TomlSection AsSection(string needed) => Content as TomlSection ?? throw Needs(needed);

    /// <summary>A formula in quotes, or a bare number.</summary>
    public Formula AsFormula() =>
        Content switch
        {
            StringValueSyntax text => Parser.Parse(
                new FormulaText(text.Value!, offset => Locate(text.Token!.Text!, offset))
            ),
            IntegerValueSyntax or FloatValueSyntax => new Formula(
                new FormulaText(Invariant($"{AsNumber()}"), _ => Place),
                new NumberSyntax(0, AsNumber()),
                []
            ),
            _ => throw Needs("a formula in quotes"),
        };

    /// <summary>Hands this value to the one library call that checks it, and reports a refusal at its key.</summary>
    public T Checked<T>(Func<T> create)
    {
        try
        {
            return create();
        }
        catch (ArgumentException refusal)
        {
            throw new InputException(KeyPlace, Reason(refusal));
        }
    }

    public InputException Needs(string needed)
    {
        string found = Content switch
        {
            TomlSection => "a table",
            TomlValue[] => "a list",
            StringValueSyntax text => $"the text '{Shorten(text.Value!)}'",
            IntegerValueSyntax whole => whole.Token!.Text!,
            FloatValueSyntax real => real.Token!.Text!,
            BooleanValueSyntax flag => flag.Token!.Text!,
            _ => "a date or time",
        };
        return new InputException(Place, $"'{Shorten(Key)}' needs {needed}, but found {found}.");
    }

    private static int EscapeLength(char letter) =>
        letter switch
        {
            'x' => 4,
            'u' => 6,
            'U' => 10,
            _ => 2,
        };

    /// <summary>Walks a string as it is written, since quotes, escapes and line breaks move its characters.</summary>
    private Place Locate(string written, int offset)
    {
        bool hasEscapes = written[0] == '"';
        bool isMultiline = written.Length >= 6 && written[1] == written[0];
        int index = isMultiline ? 3 : 1;

        // A line break just after the opening quotes is no part of the text.
        if (isMultiline && written[index] == '\n')
            index++;
        for (int seen = 0; index < written.Length - 1; seen++)
        {
            while (hasEscapes && written[index] == '\\' && char.IsWhiteSpace(written[index + 1]))
                index = written.Length - written.AsSpan(index + 1).TrimStart().Length;
            if (seen >= offset)
                break;
            bool isEscape = hasEscapes && written[index] == '\\';
            index += isEscape ? EscapeLength(written[index + 1]) : 1;
        }

        ReadOnlySpan<char> before = written.AsSpan(0, index);
        int lineBreak = before.LastIndexOf('\n');
        return Place with
        {
            Line = Place.Line + before.Count('\n'),
            Column = lineBreak < 0 ? Place.Column + index : index - lineBreak,
        };
    }
}
