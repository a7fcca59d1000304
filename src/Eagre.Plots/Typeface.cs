using ScottPlot;
using SkiaSharp;

namespace Eagre.Plots;

/// <summary>
/// The Inter typeface (Rasmus Andersson, SIL Open Font License), so that plots have the same text on every machine, even one with no fonts.
/// Its package keeps the font files whole inside one assembly, where they are found by their signature.
/// </summary>
internal sealed class Typeface : IFontResolver
{
    public const string Name = "Inter";

    private readonly byte[] font;

    private Typeface()
    {
        using Stream resource = typeof(Typeface).Assembly.GetManifestResourceStream("fonts")!;
        byte[] all = new byte[resource.Length];
        resource.ReadExactly(all);

        // A TrueType file starts with its version, a count of tables, three more numbers, and the first table's name.
        for (int at = 0; all.AsSpan(at + 13).IndexOf("GDEF"u8) is >= 0 and int gap;)
        {
            at += gap + 1;
            if (all.AsSpan(at) is not [0, 1, 0, 0, ..])
                continue;
            using SKTypeface? face = SKTypeface.FromData(SKData.CreateCopy(all.AsSpan(at)));
            if (face is { FontWeight: 400, IsItalic: false })
            {
                font = all[at..];
                return;
            }
        }
        throw new InvalidOperationException("The font package no longer holds Inter Regular as a TrueType file.");
    }

    public static void Register() => Fonts.FontResolvers.Insert(0, new Typeface());

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) =>
        fontName == Name ? SKTypeface.FromData(SKData.CreateCopy(font)) : SKFontManager.Default.MatchFamily(fontName) ?? CreateTypeface(Name, bold, italic);

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        CreateTypeface(fontName, false, false);
}
