using OxyPlot;

namespace GreyWolf.Cli;

/// <summary>
/// Estimates the room that text needs. OxyPlot's own measurer does not understand a list of fonts, and leaves so
/// little that labels overlap. OxyPlot wants a whole render context for this, but draws nothing on it.
/// </summary>
internal sealed class SansSerifMeasurer : RenderContextBase
{
    // In units of the font's size. The width is that of a digit, which is more than most letters need.
    private const double CharacterWidth = 0.56,
        LineHeight = 1.2;

    public override int ClipCount => 0;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(CharacterWidth * fontSize * (text?.Length ?? 0), LineHeight * fontSize);

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => throw new NotSupportedException();

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => throw new NotSupportedException();

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    ) => throw new NotSupportedException();

    public override void PushClip(OxyRect clippingRectangle) => throw new NotSupportedException();

    public override void PopClip() => throw new NotSupportedException();
}
