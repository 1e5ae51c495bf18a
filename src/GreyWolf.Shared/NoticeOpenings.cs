namespace GreyWolf;

/// <summary>How a notice of the library begins, where another package must know it.</summary>
internal static class NoticeOpenings
{
    public const string OnBounds = "The answer has ";
}
