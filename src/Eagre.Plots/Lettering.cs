using System.Text;
using System.Text.RegularExpressions;
using ScottPlot;
using SkiaSharp;
using SkiaSharp.HarfBuzz;

namespace Eagre.Plots;

/// <summary>A label in parts, each with a typeface that can show it: Eagre's own, or else the first on this machine that has its letters.</summary>
internal sealed partial class Lettering(string label)
{
    private const int MostLetters = 200;

    private readonly Part[] parts = [.. Scripts().Split(Printable(label)).Where(text => text != "").Select(Set)];

    /// <summary>What is drawn. A letter that no typeface has shows as its number.</summary>
    public string Text => string.Concat(parts.Select(part => part.Text));

    /// <summary>Returns the label's width. Without a canvas, it only measures.</summary>
    public float Draw(SKCanvas? canvas, float x, float y, float size, SKPaint ink)
    {
        float width = 0;
        foreach ((string text, SKTypeface face) in parts)
        {
            using var font = new SKFont(face, size) { Subpixel = true, LinearMetrics = true };
            if (text[0] is < '\u0590' or >= '\u0900')
            {
                canvas?.DrawText(text, x + width, y, font, ink);
                width += font.MeasureText(text);
                continue;
            }

            // Arabic and Hebrew run from the right, and Arabic's letters join.
            using var shaper = new SKShaper(face);
            canvas?.DrawShapedText(shaper, text, x + width, y, font, ink);
            width += shaper.Shape(text, font).Width;
        }
        return width;
    }

    // XML cannot hold control characters.
    private static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Take(MostLetters).Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? new(' ') : rune));

    private static Part Set(string text)
    {
        bool HasAll(SKTypeface? face) => face is not null && text.EnumerateRunes().All(rune => face.ContainsGlyph(rune.Value));
        SKTypeface own = Fonts.GetTypeface(Typeface.Name, false, false);
        if ((HasAll(own) ? own : SKFontManager.Default.FontFamilies.Order().Select(SKFontManager.Default.MatchFamily).FirstOrDefault(HasAll)) is { } found)
            return new(text, found);
        return new(string.Concat(text.EnumerateRunes().Select(rune => own.ContainsGlyph(rune.Value) ? rune.ToString() : Invariant($"‹{rune.Value:X4}›"))), own);
    }

    // Words that run from the right, with the spaces between them; or a word in a script of Asia or Africa.
    [GeneratedRegex(@"([\u0590-\u08FF](?:[\u0590-\u08FF ]*[\u0590-\u08FF])?|[\u0900-\u1CFF\u2E80-\uFFFD]+)")]
    private static partial Regex Scripts();

    private readonly record struct Part(string Text, SKTypeface Face);
}
