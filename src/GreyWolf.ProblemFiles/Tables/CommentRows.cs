namespace GreyWolf.ProblemFiles;

/// <summary>Tells a comment from a row whose label begins with the same sign, such as #1.</summary>
internal sealed class CommentRows(Grid grid)
{
    private readonly Lazy<(bool HasLabels, bool AreMostMarked)> firstColumn = new(() => Survey(grid));

    public bool Has(GridRow row)
    {
        if (!row.HasCommentMark)
            return false;
        if (row.Values == 0 || !firstColumn.Value.HasLabels)
            return true;
        bool isNumbered = row.Bytes(0) is [_, >= (byte)'0' and <= (byte)'9', ..];
        return !isNumbered && !firstColumn.Value.AreMostMarked;
    }

    private static (bool HasLabels, bool AreMostMarked) Survey(Grid grid)
    {
        int marked = 0;
        int labelled = 0;
        int unlabelled = 0;
        for (int index = 0; index < grid.Count; index++)
        {
            GridRow row = grid[index];
            if (row.IsValue(0))
                unlabelled++;
            else if (row.Values > 0 && row.HasCommentMark)
                marked++;
            else if (row.Values > 0)
                labelled++;
        }

        return (unlabelled == 0, labelled == 0 || (marked > labelled && grid[grid.Count - 1].HasCommentMark));
    }
}
