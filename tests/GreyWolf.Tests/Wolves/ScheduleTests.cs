namespace GreyWolf.Tests;

public class ScheduleTests
{
    [Theory]
    [InlineData("gwo", 2, 1.5, 1, 0)]
    [InlineData("hgwo", 1.9932620530009145, 1.9179150013761012, 1, 0.006737946999085467)]
    [InlineData("msgwo", 2, 1, 0.5857864376269049, 0)]
    [InlineData("migwo", 2, 1.875, 1.5, 0)]
    [InlineData("fwgwo", 2, 1.9364916731037085, 1.7320508075688772, 0)]
    public void Schedule_FollowsItsCurve(string name, double first, double quarter, double half, double last)
    {
        Schedule schedule = ((GreyWolfAlgorithm)Algorithms.Parse(name)).Schedule;
        Assert.All([(0, first), (0.25, quarter), (0.5, half), (1.0, last)], ((double At, double A) point) =>
            Expect.Close(point.A, schedule.At(point.At))
        );
    }

    [Fact]
    public void FuzzyController_MatchesMamdaniOnAGrid()
    {
        for (int i = 0; i <= 40; i++)
        {
            double progress = i / 40.0;
            var (w1, w2, w3) = FuzzyController.Weights(progress);
            Expect.Close(Mamdani(progress, [2, 3, 3, 3, 4]), w1, 1e-5);
            Expect.Close(Mamdani(progress, [2, 2, 2, 1, 1]), w2, 1e-5);
            Expect.Close(Mamdani(progress, [1, 1, 0, 0, 0]), w3, 1e-5);
        }
    }

    private static double Mamdani(double progress, int[] outputs)
    {
        static double Member(int set, double value) => Math.Max(0, 1 - Math.Abs(value - set / 4.0) / 0.25);
        double area = 0,
            moment = 0;
        for (int i = 0; i < 2000; i++)
        {
            double y = (i + 0.5) / 2000,
                height = 0;
            for (int rule = 0; rule < 5; rule++)
                height = Math.Max(height, Math.Min(Member(rule, progress), Member(outputs[rule], y)));
            (area, moment) = (area + height, moment + y * height);
        }
        return moment / area;
    }
}
