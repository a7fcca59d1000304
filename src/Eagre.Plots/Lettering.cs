using System.Text;
using ScottPlot;
using SkiaSharp;
using SkiaSharp.HarfBuzz;

namespace Eagre.Plots;

/// <summary>A label, with the typeface that can show it: Eagre's own, or else the first on this machine that has all of its letters.</summary>
internal sealed class Lettering
{
    private const int MostLetters = 100;

    private readonly SKTypeface typeface;

    public Lettering(string label)
    {
        // XML cannot hold control characters.
        Rune[] letters = [.. label.EnumerateRunes().Take(MostLetters).Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? new(' ') : rune)];
        SKTypeface own = Fonts.GetTypeface(Typeface.Name, false, false);
        bool HasAll(SKTypeface? face) => face is not null && letters.All(rune => face.ContainsGlyph(rune.Value));
        SKTypeface? other = HasAll(own) ? null : SKFontManager.Default.FontFamilies.Order().Select(SKFontManager.Default.MatchFamily).FirstOrDefault(HasAll);
        (typeface, Family) = (other ?? own, other?.FamilyName ?? Typeface.Name);

        // A letter that no typeface has shows as its number.
        Text = string.Concat(letters.Select(rune => typeface.ContainsGlyph(rune.Value) ? rune.ToString() : Invariant($"‹{rune.Value:X4}›")));
    }

    public string Text { get; }

    public string Family { get; }

    /// <summary>Returns the label's width. Without a canvas, it only measures.</summary>
    public float Draw(SKCanvas? canvas, float x, float y, float size, SKPaint ink)
    {
        using var font = new SKFont(typeface, size);
        if (!Text.Any(letter => letter is >= '\u0590' and < '\u0900'))
        {
            canvas?.DrawText(Text, x, y, font, ink);
            return font.MeasureText(Text);
        }

        // Arabic and Hebrew run from the right, and Arabic's letters join. A number within them does neither.
        using var shaper = new SKShaper(typeface);
        float width = 0;
        foreach (string word in Text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Reverse())
        {
            canvas?.DrawShapedText(shaper, word, x + width, y, font, ink);
            width += shaper.Shape(word, font).Width + font.MeasureText(" ");
        }
        return width;
    }
}
