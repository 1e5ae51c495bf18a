using System.Globalization;
using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>A Pratt parser from a formula's text to its <see cref="Syntax"/>.</summary>
internal sealed class Parser
{
    private const string BracketAdvice = "Group with ( and ). An index follows a name, as in w[3].";

    private readonly FormulaText source;
    private readonly Lexer lexer;
    private readonly List<NameSyntax> mentions = [];
    private Token next;
    private int depth;

    private Parser(FormulaText source)
    {
        this.source = source;
        lexer = new Lexer(source);
        next = lexer.Next();
    }

    private enum Binding
    {
        None,
        Comparison,
        Sum,
        Product,
        Power,
    }

    private Binding NextBinding =>
        next.Kind != TokenKind.Symbol
            ? Binding.None
            : next.Text switch
            {
                "<" or "<=" or ">" or ">=" or "==" or "!=" => Binding.Comparison,
                "+" or "-" => Binding.Sum,
                "*" or "/" => Binding.Product,
                "^" => Binding.Power,
                _ => Binding.None,
            };

    public static Formula Parse(FormulaText source)
    {
        if (source.Text.Length > FormulaLimits.Characters)
            throw source.Error(0, Invariant($"A formula may have at most {FormulaLimits.Characters:N0} characters."));
        var parser = new Parser(source);
        Syntax root = parser.Expression(Binding.None);
        return parser.next.Kind == TokenKind.End
            ? new Formula(source, root, parser.mentions)
            : throw parser.Unexpected("an operator");
    }

    /// <summary>An operand with the operators after it that bind more tightly than <paramref name="floor"/>.</summary>
    private Syntax Expression(Binding floor)
    {
        if (++depth > FormulaLimits.Nesting)
            throw source.Error(
                next.Offset,
                $"The formula is nested more than {FormulaLimits.Nesting} levels deep. Move a part of it to [definitions]."
            );
        Syntax left = Operand();
        while (NextBinding > floor)
        {
            left = NextBinding switch
            {
                // A floor below its own binding makes a power right-associative.
                Binding.Power => new PowerSyntax(Take().Offset, left, Expression(Binding.Product)),
                Binding.Comparison => Comparison(left),
                var binding => Chain(left, binding),
            };
        }

        depth--;
        return left;
    }

    private ChainSyntax Chain(Syntax first, Binding binding)
    {
        List<(string, Syntax)> steps = [];
        while (NextBinding == binding)
            steps.Add((Take().Text, Expression(binding)));
        return new ChainSyntax(first, steps);
    }

    private ComparisonSyntax Comparison(Syntax left)
    {
        Token symbol = Take();
        Syntax right = Expression(Binding.Comparison);
        return NextBinding != Binding.Comparison
            ? new ComparisonSyntax(symbol.Offset, left, symbol.Text, right)
            : throw source.Error(next.Offset, "Comparisons cannot be chained. Write a <= x <= b as two comparisons.");
    }

    private Syntax Operand()
    {
        Token token = Take();
        switch (token.Kind)
        {
            case TokenKind.Number:
                return
                    double.TryParse(token.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                    && double.IsFinite(value)
                    ? new NumberSyntax(token.Offset, value)
                    : throw source.Error(token.Offset, $"{token} is not a finite number.");
            case TokenKind.Text:
                return new TextSyntax(token.Offset, token.Text);
            case TokenKind.Name when next.Is("("):
                return Call(token);
            case TokenKind.Name:
                var name = new NameSyntax(token.Offset, token.Text);
                mentions.Add(name);
                return next.Is("[") ? Index(name) : name;
        }

        if (token.Is("-"))
            return new NegationSyntax(token.Offset, Expression(Binding.Product));
        if (token.Is("+"))
            return Expression(Binding.Product);
        if (token.Is("["))
            throw source.Error(token.Offset, $"Expected a number, a name or '(', but found {token}. {BracketAdvice}");
        if (!token.Is("("))
            throw source.Error(token.Offset, $"Expected a number, a name or '(', but found {token}.");
        Syntax inner = Expression(Binding.None);
        Close(token);
        return inner;
    }

    private IndexSyntax Index(NameSyntax name)
    {
        Token open = Take();
        Syntax index = Expression(Binding.None);
        if (next.Is(","))
            throw source.Error(next.Offset, "A list or a column has one index, as in w[3].");
        Close(open, "]");
        return new IndexSyntax(name, index);
    }

    private CallSyntax Call(Token function)
    {
        Token open = Take();
        List<Syntax> arguments = next.Is(")") ? [] : [Expression(Binding.None)];
        while (next.Is(","))
        {
            Take();
            arguments.Add(Expression(Binding.None));
        }

        Close(open);
        return new CallSyntax(function.Offset, function.Text, arguments);
    }

    private void Close(Token open, string closing = ")")
    {
        if (next.Kind == TokenKind.End)
            throw source.Error(open.Offset, $"This {open} is never closed.");
        if (!next.Is(closing))
            throw Unexpected($"an operator or '{closing}'");
        Take();
    }

    private InputException Unexpected(string needed)
    {
        string advice = next switch
        {
            { Kind: TokenKind.Symbol, Text: "," } => "Decimals are written with a point, as in 1.5.",
            { Kind: TokenKind.Symbol, Text: ")" } => "It closes no '('.",
            { Kind: TokenKind.Symbol, Text: "[" or "]" } => BracketAdvice,
            _ => "A product needs its *, as in 2 * x.",
        };
        return source.Error(next.Offset, $"Expected {needed}, but found {next}. {advice}");
    }

    private Token Take()
    {
        Token taken = next;
        next = lexer.Next();
        return taken;
    }
}
