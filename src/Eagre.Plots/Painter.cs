using System.Text;
using System.Text.RegularExpressions;
using Eagre.Files.Results;
using ScottPlot;
using SkiaSharp;

namespace Eagre.Plots;

/// <summary>Draws a <see cref="Figure"/> as SVG, and as PNG at 300 dots an inch for a page's width.</summary>
internal static partial class Painter
{
    public const int Width = 900;

    private const int MostPoints = 4000, LegendRow = 22;
    private const float PrintScale = 2.4f;

    // Okabe & Ito (2008).
    private static readonly string[] Palette = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#6B4C9A", "#8C6D31"];

    // ScottPlot shares its fonts between plots.
    private static readonly Lock OneAtATime = new();

    static Painter()
    {
        Typeface.Register();
        Fonts.Default = Typeface.Name;
    }

    public static void Save(Figure figure, ResultFolder folder)
    {
        (byte[] png, string svg) = Draw(figure);
        folder.Write(figure.Name + ".png", stream => stream.Write(png));
        folder.Write(figure.Name + ".svg", svg);
    }

    public static (byte[] Png, string Svg) Draw(Figure figure, float pngScale = PrintScale)
    {
        using SKPicture picture = Record(figure);
        var size = new SKImageInfo((int)(Width * pngScale), (int)(picture.CullRect.Height * pngScale), SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var surface = SKSurface.Create(size);
        surface.Canvas.Scale(pngScale);
        surface.Canvas.DrawPicture(picture);
        using SKPixmap pixels = surface.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, zLibLevel: 3))!;

        using var svg = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(picture.CullRect, svg))
            canvas.DrawPicture(picture);
        string text = LastComma().Replace(Encoding.UTF8.GetString(svg.ToArray()), "");
        return (png.ToArray(), FontFamily().Replace(text, "font-family=\"Inter, Helvetica, Arial, sans-serif\""));
    }

    private static SKPicture Record(Figure figure)
    {
        lock (OneAtATime)
        {
            // One legend serves all panels, above them, where it hides no data.
            (Curve Curve, Color Colour)[] entries =
            [
                .. figure
                    .Panels.SelectMany(Coloured)
                    .Where(entry => entry.Curve.Label != "")
                    .DistinctBy(entry => entry.Curve.Label)
                    .Take(40),
            ];
            int rows = (figure.Panels.Count + figure.Columns - 1) / figure.Columns;
            float top = DrawLegend(null, entries), width = (float)Width / figure.Columns;
            using var recorder = new SKPictureRecorder();
            SKCanvas canvas = recorder.BeginRecording(new(0, 0, Width, top + rows * figure.PanelHeight));
            canvas.Clear(SKColors.White);
            DrawLegend(canvas, entries);
            for (int i = 0; i < figure.Panels.Count; i++)
            {
                (float x, float y) = (i % figure.Columns * width, top + i / figure.Columns * figure.PanelHeight);
                DrawPanel(canvas, figure.Panels[i], SKRect.Create(x, y, width, figure.PanelHeight));
            }
            return recorder.EndRecording();
        }
    }

    private static void DrawPanel(SKCanvas canvas, Panel panel, SKRect box)
    {
        SKRect whole = box;
        float left = Axis.Around(panel.IsLogLog ? [] : panel.Curves.SelectMany(curve => curve.Y), panel.YRange, 0.06).Margin;
        var area = new SKRect(box.Left + left, box.Top + (panel.Title == "" ? 14 : 42), box.Right - 20, box.Bottom - 50);
        if (panel.Map is { } map)
        {
            (area, bool isTrue) = MapPainter.Fit(map.Land, box);
            MapPainter.Draw(canvas, map, area);
            (Axis x, Axis y) = (map.Land.X, map.Land.Y);
            panel = panel with { Title = panel.Title + (isTrue ? "" : " (not to scale)"), XRange = (x.Low, x.High), YRange = (y.Low, y.High) };
            box = new(area.Left - y.Margin, area.Top - 42, area.Right + 20, area.Bottom + 50);
        }
        using Plot plot = ToPlot(panel, area.Size);
        plot.Layout.Fixed(new PixelPadding(area.Left - box.Left, box.Right - area.Right, box.Bottom - area.Bottom, area.Top - box.Top));
        plot.Render(canvas, new PixelRect(box.Left, box.Right, box.Bottom, box.Top));
        DrawTitle(canvas, new(panel.Title), area, whole);
    }

    // Above the middle of the axes, but within the panel: a long title is moved aside, and then made smaller.
    private static void DrawTitle(SKCanvas canvas, Lettering title, SKRect area, SKRect box)
    {
        const float Size = 15, Margin = 4;
        using var ink = new SKPaint { Color = SKColors.Black, IsAntialias = true };
        float natural = title.Draw(null, 0, 0, Size, ink), width = Math.Min(natural, box.Width - 2 * Margin);
        float left = Math.Max(Math.Min(area.MidX - width / 2, box.Right - Margin - width), box.Left + Margin);
        title.Draw(canvas, left, area.Top - 13, natural > width ? Size * width / natural : Size, ink);
    }

    private static IEnumerable<(Curve Curve, Color Colour)> Coloured(Panel panel)
    {
        int next = 0;
        return panel.Curves.Select(curve => (curve, Color.FromHex(curve.Stroke == Stroke.Ground ? "#C9B99B" : (curve.Colour ?? next++) switch
        {
            Curve.Black => "#1A1A1A",
            Curve.Grey => "#9A9A9A",
            int index => Palette[index % Palette.Length],
        })));
    }

    // Returns its height. Without a canvas, it only measures.
    private static float DrawLegend(SKCanvas? canvas, (Curve Curve, Color Colour)[] entries)
    {
        using var ink = new SKPaint { Color = SKColors.Black, IsAntialias = true };
        (float x, float y) = (82, LegendRow);
        foreach ((Curve curve, Color colour) in entries)
        {
            var label = new Lettering(curve.Label);
            float length = 36 + label.Draw(null, 0, 0, 14, ink);
            if (x > 82 && x + length > Width - 16)
                (x, y) = (82, y + LegendRow);
            using var pen = new SKPaint { Color = colour.ToSKColor(), IsAntialias = true };
            for (int dash = 0; dash < 3 && curve.Stroke != Stroke.Points; dash++)
                canvas?.DrawRect(
                    x + 10 * dash,
                    y - (curve.Stroke == Stroke.Ground ? 10 : 6),
                    curve.Stroke == Stroke.Dashed ? 6 : 10,
                    curve.Stroke == Stroke.Ground ? 10 : 2,
                    pen
                );
            if (curve.Stroke is Stroke.Points or Stroke.Joined)
                canvas?.DrawCircle(x + 15, y - 5, 3, pen);
            label.Draw(canvas, x + 36, y, 14, ink);
            x += length + 20;
        }
        return entries.Length == 0 ? 0 : y + 4;
    }

    private static Plot ToPlot(Panel panel, SKSize size)
    {
        var plot = new Plot();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.FigureBackground.Color = Colors.Transparent;
        (plot.Grid.MajorLineColor, plot.Grid.IsVisible) = (Color.FromHex("#ECECEC"), panel.Map is null);
        double Scaled(double value) => panel.IsLogLog ? value > 0 ? Math.Log10(value) : double.NaN : value;
        (Curve Curve, Color Colour)[] curves = [.. Coloured(panel).Select(entry => (Thin(entry.Curve, panel.Map is null ? panel.XRange : null), entry.Colour))];
        Axis x = Axis.Around(curves.SelectMany(entry => entry.Curve.X.Select(Scaled)), panel.XRange, panel.IsLogLog ? 0.05 : 0);
        Axis y = Axis.Around(curves.SelectMany(entry => entry.Curve.Y.Select(Scaled)), panel.YRange, 0.06);

        foreach ((Curve curve, Color colour) in curves)
        {
            ScottPlot.Plottables.Scatter line = plot.Add.Scatter(curve.X.Select(Scaled).ToArray(), curve.Y.Select(Scaled).ToArray(), colour);
            line.LineWidth = curve.Stroke == Stroke.Points ? 0 : curve.Colour == Curve.Black ? 1.2f : 1.8f;
            line.MarkerSize =
                curve.Stroke == Stroke.Joined || (curve.Stroke == Stroke.Points && curve.X.Count < 100) ? 6
                : curve.Stroke == Stroke.Points ? 3.5f
                : 0;
            line.LinePattern = curve.Stroke == Stroke.Dashed ? new([3.5f, 2.5f], 0, "dashed") : LinePattern.Solid;
            if (curve.Stroke == Stroke.Ground)
                (line.FillY, line.FillYValue, line.FillYColor) = (true, y.Low, colour);
        }
        plot.Axes.SetLimits(x.Low, x.High, y.Low, y.High);
        Dress(plot.Axes.Bottom, panel.XLabel, x.Ticks(panel.IsLogLog, panel.Map is null ? 7 : Math.Clamp(size.Width / (Math.Abs(x.High) < 1e4 ? 50 : 85), 2, 7)));
        Dress(plot.Axes.Left, panel.YLabel, y.Ticks(panel.IsLogLog, panel.Map is null ? 7 : Math.Clamp(size.Height / 30, 2, 7)));
        return plot;
    }

    private static Curve Thin(Curve curve, (double Low, double High)? range)
    {
        if (range is var (low, high))
        {
            double margin = 0.02 * (high - low);
            int[] shown = [.. Enumerable.Range(0, curve.X.Count).Where(i => curve.X[i] >= low - margin && curve.X[i] <= high + margin)];
            curve = curve with { X = [.. shown.Select(i => curve.X[i])], Y = [.. shown.Select(i => curve.Y[i])] };
        }
        return curve.Thinned(MostPoints);
    }

    private static void Dress(IAxis axis, string label, (double Value, string Text)[] ticks)
    {
        (axis.Label.Text, axis.Label.FontSize, axis.TickLabelStyle.FontSize) = (new Lettering(label).Text, 15, 13);
        axis.TickGenerator = new ScottPlot.TickGenerators.NumericManual(
            [.. ticks.Select(tick => tick.Value)],
            [.. ticks.Select(tick => tick.Text)]
        );
    }

    [GeneratedRegex("font-family=\"[^\"]*\"(?=[^<>]*>)")]
    private static partial Regex FontFamily();

    // Skia ends a list of the letters' places with one, which SVG does not allow.
    [GeneratedRegex("(?<=[0-9]), (?=\"[^<>]*>)")]
    private static partial Regex LastComma();
}
