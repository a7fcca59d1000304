using Eagre.Files.Geography;
using Eagre.Files.Rasters;
using Eagre.Files.Tables;

namespace Eagre.Files.Cases;

/// <summary>A raster or scattered points, with the keys beside its name.</summary>
internal sealed class GroundFile
{
    private readonly Section keys;
    private readonly Inputs inputs;
    private readonly Scatter? points;
    private readonly double[]? missing;
    private readonly double scale, offset, longestEdge;
    private readonly Heights? heights;
    private bool hasAgreed;

    public GroundFile(Section keys, Inputs inputs)
    {
        (this.keys, this.inputs, Path) = (keys, inputs, inputs.Find(keys));
        if (Shapes.Is(Path))
            throw keys.Fault("file", $"this file holds shapes, not values. Name it in a zone: {{ value = 0, zones = [{{ file = …, value = 1 }}] }}.");
        Raster = RasterFile.Open(Path, keys.Has("variable") ? keys.Text("variable") : null, keys.Has("band") ? keys.Integer("band") : 1);
        if (keys.Has("spacing"))
            Raster = Placed(Raster);
        else if (Raster is { IsPlaced: false })
            inputs.Warn(keys, $"this file does not say where it lies, so its cells are taken to be 1 wide, from [0, 0]. Add its origin and spacing.");
        if (Raster is null)
        {
            points = Scatter.Read(Path, TableKeys.Options(keys, 3));
            Raster = keys.Has("longest-edge") ? null : points.AsRaster();
        }
        Bounds = Raster?.Bounds ?? Box.Around(points!.X, points.Y);
        Crs = Raster is null ? Crs.Beside(Path) : Raster.Crs ?? ByLabels(Raster);
        heights = Raster?.Heights ?? (Crs ?? inputs.Crs)?.Heights;
        longestEdge = Raster is null && keys.Has("longest-edge") ? keys.Positive("longest-edge") : double.PositiveInfinity;
        (missing, scale, offset) = (keys.Has("missing") ? keys.Numbers("missing") : null, keys.Number("scale", UsualScale()), keys.Number("offset"));
    }

    public string Path { get; }

    public Raster? Raster { get; }

    public Box Bounds { get; }

    public Crs? Crs { get; }

    // Only a level or a depth has a unit that the file would name.
    private bool HoldsLengths => ((string[])["bed", "surface", "depth", "uplift"]).Any(keys.IsUnder);

    /// <summary>Holds the file's coordinate system to the case's.</summary>
    public void Agree()
    {
        if (!hasAgreed)
            inputs.Agree(keys, Crs, Path);
        hasAgreed = true;
    }

    /// <summary>The values under a domain, which the file must meet.</summary>
    public Field Read(Extent extent)
    {
        Agree();
        (Box domain, bool isBed) = (extent.Box, keys.IsUnder("bed"));
        double circle = extent.Crs is { IsGeographic: true } globe ? 360 / globe.Unit : 0;
        bool mayCrossSeam = circle > 0 && !Bounds.Grown(1e-9 * circle, circle).Holds(domain);
        Raster? raster = mayCrossSeam && Raster is not null ? Seam.Closed(Raster, circle) : Raster;
        Box bounds = raster?.Bounds ?? Bounds;
        double turn = Array.Find([0, -circle, circle], shift => bounds.Moved(shift).Overlaps(domain));
        if (!bounds.Moved(turn).Meets(domain))
            throw keys.Fault("file", $"this file misses the domain. It has {Bounds}, and the domain has {domain}. {Bounds.WhyItMisses(domain)}Correct x and y under [domain], or the file.");

        var digest = new Digest();
        (Func<double, double, double> stored, long places, string what) = raster is null
            ? FromPoints(extent, digest)
            : FromRaster(raster, domain, turn, digest);
        (double factor, double datum) = (scale * (Raster?.Scale ?? 1), offset + scale * (Raster?.Offset ?? 0));
        (double least, double most, long gaps) = (digest.Least, digest.Most, places - digest.Count);
        (least, most) = (Math.Min(factor * least, factor * most) + datum, Math.Max(factor * least, factor * most) + datum);
        if (isBed && extent is { Crs: null, IsLocal: false } && Bounds.CouldBeDegrees)
            QuestionLengths(most - least);
        if (isBed && factor > 0 && least + most > 0 && what.Contains("\"depth", StringComparison.OrdinalIgnoreCase))
            inputs.Warn(keys, $"these values look like depths, but a bed's level is positive up. Add scale = -1.");
        if (isBed && heights?.IsDownwards == true && !keys.Has("scale") && least > 0)
            inputs.Warn(keys,
                $"the file calls its values depths, but all are negative, which makes the whole bed dry land. If they are levels, add scale = {-scale:G6}.");
        if (HoldsLengths && points is not null)
            UnitAdvice.GiveForLevels(keys, inputs, points);

        string remarks = (gaps > 0 ? Invariant($"; {gaps} with no data") : "") + (Crs is null ? "" : $"; in {Crs}") + (turn == 0 ? "" : Invariant($"; moved by {turn} degrees"))
            + (scale != 1 && !keys.Has("scale") ? Invariant($"; scaled by {scale:G6}, by the file's own units") : "");
        inputs.Note(keys, digest.Checksum, Invariant($"{what}, {Bounds}; values from {least:G6} to {most:G6}{remarks}"));
        return new((x, y) => factor * stored(x - turn, y) + datum)
        {
            Cover = Raster is null ? null : bounds.Moved(turn),
            Pixel = Raster is null ? null : (Math.Abs(Raster.X.Step), Math.Abs(Raster.Y.Step)),
            Files = [Path],
        };
    }

    // One rank of several holds only the values under its own blocks.
    private (Func<double, double, double>, long, string) FromRaster(Raster raster, Box domain, double turn, Digest digest)
    {
        Pixels pixels = raster.Open(domain.Moved(-turn), missing ?? []);
        pixels.Survey(digest.Add, keep: !inputs.IsShared);
        Question(digest);
        inputs.Focusing += boxes => pixels.Focus(boxes.Select(box => box.Moved(-turn)));
        string what = Invariant($"{Raster!.Format}, {Raster.X.Count} by {Raster.Y.Count} cells of {Math.Abs(Raster.X.Step):G6} by {Math.Abs(Raster.Y.Step):G6}");
        return (pixels.At, (long)pixels.X.Count * pixels.Y.Count, what);
    }

    private (Func<double, double, double>, long, string) FromPoints(Extent extent, Digest digest)
    {
        foreach (double code in missing ?? [])
            Samples.Blank(points!.Values, code);
        foreach ((int number, double value) in points!.Values.Index().Where(each => !double.IsNaN(each.Item)))
            digest.Add(number, value);
        Question(digest);
        if (digest.Count < 3)
            throw keys.Fault("file", $"fewer than three of these points have a value. Check the columns.");
        var facets = new Facets(points, (extent.Frame.ScaleX, extent.Frame.ScaleY), longestEdge);
        return (facets.At, points.Values.Length, Invariant($"{points.X.Length} scattered points of {points.Names}"));
    }

    // A code for no data that the file has not declared.
    private void Question(Digest digest)
    {
        if (missing is null && Raster?.Scale is null or 1 && digest.Code is double found && Math.Abs(found) > 900)
            throw TableReader.Questioned(Path, "it", found);
    }

    // Degrees that the file has not declared make ground far too steep, or a speck of fine cells far from the origin.
    private void QuestionLengths(double relief)
    {
        const string Cure = "Add crs = \"EPSG:4326\" under [domain]; or crs = \"local\" if these are lengths.";
        (double step, double size) = (Math.Abs(Raster?.X.Step ?? 0), Math.Max(Bounds.Width, Bounds.Height));
        bool isFarSpeck = step < 0.01 && double.Hypot(Bounds.West, Bounds.South) > 10 * size;
        if (step < 0.2 && relief > 10 * (isFarSpeck ? size : Math.Max(size, 0.5)))
            throw keys.Fault("file", $"this looks like degrees, with {Bounds} and a relief of {relief:G4}. {Cure}");
        if (isFarSpeck || (step < 0.01 && relief > size) || (Raster is not null && relief > 10 * Math.Max(size, 0.5)))
            inputs.Warn(keys, $"this may be in degrees, with {Bounds} and a relief of {relief:G4}, but is taken as lengths. {Cure}");
    }

    private Raster Placed(Raster? raster)
    {
        (double[] origin, double[] spacing) = (keys.Numbers("origin", 2), keys.Peek("spacing") is ListNode ? keys.Numbers("spacing", 2) : [keys.Number("spacing")]);
        if (spacing.Contains(0))
            throw keys.Fault("spacing", $"a cell cannot have no size. Give the distance between two values.");
        if (raster is { IsPlaced: true })
            throw keys.Fault("spacing", $"this file says itself where it lies. Remove spacing and origin.");
        return raster is null
            ? TextGrid.OpenMatrix(Path, (origin[0], origin[1]), (spacing[0], spacing[^1]))
            : (raster with { X = new(origin[0], spacing[0], raster.X.Count), Y = new(origin[1], spacing[^1], raster.Y.Count) }).Checked();
    }

    // Cells that are wide enough to be lengths are taken for them, as GDAL takes them.
    private Crs? ByLabels(Raster raster)
    {
        if (!raster.IsLabelledDegrees || Math.Abs(raster.X.Step) >= 0.2 || inputs.Crs is not null || inputs.IsLocal
            || !keys.IsUnder("bed"))
            return null;
        inputs.Warn(keys,
            $"this is taken to be in degrees, but GDAL calls the axes so in any file with no coordinate system. Add crs = \"EPSG:4326\" under [domain]; or crs = \"local\" if these are lengths.");
        return Crs.Wgs84;
    }

    private double UsualScale()
    {
        if (!HoldsLengths)
            return 1;
        if (!keys.Has("scale") && heights?.Unit is null && inputs.Unit is double unit)
            QuestionUnit(unit);
        double ratio = heights?.Unit / inputs.Unit ?? 1;
        return (Math.Abs(ratio - 1) < 1e-4 ? 1 : ratio) * (heights?.IsDownwards == true && keys.IsUnder("bed") ? -1 : 1);
    }

    // Levels with no known unit are in the case's, which is in doubt if x and y are in feet and the case is not.
    private void QuestionUnit(double unit)
    {
        const string Doubt = "its x and y are in feet, and it does not name the unit of its levels";
        const string Cure = "Add scale = 0.3048 if they are in feet too, or scale = 1 for metres.";
        bool isInFeet = keys.IsUnder("bed") && unit == 1
            && (Crs ?? inputs.Crs) is { IsGeographic: false, Unit: > 0.3 and < 0.31 };
        if (isInFeet && Crs?.Datum is not null)
            throw keys.Fault("file", $"{Doubt}. {Cure}");
        if (isInFeet)
            inputs.Warn(keys, $"{Doubt}, so they are taken for metres. {Cure}");
        else if (heights is { Name.Length: > 0 })
            inputs.Warn(keys,
                $"the unit of its values, {Words.Quote(heights.Name)}, is not known, so they are taken to be in the case's. Add the scale that converts them, or scale = 1.");
    }
}
