using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace GreyWolf.ProblemFiles;

/// <summary>Reads TOML into sections and values that remember where they are.</summary>
internal static partial class TomlReader
{
    public static TomlSection Read(string text, string file)
    {
        var mistakes = new Mistakes();
        return mistakes.Gather(() => Read(text, file, mistakes));
    }

    /// <summary>Goes on past a key that is given twice, which it adds to the mistakes.</summary>
    public static TomlSection Read(string text, string file, Mistakes mistakes)
    {
        DocumentSyntax document = Parse(text, file);

        // Only a file that is not valid as it stands is mended, so that quoted text is otherwise kept to the letter.
        if (document.HasErrors && text.Any(c => Plain(c) != c))
        {
            text = string.Concat(text.Select(Plain));
            document = Parse(text, file);
        }

        if (document.HasErrors)
            ThrowSyntaxErrors(document, text, file, mistakes);

        var root = new TomlSection();
        foreach (KeyValueSyntax pair in document.KeyValues)
            mistakes.Try(() => Add(root, pair));
        foreach (TableSyntaxBase table in document.Tables)
        {
            if (table is TableArraySyntax)
                throw new InputException(
                    PlaceOf(table.OpenBracket!.Span),
                    "A section's name takes single brackets, as in [variables]."
                );
            var parts = Parts(table.Name!);
            TomlSection section = parts
                .SkipLast(1)
                .Aggregate(root, (parent, key) => parent.Enter(key.Name, key.Place, TomlOrigin.Implied))
                .Enter(parts[^1].Name, parts[^1].Place, TomlOrigin.Header);
            foreach (KeyValueSyntax pair in table.Items)
                mistakes.Try(() => Add(section, pair));
        }

        return root;
    }

    // After an error the parser loses its way, so it goes on only without a line that is wrong by itself.
    private static void ThrowSyntaxErrors(DocumentSyntax document, string text, string file, Mistakes mistakes)
    {
        string[] lines = text.Split('\n');
        while (document.HasErrors && !mistakes.IsFull)
        {
            DiagnosticMessage error = document.Diagnostics.First(message =>
                message.Kind == DiagnosticMessageKind.Error
            );
            mistakes.Add(Explain(error, text));
            int line = error.Span.Start.Line;
            if (!IsWrongByItself(lines.ElementAtOrDefault(line) ?? "", file))
                break;
            lines[line] = "";
            document = Parse(string.Join('\n', lines), file);
        }

        mistakes.ThrowIfAny();
    }

    private static bool IsWrongByItself(string line, string file) =>
        KeyAndValue().IsMatch(line)
        && line.AsSpan().CountAny('[', '{') == line.AsSpan().CountAny(']', '}')
        && line.Count('"') % 2 == 0
        && line.Count('\'') % 2 == 0
        && Parse(line + "\n", file).HasErrors;

    private static DocumentSyntax Parse(string text, string file)
    {
        try
        {
            // Its validation takes keys of equal hash for duplicates, so TomlSection does that work.
            return SyntaxParser.Parse(text, file, validate: false);
        }
        catch (TomlException fault)
        {
            throw new InputException(
                new Place(file, fault.Line ?? 1, fault.Column ?? 1),
                $"This is not valid TOML. {fault.Message.Split(". ")[0]}."
            );
        }
        catch (ArgumentOutOfRangeException)
        {
            // The parser fails in this way when the file ends within an escape.
            throw new InputException($"{file}: This is not valid TOML. Look for a wrong \\ escape at its end.");
        }
    }

    // What word processors and web pages put in place of the signs of a keyboard.
    private static char Plain(char c) =>
        c switch
        {
            '“' or '”' or '„' => '"',
            '‘' or '’' => '\'',
            '−' or '–' => '-',
            '\u200B' or '\uFEFF' or '\u001A' => ' ',
            _ => c > 127 && char.IsWhiteSpace(c) ? ' ' : c,
        };

    private static InputException Explain(DiagnosticMessage error, string text)
    {
        Place place = PlaceOf(error.Span);
        string line = text.Split('\n').ElementAtOrDefault(place.Line - 1) ?? "";
        string cause = Names.Shorten(error.Message, 160).TrimEnd('.');
        return new InputException(place, $"This is not valid TOML. {cause}. {Advice(line)}");
    }

    private static string Advice(string line)
    {
        if (DecimalComma().IsMatch(line))
            return "Write a number as 1234.5, with no comma.";
        if (BarePoint().IsMatch(line))
            return "A point needs a digit on each side, as in 0.5.";
        if (BareFormula().IsMatch(line))
            return "A formula or text goes in quotes.";
        if (ForeignKey().IsMatch(line))
            return "A name with spaces or letters beyond A to Z goes in quotes.";
        return "";
    }

    private static void Add(TomlSection section, KeyValueSyntax pair)
    {
        var parts = Parts(pair.Key!);
        TomlSection owner = parts
            .SkipLast(1)
            .Aggregate(section, (parent, key) => parent.Enter(key.Name, key.Place, TomlOrigin.DottedKey));
        var (name, place) = parts[^1];
        owner.Add(Convert(name, place, pair.Value!));
    }

    private static TomlValue Convert(string key, Place keyPlace, ValueSyntax value) =>
        new(
            key,
            keyPlace,
            PlaceOf(value.Span),
            value switch
            {
                ArraySyntax list => list.Items.Select(item => Convert(key, keyPlace, item.Value!)).ToArray(),
                InlineTableSyntax table => Inline(table),
                _ => value,
            }
        );

    private static TomlSection Inline(InlineTableSyntax table)
    {
        var section = new TomlSection();
        foreach (InlineTableItemSyntax item in table.Items)
            Add(section, item.KeyValue!);
        return section;
    }

    private static (string Name, Place Place)[] Parts(KeySyntax key) =>
        [Part(key.Key!), .. key.DotKeys.Select(dotted => Part(dotted.Key!))];

    private static (string Name, Place Place) Part(SyntaxNode part)
    {
        string name = part is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)part).Value!;
        return (name, PlaceOf(part.Span));
    }

    private static Place PlaceOf(SourceSpan span) => new(span.FileName, span.Start.Line + 1, span.Start.Column + 1);

    [GeneratedRegex(@"^[^=\[#]+=\s*\S")]
    private static partial Regex KeyAndValue();

    [GeneratedRegex(@"=\s*-?\d+,\d")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"=\s*-?(\.\d|\d+\.(\D|$))")]
    private static partial Regex BarePoint();

    [GeneratedRegex(@"^[^=]*=\s*(\[\s*)?([\p{L}(]|-?[\d.]+\s*[*/^+])")]
    private static partial Regex BareFormula();

    [GeneratedRegex(@"^(?=[^=""']*=)[^=]*([^\x00-\x7F]|\w \w)")]
    private static partial Regex ForeignKey();
}
