using Eagre.Domains;
using Eagre.Files.Geography;

namespace Eagre.Files.Cases;

/// <summary>
/// How finely a basin's ground is sampled: as domain.subgrid says, or else as its rasters, its zones and its outline
/// need.
/// </summary>
internal sealed class Sampling
{
    public const string Automatic = "auto";

    private const string Key = "subgrid";

    // A raster with fewer pixels across a cell is not worth sampling.
    private const double FewestPixels = 1.5;

    // A cell that is wider than a whole number of pixels by less than this takes no further sample.
    private const double SparePixel = 0.1;

    // The fewest samples across a cell that a border crosses. They place it within a 40th of the cell, or a 20th.
    private const int ForTheBed = 20, ForRoughness = 10;

    private readonly Frame frame;
    private readonly Areas[] bedZones = [], manningZones = [];
    private readonly bool hasPixels;

    public Sampling(Section domain, Extent extent, Field? bed, Areas? outline, Field? manning)
    {
        frame = extent.Frame;
        hasPixels = bed?.Pixel is not null;
        if (domain.Has(Key) && (domain.Peek(Key) is not TextNode || domain.Choice(Key) != Automatic))
        {
            Count = domain.Integer(Key);
            return;
        }
        double pixels = bed?.Pixel is (double x, double y) ? Math.Max(extent.X.Spacing / x, extent.Y!.Spacing / y) : 1;
        Count = pixels < FewestPixels ? 1 : (int)Math.Min(Math.Ceiling(pixels - SparePixel), Basin.MostSubgrid);
        bedZones = [.. bed?.Zones ?? [], .. outline is null ? [] : new[] { outline }];
        manningZones = manning?.Zones ?? [];

        // The case as run must give the same ground again.
        if (bedZones.Length + manningZones.Length > 0)
            domain.Keep(Key, new TextNode(Automatic));
        else if (Count > 1 && !domain.Has(Key))
            domain.Keep(Key, new NumberNode(Count));
    }

    /// <summary>The samples across a cell that no border crosses.</summary>
    public int Count { get; }

    public Borders? BedBorders(Grid x, Grid y) =>
        bedZones.Length == 0 ? null : new(x, y, Lines(bedZones)) { Fewest = ForTheBed, IsOverPixels = hasPixels };

    public Borders? ManningBorders(Grid x, Grid y) =>
        manningZones.Length == 0 ? null : new(x, y, Lines(manningZones)) { Fewest = ForRoughness };

    private IEnumerable<Segment> Lines(Areas[] zones) =>
        zones.SelectMany(zone => zone.Rings).SelectMany(ring => Segment.Along(Array.ConvertAll(ring, frame.ToPlane)));
}
