using System.Text;
using GreyWolf.Nats;
using GreyWolf.Reservoir;

namespace GreyWolf.Tests.Robustness;

public sealed class MutationTests : IDisposable
{
    private const string ProblemText = """"
        minimize = "cost + sum((b - x * a)^2)"
        constraints = ["x >= n", """x + \
            s == 1""", 'l <= 2']
        tolerance = 0.01
        [variables]
        x = { min = 0, max = 1, start = 0.5 }
        n = { min = 1, max = 9, integer = true }
        s = { min = 0, max = 2, step = 0.5 }
        l = { min = 0.1, max = 9, log = true }
        c.choices = [1, 2]
        "t" = { choices = ["a", "b"], start = "b" }
        [definitions]
        "cost" = "if(t == 'a', c, -l)"
        [data]
        file = "t.csv"
        """";

    private static readonly SearchSpace Space = new SearchSpace(
        Variable.Real("x", -5, 5),
        Variable.Choice("t", "a", "b")
    ).SubjectTo(Constraint.AtMost("c", x => x[0], 2));
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(ProblemText)]
    [InlineData(
        "minimize = [\"sum(w * a)\", \"d\"]\nmaximize = [\"w[r[1]] + sum(next(r))\"]\n[variables]\nw = { min = 0, max = 1, per_row = true }\nr = { order = 2, start = [2, 1] }\n[definitions]\nd = \"mean(f)\"\nf = \"w - b\"\n[data]\nfile = \"t.csv\"\n"
    )]
    [InlineData(
        "maximize = \"y\"\n[variables]\n\"x\" = { min = 0, max = 1 }\n[program]\ncommand = [\"dotnet\", \"{x}\"]\ntimeout = 2\npersistent = false\n"
    )]
    public void ProblemFile_IsReadOrRefused(string sample)
    {
        folder.Write("t.csv", "a,b\n1,2\n3,4\n");
        Mutants.AreReadOrRefusedWith<InputException>(Encoding.UTF8.GetBytes(sample), 1500, bytes =>
            ProblemFile.Parse(TextFile.Decode(bytes), folder["p.toml"]).Dispose()
        );
    }

    [Theory]
    [InlineData("Title\n\na,\"b\",c\nm,s,kg\n1,2.5,\"x\"\n3,4e2,y\n\nTotal,4\n")]
    [InlineData("sep=;\r\na;b\r\n1,5;1.234,5\r\n# note\r\n2;3\r\n")]
    [InlineData("a\n1\n2\n")]
    public void DelimitedText_IsReadOrRefused(string sample) =>
        Mutants.AreReadOrRefusedWith<InputException>(Encoding.UTF8.GetBytes(sample), 500, ReadTable);

    [Fact]
    public void Workbook_IsReadOrRefused()
    {
        Mutants.AreReadOrRefusedWith<InputException>(Workbooks.Of(Workbooks.TwoRows), 500, ReadTable);
        Mutants.AreReadOrRefusedWith<InputException>(Encoding.UTF8.GetBytes(Workbooks.TwoRows), 500, rows =>
            ReadTable(Workbooks.Of(Encoding.UTF8.GetString(rows)))
        );
    }

    [Fact]
    public void Journal_IsResumed_OrRefusedAndKept()
    {
        string path = folder["run.jsonl"];
        RunOptions options = Runs.Options("random", 6) with { Journal = path };
        Optimizer.Minimize(x => x[0], Space, options);
        Mutants.AreReadOrRefusedWith<JournalException>(File.ReadAllBytes(path), 400, bytes =>
        {
            File.Delete(path);
            File.WriteAllBytes(path, bytes);
            try
            {
                Assert.True(Optimizer.Minimize(x => x[0], Space, options).Evaluations >= 6);
            }
            catch (JournalException)
            {
                Assert.Equal(bytes, File.ReadAllBytes(path));
                throw;
            }
        });
    }

    [Fact]
    public void Model_PredictsOrIsRefused() =>
        Mutants.AreReadOrRefusedWith<InvalidDataException>(
            File.ReadAllBytes(Repository.File("tests/GreyWolf.Tests/Compatibility/model-version-1.json")),
            1500,
            bytes =>
            {
                var network = EchoStateNetwork.Load(new MemoryStream(bytes));
                Assert.Equal(3, network.Predict(network.Inputs.Select(name => new Signal(name, [1, 2, 3]))).Length);
            }
        );

    [Fact]
    public void ProgramOutput_IsReadOrExplained() =>
        Mutants.AreReadOrRefusedWith<EvaluationFailedException>(
            "log\r\n{\"a\": 1.5, \"b\": -Infinity, \"c\": [{\"d\": \"NaN\"}]}\n"u8.ToArray(),
            1500,
            bytes =>
            {
                List<string> lines = [],
                    pieced = [];
                LineSplitter whole = new(lines.Add),
                    inPieces = new(pieced.Add);
                whole.Add(bytes);
                foreach (byte[] piece in bytes.Chunk(3))
                    inPieces.Add(piece);
                whole.EndLine();
                inPieces.EndLine();
                Assert.Equal(lines, pieced);
                if (
                    ResultLine.Read(lines.LastOrDefault(), [new("a", null), new("b", null)], new ProgramOutput[2]) is
                    { } reason
                )
                    throw new EvaluationFailedException(reason);
            }
        );

    [Theory]
    [InlineData("egwo:b1=0.3:b2=0.7:start=tent")]
    [InlineData("msgwo:broad=1:elite=2:coordinated=3")]
    [InlineData("pso:max-speed=2")]
    public void AlgorithmSettings_RunOrAreRefused(string sample) =>
        Mutants.AreReadOrRefusedWith<InputException>(Encoding.UTF8.GetBytes(sample), 400, bytes =>
        {
            Algorithm algorithm;
            try
            {
                algorithm = Algorithms.Parse(Encoding.UTF8.GetString(bytes));
            }
            catch (ArgumentException refusal)
            {
                throw new InputException(Names.Reason(refusal));
            }

            Assert.InRange(
                Optimizer
                    .Minimize(x => x[0], Space, Runs.Options("gwo", 100) with { Algorithm = algorithm })
                    .Evaluations,
                1,
                100
            );
        });

    [Fact]
    public void Job_IsReadToTheBit_OrIsDropped()
    {
        byte[] sample = new Job(Guid.Empty, 7, 1, [2.5, 1]).ToBytes();

        Assert.All(Mutants.Of(sample, 1000), bytes =>
            Assert.Equal(bytes.Length == sample.Length ? bytes : null, Job.Read(bytes, Space)?.ToBytes())
        );
    }

    [Fact]
    public void Note_IsWholeAndOfAKnownKind_OrIsDropped()
    {
        byte[] sample = new Note(NoteKind.Failure, 7, (Guid.Empty, 1)) { Reason = "no mesh" }.ToBytes();
        Note[] read = [.. Mutants.Of(sample, 1500).Select(bytes => Note.Read(bytes, Space)).OfType<Note>()];

        Assert.NotEmpty(read);
        Assert.All(read, note => Assert.True(Enum.IsDefined(note.Kind)));
        Assert.All(Enumerable.Range(0, sample.Length), length => Assert.Null(Note.Read(sample[..length], Space)));
    }

    private void ReadTable(byte[] bytes)
    {
        // A new file is much quicker than one that is written over.
        File.Delete(folder["table"]);
        File.WriteAllBytes(folder["table"], bytes);
        InputTable table = TableReader.Read(folder["table"]);
        Assert.Equal(table.RowCount, table.Values(0).Length);
        Assert.All(table.Numbers(table.Column("a")), number => Assert.True(double.IsFinite(number)));
    }
}
