// Finds a recipe by experiments that the caller runs. Given a file name it keeps a journal there, and resumes from it.
using GreyWolf;

var space = new SearchSpace(Variable.Real("temperature", 150, 250), Variable.Integer("minutes", 10, 60));
var options = new RunOptions
{
    Evaluations = 300,
    Population = 4,
    Seed = 1,
    Journal = args.FirstOrDefault(),
    ProblemId = "bread 1",
};

using var search = Search.Start(space, options, Goal.Maximize);
while (search.Ask() is { } batch)
{
    // After a crash, part of the first batch may be known already.
    var open = Enumerable.Range(0, batch.Count).Where(i => !batch.IsReported(i));
    await Task.WhenAll(
        open.Select(async i => batch.Report(i, await BakeAsync(temperature: batch[i][0], minutes: batch[i][1])))
    );
    search.Tell();
}

Console.WriteLine($"Best: {search.Result}");
Console.WriteLine($"{search.Result.Resumed} of {search.Result.Evaluations} experiments came from the journal.");

// Stands in for a real oven: the loaf needs the right dose of heat, and likes about 35 minutes.
static async Task<double> BakeAsync(double temperature, double minutes)
{
    await Task.Yield();
    double dose = minutes * Math.Exp((temperature - 200) / 40);
    return 10 - Math.Pow((dose - 45) / 10, 2) - Math.Pow((minutes - 35) / 20, 2);
}
