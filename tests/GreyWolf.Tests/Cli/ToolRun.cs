using System.Text.Json;
using GreyWolf.Cli;

namespace GreyWolf.Tests.Cli;

/// <summary>What one run of the tool gave.</summary>
internal sealed record ToolRun(int Status, string Out, string Error)
{
    public JsonElement Json => JsonElement.Parse(Out);

    /// <summary>The fields of a solve that two equal runs must share.</summary>
    public string Answer =>
        string.Join(
            " ",
            "evaluations failures value variables constraints"
                .Split(' ')
                .Select(name => Json.GetProperty(name).GetRawText())
        );

    public static ToolRun Of(params string[] args) => Of(args, CancellationToken.None);

    public static ToolRun Of(string[] args, CancellationToken cancellation)
    {
        using StringWriter output = new(),
            error = new();
        int status = Tool.Run(args, new Terminal(output, error), cancellation);
        return new ToolRun(status, output.ToString(), error.ToString());
    }

    public void AssertRefused(string expected)
    {
        Assert.Contains(expected, Error, StringComparison.Ordinal);
        Assert.Equal((2, ""), (Status, Out));
        Assert.Single(Error.TrimEnd().Split('\n'));
    }
}
