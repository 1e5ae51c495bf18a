using System.Text;
using System.Text.Json;

namespace GreyWolf.Tests.Cli;

/// <summary>What a program on Windows is sent, as far as any system can check it.</summary>
public sealed class WindowsProgramTests
{
    private static readonly ProgramSettings Settings = new(["run"], ".", null, 1, IsPersistent: false);

    [Theory]
    [InlineData("étain")]
    [InlineData("錫 \"🐺\" \\u")]
    public void Text_IsSentAsAscii_AndReadsBackTheSame(string choice)
    {
        var space = new SearchSpace(Variable.Choice("métal", "tin", choice));
        string line = new ProgramInput(space, isAsciiOnly: true).Line([1]);
        Assert.True(Ascii.IsValid(line), line);
        Assert.Equal(choice, JsonElement.Parse(line).GetProperty("métal").GetString());
        Assert.Equal("{\"métal\":\"tin\"}", new ProgramInput(space, isAsciiOnly: false).Line([0]));
    }

    [Fact]
    public void ALauncher_IsFoundAfterAProgram_AndBeforeItsUnixTwin()
    {
        Assert.Equal(
            ["run.exe", "run.com", "run.bat", "run.cmd", "run"],
            Executable.Candidates("run", isWindows: true)
        );
        Assert.Equal(["run"], Executable.Candidates("run", isWindows: false));
    }

    [Theory]
    [InlineData(@"C:\sim\run.bat", true)]
    [InlineData(@"C:\sim\RUN.Cmd. ", true)]
    [InlineData(@"C:\sim\run.bat.exe", false)]
    public void ALauncher_IsKnownByItsExtension(string file, bool isOne) => Assert.Equal(isOne, BatchFile.IsOne(file));

    [Fact]
    public void ALaunchersArguments_StayOneEach() =>
        Assert.Equal(
            """"
            /d /v:off /s /c ""C:\R&D (x86)\run.bat" -1.5E+20 "--r=2" "" "[1,2]" "a b\\""
            """",
            BatchFile
                .StartInfo([@"C:\R&D (x86)\run.bat", "-1.5E+20", "--r=2", "", "[1,2]", @"a b\"], Settings)
                .Arguments
        );

    [Fact]
    public void WhatCmdWouldInterpret_IsRefused()
    {
        foreach (char special in "\"%!^&|<>\r\n")
        {
            var refusal = Assert.Throws<InputException>(() =>
                BatchFile.StartInfo(["run.bat", $"a{special}b"], Settings)
            );
            string named = char.IsControl(special) ? "line break" : special.ToString();
            Assert.Contains($"interpret the {named} in the argument", refusal.Message, StringComparison.Ordinal);
        }

        Assert.Throws<InputException>(() => BatchFile.StartInfo([@"C:\%x%\run.bat"], Settings));
    }
}
