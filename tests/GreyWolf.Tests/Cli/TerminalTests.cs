using GreyWolf.Cli;

namespace GreyWolf.Tests.Cli;

public sealed class TerminalTests
{
    [Fact]
    public void ControlCodes_BecomeSpacesOnBothStreams()
    {
        using var screen = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(screen, screen, IsInteractive: true, IsColored: true);
        terminal.Out.Write("a\e[2J\tb\r\n");
        terminal.Error.Write('\a');
        terminal.Complain("c\rd\u009B1m");
        Assert.Equal("a [2J\tb\r\n \e[31merror:\e[0m c d 1m\n", screen.ToString());
    }

    [Fact]
    public void Predict_PrintsNoEscapeCodeOfACellOrAName()
    {
        using var folder = new ScratchFolder();
        string model = Repository.File("tests/GreyWolf.Tests/Compatibility/model-version-2.json");
        ToolRun run = ToolRun.Of("esn", "predict", model, folder.Write("t.csv", "x,no\e[1mte\n12,a\e[2Jb\n14,c\n"));
        Assert.Equal("x,no [1mte,prediction\n12,a [2Jb,12.5\n14,c,15\n", run.Out);
    }
}
