namespace GreyWolf.Tests.Cli;

/// <summary>Which objectives are sums of squares, and what their residuals are.</summary>
public sealed class SquaresTests : IDisposable
{
    // At a = 2 the residual y - a*x is 1, -2, 3 and z - a is -1, 0, 2.
    private const string Rows = "x,y,z,w,s\n1,3,1,4,0.5\n2,2,2,1,1\n4,11,4,0.25,2\n";
    private const string Definitions = "model = 'a * x'\nr = 'y - model'\nsquare = 'r^2'\nsse = 'sum(square)'";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("sum((y - a*x)^2)")]
    [InlineData("sum((a*x - y)**2)")]
    [InlineData("mean(pow(r, 2))")]
    [InlineData("sum(r*r)")]
    [InlineData("sum((y - a*x) * (y - a*x))")]
    [InlineData("sum(abs(r)^2)")]
    [InlineData("sum(abs(r) * abs(r))")]
    [InlineData("sum((-r)^2)")]
    [InlineData("0.5 * sse")]
    [InlineData("sum(square / 2) / (3 - 1) + 7")]
    [InlineData("sum((r / 0.1)^2)")]
    [InlineData("sqrt(mean(r^2))")]
    [InlineData("mean(r^2)^0.5")]
    [InlineData("3 * log(sse / 3) + 2")]
    [InlineData("sse / sum((y - mean(y))^2)")]
    [InlineData("-sum(r^2)", "maximize")]
    [InlineData("sum(-r^2 / 2 - log(s))", "maximize")]
    [InlineData("1 - sse / sum((y - mean(y))^2)", "maximize")]
    public void PlainSquares_GiveObservedLessPredicted(string objective, string goal = "minimize")
    {
        SearchSpace space = Load(objective, goal);
        Assert.Equal([1, -2, 3], Residuals(space));
        Assert.Equal(146.0 / 3, space.TotalSumOfSquares!.Value, 1e-12);
    }

    [Theory]
    [InlineData("sum(w * r^2)")]
    [InlineData("sum(r * w * r)")]
    [InlineData("sum(r^2 / s^2)")]
    [InlineData("sum(r^2 * s^-2)")]
    [InlineData("sum((r / s)^2)")]
    [InlineData("sum((r / s) * (r / s))")]
    [InlineData("mean((sqrt(w) * r)^2)")]
    [InlineData("sum(w * square) / sum(w)")]
    public void Weights_EnterByTheirRoots(string objective)
    {
        SearchSpace space = Load(objective);
        Assert.Equal([2, -2, 1.5], Residuals(space));
        Assert.Equal(70.25 - 16.75 * 16.75 / 5.25, space.TotalSumOfSquares!.Value, 1e-12);
    }

    [Theory]
    [InlineData("sum(if(x > 1, r^2, 0))", new[] { -2.0, 3 })]
    [InlineData("sum(if(x == 2, 0, r)^2)", new[] { 1.0, 3 })]
    [InlineData("sum((x < 4) * r^2)", new[] { 1.0, -2 })]
    [InlineData("sum(if(x > 1, (r / (x - 1))^2, 0))", new[] { -2.0, 1 })]
    [InlineData("sum(r^2 + (z - a)^2)", new[] { 1.0, -2, 3, -1, 0, 2 })]
    [InlineData("mean(r^2) + 4 * mean((z - a)^2)", new[] { 1.0, -2, 3, -2, 0, 4 })]
    [InlineData("sum(if(x > 1, r^2, 0)) + sum((z - a)^2)", new[] { -2.0, 3, -1, 0, 2 })]
    [InlineData("sum(w * (r^2 + (z - a)^2))", new[] { 2, -2, 1.5, -2, 0, 1 })]
    [InlineData("sum((y - c[1] - c[2] * x)^2)", new[] { -2.0, -4, 3 })]
    [InlineData("sum((y - c * x)^2)", new[] { -1.0, 0, 11 })]
    [InlineData("sum((x + a - y)^2)", new[] { 0.0, -2, 5 })]
    public void Residuals_LeaveOutRowsOfNoWeight_AndFollowOneAnother(string objective, double[] expected) =>
        Assert.Equal(expected, Residuals(Load(objective)));

    [Theory]
    [InlineData("sum(abs(r))")]
    [InlineData("sum(r^4)")]
    [InlineData("sum(square^2)")]
    [InlineData("sum(r)^2")]
    [InlineData("sum(r * abs(r))")]
    [InlineData("sum(r * (z - a))")]
    [InlineData("sum(sqrt(r^2))")]
    [InlineData("sum(log(1 + r^2))")]
    [InlineData("sum(min(abs(r), 1)^2)")]
    [InlineData("sum(a * r^2)")]
    [InlineData("sum(r^2 / model)")]
    [InlineData("sum((r / a)^2)")]
    [InlineData("sum(if(r > 0, r^2, 0))")]
    [InlineData("sum((x - 2) * r^2)")]
    [InlineData("sum(r^2 / (x - 1))")]
    [InlineData("sum((x > 9) * r^2)")]
    [InlineData("0 * sse")]
    [InlineData("-sse")]
    [InlineData("sse", "maximize")]
    [InlineData("sse - sum((z - a)^2)")]
    [InlineData("sse + 0.1 * a^2")]
    [InlineData("sse + sum(c^2)")]
    [InlineData("sse + sum((c - 1)^2)")]
    [InlineData("sse + sum((a * x - a)^2)")]
    [InlineData("sum(r^2 + (a - 1)^2)")]
    [InlineData("sqrt(sse) + sqrt(sum((z - a)^2))")]
    [InlineData("sum((y - x)^2)")]
    public void AnythingElse_IsNoFit(string objective, string goal = "minimize") =>
        Assert.False(Load(objective, goal).HasResiduals);

    [Theory]
    [InlineData("sum((hypot(x - a, y) - a)^2)")]
    [InlineData("sum((y / model - 1)^2)")]
    [InlineData("sum((y - x + a)^2)")]
    public void WithNoObservedSide_ThereIsNoTotal(string objective)
    {
        SearchSpace space = Load(objective);
        Assert.True(space.HasResiduals);
        Assert.Null(space.TotalSumOfSquares);
    }

    [Fact]
    public void Residuals_MatchTheirScalarTwin_WithAnyTail()
    {
        foreach (int count in new[] { 1, 7, 8, 21 })
        {
            int[] x = [.. Enumerable.Range(1, count)];
            string rows = "x,y\n" + string.Concat(x.Select(each => $"{each},{each % 5}\n"));
            SearchSpace space = Load("sum((y - a / x)^2 + (x - sin(a * y))^2)", rows: rows, definitions: "");
            double[] twin =
            [
                .. x.Select(each => each % 5 - 2.0 / each),
                .. x.Select(each => each - Math.Sin(2 * (each % 5))),
            ];
            Assert.Equal(twin, Residuals(space));
        }
    }

    [Fact]
    public void DefinitionsThatDoubleAtEachLevel_LoadAtOnce()
    {
        var levels = Enumerable.Range(1, 5000).Select(level => $"d{level} = 'd{level - 1} + d{level - 1}'\n");
        Assert.False(Load("d5000", definitions: "d0 = 'sum((y - a)^2)'\n" + string.Concat(levels)).HasResiduals);
    }

    private static double[] Residuals(SearchSpace space)
    {
        var buffer = new ResidualBuffer();
        space.RecomputeResiduals!([2, 4, 1, 0], buffer);
        return [.. buffer.Values];
    }

    private SearchSpace Load(
        string objective,
        string goal = "minimize",
        string rows = Rows,
        string definitions = Definitions
    )
    {
        folder.Write("rows.csv", rows);
        string text = $$"""
            {{goal}} = '{{objective}}'
            [variables]
            a = { min = 0, max = 9 }
            c = { min = 0, max = 9, count = 3 }
            [definitions]
            {{definitions}}
            [data]
            file = 'rows.csv'
            """;
        return ProblemFile.Parse(text, folder["p.toml"]).Problem.Space;
    }
}
