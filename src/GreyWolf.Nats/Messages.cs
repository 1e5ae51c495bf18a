using System.Text;

namespace GreyWolf.Nats;

/// <summary>A point in the queue. Numbers travel as their bits.</summary>
internal sealed record Job(Guid Run, long Number, long Seed, double[] Point)
{
    /// <summary>Sent as one more byte, so that other jobs keep their form.</summary>
    public bool WantsResiduals { get; init; }

    /// <summary>The job, or null if it is not one of this space's.</summary>
    public static Job? Read(byte[]? bytes, SearchSpace space) =>
        Wire.Read(bytes, reader => new Job(
            new Guid(reader.ReadBytes(16)),
            reader.ReadInt64(),
            reader.ReadInt64(),
            reader.ReadDoubles(space.Dimension)
        )
        {
            WantsResiduals = space.HasResiduals && reader.BytesLeft() > 0 && reader.ReadBoolean(),
        });

    public byte[] ToBytes() =>
        Wire.Write(writer =>
        {
            writer.Write(Run.ToByteArray());
            writer.Write(Number);
            writer.Write(Seed);
            Array.ForEach(Point, writer.Write);
            if (WantsResiduals)
                writer.Write(true);
        });
}

/// <summary>What a worker tells a run about one of its points.</summary>
internal enum NoteKind : byte
{
    /// <summary>Asks for the point, and is repeated while working on it.</summary>
    Claim,
    Release,
    Value,
    Failure,
    Exception,

    /// <summary>The value's message is more than the server allows, which ends the run.</summary>
    TooLarge,
}

/// <summary>A run's answer to a note.</summary>
internal enum Answer : byte
{
    Go,
    Drop,
    Later,
}

/// <summary>A worker's message to a run. The holder is one slot of one worker process.</summary>
internal sealed record Note(NoteKind Kind, long Number, (Guid Process, int Slot) Holder)
{
    /// <summary>The value, then the reported constraints, their sizes, and the objectives if there are several.</summary>
    public double[] Scores { get; init; } = [];

    /// <summary>The rest of the message, where the job asked for them.</summary>
    public double[] Residuals { get; init; } = [];

    public string Reason { get; init; } = "";

    public static int ScoreCount(SearchSpace space) =>
        1 + space.ReportedCount + space.ReportedSizeCount + space.Objectives.Count;

    public static Note? Read(byte[]? bytes, SearchSpace space) => Wire.Read(bytes, reader =>
        {
            var note = new Note(
                (NoteKind)reader.ReadByte(),
                reader.ReadInt64(),
                (new Guid(reader.ReadBytes(16)), reader.ReadInt32())
            );
            return !Enum.IsDefined(note.Kind)
                ? null
                : note with
                {
                    Scores = reader.ReadDoubles(note.Kind == NoteKind.Value ? ScoreCount(space) : 0),
                    Reason = reader.ReadText(reader.ReadUInt16()),
                    Residuals = reader.ReadDoubles(space.HasResiduals ? reader.BytesLeft() / sizeof(double) : 0),
                };
        });

    public byte[] ToBytes() =>
        Wire.Write(writer =>
        {
            const int longestReason = 4000;
            writer.Write((byte)Kind);
            writer.Write(Number);
            writer.Write(Holder.Process.ToByteArray());
            writer.Write(Holder.Slot);
            Array.ForEach(Scores, writer.Write);
            byte[] reason = Encoding.UTF8.GetBytes(Reason[..Math.Min(Reason.Length, longestReason)]);
            writer.Write((ushort)reason.Length);
            writer.Write(reason);
            Array.ForEach(Residuals, writer.Write);
        });
}

file static class Wire
{
    public static byte[] Write(Action<BinaryWriter> write)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        write(writer);
        return bytes.ToArray();
    }

    public static T? Read<T>(byte[]? bytes, Func<BinaryReader, T?> read)
        where T : class
    {
        using var reader = new BinaryReader(new MemoryStream(bytes ?? []));
        try
        {
            T? message = read(reader);
            return reader.BaseStream.Position == reader.BaseStream.Length ? message : null;
        }
        catch (Exception fault) when (fault is EndOfStreamException or ArgumentException)
        {
            return null;
        }
    }

    public static int BytesLeft(this BinaryReader reader) =>
        (int)(reader.BaseStream.Length - reader.BaseStream.Position);

    public static string ReadText(this BinaryReader reader, int length)
    {
        var bytes = new byte[length];
        reader.ReadExactly(bytes);
        return Encoding.UTF8.GetString(bytes);
    }

    public static double[] ReadDoubles(this BinaryReader reader, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => reader.ReadDouble())];
}
