using GreyWolf.Reservoir;

namespace GreyWolf.Cli;

/// <summary>Picks a tuning's columns so that its journal, if it has one, can resume.</summary>
internal sealed record TuningColumns(string? Target, string? Inputs, int Horizon, TuningOptions Options)
{
    public Dataset Choose(InputTable table, TextWriter notices)
    {
        using var usualNotices = new StringWriter();
        try
        {
            Dataset data = ColumnChoice.ToDataset(table, Target, Inputs, Horizon, usualNotices);
            Validate(data);
            return data;
        }
        catch (Exception refusal) when (refusal is InputException or JournalException)
        {
            if (AsInRelease10(table, notices) is not { } earlier)
                throw;
            usualNotices.GetStringBuilder().Clear();
            return earlier;
        }
        finally
        {
            notices.Write(usualNotices.ToString());
        }
    }

    // Release 1.0 took 50% and $3 for text, so its journals were made without such columns, and a gap in one did no harm.
    private Dataset? AsInRelease10(InputTable table, TextWriter notices)
    {
        if (Inputs is not null)
            return null;
        using var ownNotices = new StringWriter();
        Dataset data;
        try
        {
            data = ColumnChoice.ToDataset(table, Target, null, Horizon, ownNotices, plainNumbersOnly: true);
        }
        catch (InputException)
        {
            return null;
        }

        try
        {
            Validate(data);
        }
        catch (JournalException)
        {
            return null;
        }

        notices.Write(ownNotices.ToString());
        return data;
    }

    private void Validate(Dataset data) => Refusals.AsBadInput(() => Tuner.Validate(data, Options));
}
