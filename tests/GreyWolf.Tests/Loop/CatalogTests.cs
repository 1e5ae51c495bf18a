namespace GreyWolf.Tests;

public class CatalogTests
{
    [Theory, ClassData<EveryAlgorithm>]
    [InlineData("egwo:b1=0.3:b2=0.7")]
    [InlineData("scgwo:mutation=none")]
    [InlineData("scgwo:move=adaptive:mutation=cauchy")]
    [InlineData("hgwo:move=centroid")]
    [InlineData("gwo:start=cat:schedule=parabola:move=own-best:mutation=gaussian-alpha")]
    [InlineData("msgwo:broad=0:elite=2:coordinated=1")]
    [InlineData("gwo:start=logistic:schedule=circle:move=memory:b1=0:b2=1:mutation=cauchy:leaders=best-three")]
    public void Name_SurvivesParsing(string name) => Assert.Equal(name, Algorithms.Parse(name).Name);

    [Theory]
    [InlineData(" GWO : Start = Uniform ", "gwo")]
    [InlineData("egwo:b1=0.1", "egwo")]
    [InlineData("egwo:b2=5e-1", "egwo:b1=0.1:b2=0.5")]
    public void Name_IsCanonical(string text, string name) => Assert.Equal(name, Algorithms.Parse(text).Name);

    [Theory]
    [InlineData("fwgow", "Did you mean 'fwgwo'?")]
    [InlineData("", "no algorithm")]
    [InlineData("gwo:start", "key=value")]
    [InlineData("gwo:strat=tent", "Did you mean 'start'?")]
    [InlineData("gwo:start=tent:START=sine", "twice")]
    [InlineData("gwo:move=teleport", "Known: mean")]
    [InlineData("gwo:b1=0.5", "no setting 'b1'")]
    [InlineData("egwo:b1=2", "from 0 to 1")]
    [InlineData("egwo:b1=NaN", "needs a number")]
    [InlineData("msgwo:broad=0:elite=0:coordinated=0", "not all 0")]
    public void BadText_IsRefusedWithTheCause(string text, string cause) =>
        Expect.Refused(cause, () => Algorithms.Parse(text));
}
