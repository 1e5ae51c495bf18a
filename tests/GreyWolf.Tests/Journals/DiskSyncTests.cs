namespace GreyWolf.Tests.Journals;

public sealed class DiskSyncTests
{
    private int written;
    private volatile int onDisk;

    [Fact]
    public async Task ALoneWrite_IsForcedAtOnce_AndThoseThatFollow_WithoutAFurtherWrite()
    {
        using var sync = new DiskSync(() => onDisk = written);
        Write(sync, 1);
        Assert.Equal(1, onDisk);
        Write(sync, 5);
        await Wait.Until(() => onDisk == 6);
        Write(sync, 2);
        await Wait.Until(() => onDisk == 8);
    }

    [Fact]
    public void Closing_ForcesTheLastWrites()
    {
        using (var sync = new DiskSync(() => onDisk = written))
            Write(sync, 5);
        Assert.Equal(5, onDisk);
    }

    [Fact]
    public async Task AFailureBetweenWrites_IsThrownByTheNext()
    {
        using var sync = new DiskSync(() =>
        {
            onDisk = written;
            if (written == 2)
                throw new IOException("Disk quota exceeded");
        });
        Write(sync, 1);
        Exception? fault = Record.Exception(() => Write(sync, 1));
        await Wait.Until(() => onDisk == 2);
        fault ??= Record.Exception(() => Write(sync, 1));
        Assert.Equal("Disk quota exceeded", Assert.IsType<IOException>(fault).Message);
    }

    [Fact]
    public async Task ARunsLastLine_IsForcedToTheDisk()
    {
        Cli.ProgramFolder.Require("strace");
        using var folder = new ScratchFolder();
        using var tool = new Cli.ToolProcess(
            ["solve", "sphere", "--evaluations", "5", "--journal", folder["run.jsonl"]],
            ["strace", "-f", "-o", folder["calls"], "-e", "trace=fsync,pwrite64", "-e", "signal=none", "-qq"]
        );
        Cli.ToolRun run = await tool.FinishAsync();
        Assert.SkipWhen(run.Error.Contains("ptrace", StringComparison.OrdinalIgnoreCase), "Needs leave to trace.");
        Assert.Contains("fsync", File.ReadLines(folder["calls"]).Last(), StringComparison.Ordinal);
    }

    private void Write(DiskSync sync, int lines)
    {
        for (int line = 0; line < lines; line++)
        {
            written++;
            sync.NoteWrite();
        }
    }
}
