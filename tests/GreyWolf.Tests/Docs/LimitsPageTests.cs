using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;

namespace GreyWolf.Tests;

/// <summary>In docs/limits.md a comment after each limit names the constant that sets it.</summary>
public sealed partial class LimitsPageTests
{
    private const double Megabyte = 1 << 20;
    private static readonly string Page = new ManualPage("docs/limits.md").Text;

    [Fact]
    public void EveryLimit_IsItsConstant()
    {
        Type[] types =
        [
            .. "GreyWolf.Core GreyWolf.Shared GreyWolf.Lab GreyWolf.ProblemFiles GreyWolf.Reservoir greywolf"
                .Split(' ')
                .SelectMany(name => Assembly.Load(name).GetTypes()),
        ];

        Assert.NotEmpty(Limit().Matches(Page));
        Assert.All(Limit().Matches(Page), match =>
        {
            string Part(string name) => match.Groups[name].Value;
            FieldInfo constant = Assert.Single(
                types
                    .Where(type => type.Name == Part("type"))
                    .Select(type =>
                        type.GetField(Part("field"), BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
                    )
                    .OfType<FieldInfo>()
            );
            double unit = Part("unit") switch
            {
                "million" => 1e6,
                "MB" when !constant.Name.EndsWith("Megabytes", StringComparison.Ordinal) => Megabyte,
                _ => 1,
            };
            Assert.Equal(
                Convert.ToDouble(constant.GetRawConstantValue(), CultureInfo.InvariantCulture),
                double.Parse(Part("number"), CultureInfo.InvariantCulture) * unit
            );
        });
    }

    [Fact]
    public void EveryNumberOfATable_NamesItsConstant() =>
        Assert.All(Page.Split('\n').Where(line => line.StartsWith('|')), row =>
            Assert.DoesNotMatch(@"\d", Limit().Replace(row, ""))
        );

    [GeneratedRegex(@"(?<number>\d[\d,e]*)( (?<unit>million|MB))?<!-- (?<type>\w+)\.(?<field>\w+) -->")]
    private static partial Regex Limit();
}
