using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using GreyWolf.Nats;

namespace GreyWolf.Tests.Cli;

/// <summary>Problem files, tables and programs as a C# user meets them.</summary>
public sealed class LoadedProblemTests : IDisposable
{
    private const string Echo = "while read line; do echo 1; done";
    private static readonly RunOptions Short = new() { Seed = 1, Evaluations = 300 };
    private readonly ProgramFolder folder = new();

    public void Dispose() => folder.Files.Dispose();

    [Fact]
    public void Package_NeedsNeitherTheLabNorNats()
    {
        var references = typeof(ProblemFile).Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name!);
        Assert.DoesNotContain(references, name => name is "GreyWolf.Lab" or "GreyWolf.Nats");

        // So it keeps its own list of the secrets that a program is not told.
        Assert.Equal(NatsServer.LoginVariables, ProgramWorker.NatsLoginKeys);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Journal_PassesBetweenTheToolAndTheLibrary(bool isToolFirst)
    {
        string path = folder.Problem("while read line; do echo >> calls; echo 1; done", ProgramFolder.Persistent);
        string journal = folder.Files["run.jsonl"];
        Action[] runs = isToolFirst ? [ByTool, ByLibrary] : [ByLibrary, ByTool];

        Array.ForEach(runs, run => run());

        Assert.Equal(200, folder.Lines("calls").Length);

        void ByTool() => Assert.Equal(0, ToolRun.Of("solve", path, "--journal", journal).Status);

        void ByLibrary()
        {
            using LoadedProblem problem = ProblemFile.Load(path);
            Assert.Equal(200, problem.Solve(new RunOptions { Journal = journal }).Evaluations);
        }
    }

    [Fact]
    public void OwnProblemId_DoesNotHideAChangedFile()
    {
        RunOptions options = Short with { ProblemId = "mine", Journal = folder.Files["run.jsonl"] };
        using LoadedProblem first = Mean("a", 2);
        using LoadedProblem second = Mean("a", 3);
        first.Solve(first.WithDefaults(options));

        Assert.Equal(2, first.Solve(options)["m"], 1e-5);
        Assert.Throws<JournalException>(() => second.Solve(options));
    }

    [Fact]
    public async Task ProblemsSolvedAtOnce_KeepTheirOwnData()
    {
        var runs = Enumerable.Range(1, 4).Select(mean => Task.Run(() => Mean($"t{mean}", mean).Solve(Short)));
        Result[] results = await Task.WhenAll(runs);
        Assert.Equal([1, 2, 3, 4], results.Select(result => Math.Round(result["m"], 4)));
    }

    [Fact]
    public void AbortingOneProgram_LeavesAnotherRunning()
    {
        string path = folder.Problem(Echo, ProgramFolder.Persistent);
        using LoadedProblem aborted = ProblemFile.Load(path);
        using LoadedProblem other = ProblemFile.Load(path);
        aborted.Problem.Evaluate([0]);

        aborted.Program!.Abort();

        Assert.Throws<OperationCanceledException>(() => aborted.Problem.Evaluate([0]));
        Assert.Equal(1, other.Problem.Evaluate([0]).Value);
    }

    [Fact]
    public void DisposedProblem_LeavesNoDataBehind()
    {
        WeakReference[] parts = SolveAndDispose();
        ProgramFolder.Await(() =>
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            return !parts.Any(part => part.IsAlive);
        });
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    public void Culture_ChangesNothing(string name)
    {
        File.WriteAllBytes(folder.Files["t.csv"], Encoding.Latin1.GetBytes("SEP=;\nTIME;größe\n-1,5;2,25\n2,5;1e-3\n"));
        const string variable =
            "x = { min = -1.5, max = 2.5e0, start = -0.25 }\nn = { min = -3, max = -1, integer = true }";
        string path = folder.Problem(
            "read line; echo \"$line $1\" >> sent; echo -0.5",
            "timeout = 30.5\n[data]\nfile = 't.csv'",
            "minimize = 'sum((time * x - größe)^2) + 0.5 * value + n'\nconstraints = ['x >= -1.25']",
            variable,
            "['sh', 'sim.sh', '{x}']"
        );

        Assert.Equal(Transcript(CultureInfo.InvariantCulture), Transcript(CultureInfo.GetCultureInfo(name)));

        string[] Transcript(CultureInfo culture)
        {
            CultureInfo former = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = culture;
            try
            {
                folder.Files.Write("sent", "");
                using LoadedProblem problem = ProblemFile.Load(path);
                Result result = problem.Solve(Short with { Evaluations = 4 });
                string wrong = "minimize = -1.5\n[variables]\nx = { min = -1.5, max = -2.5 }";
                string refusal = Assert.Throws<InputException>(() => ProblemFile.Parse(wrong)).Message;
                string value = result.Value.ToString(CultureInfo.InvariantCulture);
                return [problem.Identity, value, refusal, .. folder.Lines("sent")];
            }
            finally
            {
                CultureInfo.CurrentCulture = former;
            }
        }
    }

    [Fact]
    public void Text_MayHaveAnyLineEnding()
    {
        using LoadedProblem problem = ProblemFile.Parse(
            "\uFEFFminimize = '2 * x'\r[variables]\r\nx = { min = 0, max = 1 }"
        );
        Assert.Equal(1, problem.Problem.Evaluate([0.5]).Value);
    }

    [Fact]
    public void ProgramProblem_RefusesWhatCannotWork()
    {
        var space = new SearchSpace(Variable.Real("x", 0, 1));
        var persistent = new ProgramProblemOptions { IsPersistent = true };
        var unfinished = new ProgramProblemOptions { Constraints = ["x <"] };
        using LoadedProblem missing = ProgramProblem.Create(space, ["no-such-program"]);

        Assert.Throws<ArgumentException>(() => ProgramProblem.Create(space, []));
        Assert.Throws<ArgumentException>(() => ProgramProblem.Create(space, ["sh", "{x}"], persistent));
        Assert.Throws<ArgumentException>(() =>
            ProgramProblem.Create(space.SubjectTo(Constraint.ReportedInequality("c")), ["sh"])
        );
        Assert.StartsWith(
            "Constraints[0]:1:",
            Assert.Throws<InputException>(() => ProgramProblem.Create(space, ["sh"], unfinished)).Message,
            StringComparison.Ordinal
        );
        Assert.StartsWith(
            "The program 'no-such-program'",
            Assert.Throws<InputException>(() => missing.Solve()).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(unfinished, new ProgramProblemOptions { Constraints = ["x <"] });
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference[] SolveAndDispose()
    {
        using LoadedProblem fit = Mean("t", 2);
        using LoadedProblem program = ProblemFile.Load(folder.Problem(Echo, ProgramFolder.Persistent));
        fit.Solve(Short);
        program.Solve(Short);

        // The compiled function holds the packed columns, and the curve holds the table.
        return [new(fit.Problem.Objective), new(fit.Curve!), new(fit.Curve!.Measured), new(program.Program)];
    }

    private LoadedProblem Mean(string name, int mean)
    {
        folder.Files.Write(name + ".csv", $"x,y\n1,{mean - 1}\n1,{mean + 1}\n");
        string text =
            $"minimize = 'sum((y - m * x)^2)'\n[variables]\nm = {{ min = 0, max = 9 }}\n[data]\nfile = '{name}.csv'";
        return ProblemFile.Parse(text, folder.Files[name + ".toml"]);
    }
}
