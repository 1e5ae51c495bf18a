namespace GreyWolf.ProblemFiles;

/// <summary>What a cell holds. The kinds from <see cref="Date"/> on are values, and those from <see cref="Whole"/> on numbers.</summary>
internal enum CellKind : byte
{
    Empty,

    /// <summary>A mark for a gap, such as NA, or a spreadsheet's error.</summary>
    Missing,
    Word,
    Date,
    Duration,

    /// <summary>A number without a decimal mark.</summary>
    Whole,

    /// <summary>A number that can be read only with a decimal point.</summary>
    Point,

    /// <summary>A number that can be read only with a decimal comma.</summary>
    Comma,

    /// <summary>A number such as 1,234, whose mark may set off decimals or thousands.</summary>
    Ambiguous,

    /// <summary>A workbook's own number, which says nothing of how numbers in text are spelt.</summary>
    Stored,
}
