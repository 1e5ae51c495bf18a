using System.CommandLine;
using System.CommandLine.Parsing;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>Says in one line what is wrong with a command line, where the parser would print all of its help.</summary>
internal static class UsageErrors
{
    public static void ThrowIfAny(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string[] commands = [.. command.Subcommands.Select(subcommand => subcommand.Name)];
        if (commands.Length > 0 && parsed.UnmatchedTokens is [var word, ..] && !LooksLikeOption(word))
            throw new InputException($"There is no command '{Shorten(word)}'. {Suggest(word, commands)}");

        if (UnknownOption(parsed) is { } unknown)
        {
            string name = unknown.Split('=')[0];
            throw new InputException(
                $"{command.Name} has no option '{Shorten(name)}'. {Suggest(name, command.Options.Select(option => option.Name).Append("--help"))}"
            );
        }

        if (parsed.Errors.Count == 0)
            return;
        if (commands.Length > 0)
            throw new InputException($"{command.Name} needs a command: {string.Join(", ", commands)}.");
        if (parsed.UnmatchedTokens is [var extra, ..])
            throw new InputException($"{command.Name} did not expect '{Shorten(extra)}'. See --help.");
        throw new InputException(
            parsed.Errors[0].SymbolResult switch
            {
                OptionResult { IdentifierTokenCount: > 1 } repeated =>
                    $"{repeated.Option.Name} is given more than once.",
                OptionResult { Tokens.Count: 0, Option: var option } =>
                    $"{command.Name} needs {option.Name} with a value: {option.Name} {option.HelpName}.",
                ArgumentResult { Tokens.Count: 0, Parent: CommandResult, Argument: var argument } =>
                    $"{command.Name} needs {argument.Name}. {argument.Description}",
                _ => parsed.Errors[0].Message,
            }
        );
    }

    // The parser takes an unknown option for an argument, and then blames the words after it.
    private static string? UnknownOption(ParseResult parsed)
    {
        var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens);
        var literal = parsed.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash);
        var words = arguments.Except(literal).Select(token => token.Value);
        return words.Concat(parsed.UnmatchedTokens).FirstOrDefault(LooksLikeOption);
    }

    private static bool LooksLikeOption(string word) =>
        word is ['-', var second, ..] && (second == '-' || char.IsLetter(second));
}
