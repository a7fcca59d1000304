using Eagre.Files.Geography;

namespace Eagre.Files.Cases;

/// <summary>The cells of a case, in its files' coordinates: along x, and in a basin along y too.</summary>
internal sealed record Extent(Grid X, Grid? Y = null)
{
    public Crs? Crs { get; init; }

    /// <summary>Whether the user has said that there is no coordinate system.</summary>
    public bool IsLocal { get; init; }

    public Frame Frame { get; init; } = Frame.Plain;

    /// <summary>The greatest share by which a length on the plane is off.</summary>
    public double Distortion { get; private init; }

    public Box Box => new(X.Left, X.Right, Y?.Left ?? 0, Y?.Right ?? 0);

    public bool IsBasin => Y is not null;

    public long Cells => (long)X.Cells * (Y?.Cells ?? 1);

    public string Name => IsBasin ? "basin" : "channel";

    public static Extent OfChannel(Section domain)
    {
        domain.Refuse("only a basin has this key. Remove it, or give y too.", "crs", "outline", "subgrid");
        if ((domain.Peek("cells") ?? domain.Peek("cell-size")) is ListNode)
            throw domain.Fault(domain.Has("cells") ? "cells" : "cell-size", $"a channel takes one number here. For a basin, give y too.");
        double[] x = domain.Numbers("x", 2);
        int cells = domain.OneOf("cells", "cell-size") == "cell-size" ? Count(domain, x, domain.Number("cell-size"), 1) : domain.Integer("cells");
        return new(Between(domain, "x", x, cells));
    }

    /// <summary>What the keys leave out comes from the files of the bed: the bounds of them all, and the cells of the finest raster.</summary>
    public static Extent OfBasin(Section domain, GroundFiles files)
    {
        ReadCrs(domain, files.Inputs);
        GroundFile[] beds = [.. files.Survey(domain, "bed")];
        Array.ForEach(beds, bed => bed.Agree());
        Crs? crs = files.Inputs.IsLocal ? null : files.Inputs.Crs;
        Box? all = beds.Length == 0 ? null : beds.Select(bed => bed.Bounds).Aggregate((one, other) => one.With(other));
        double[] x = domain.Numbers("x", 2, all is Box box ? [box.West, box.East] : null), y = domain.Numbers("y", 2, all is Box same ? [same.South, same.North] : null);

        (Frame frame, double distortion) = FrameOf(domain, crs, new(x[0], x[1], y[0], y[1]), files.Inputs.Unit);
        Rasters.Raster? finest = beds.Select(bed => bed.Raster).OfType<Rasters.Raster>().MinBy(raster => Math.Abs(raster.X.Step * raster.Y.Step));
        (int columns, int rows) = Counts(domain, x, y, frame, finest);
        return new(Between(domain, "x", x, columns), Between(domain, "y", y, rows))
        {
            Crs = crs,
            Frame = frame,
            Distortion = distortion,
            IsLocal = files.Inputs.IsLocal,
        };
    }

    private static void ReadCrs(Section domain, Inputs inputs)
    {
        const string Cure = "Write it like \"EPSG:27700\", as well-known text, or as \"local\".";
        inputs.IsLocal = domain.Has("crs") && domain.Text("crs") == "local";
        if (!domain.Has("crs") || inputs.IsLocal)
            return;
        Crs crs = Crs.Parse(domain.Text("crs")) ?? throw domain.Fault("crs", $"this names no coordinate system. {Cure}");
        if (crs.Problem is not null)
            throw domain.Fault("crs", $"{crs.Problem}. {Cure}");
        inputs.Agree(domain, crs, "domain.crs");
    }

    private static (Frame Frame, double Distortion) FrameOf(Section domain, Crs? crs, Box box, double? unit)
    {
        double farthest = double.MaxMagnitude(box.South, box.North);
        if (crs?.IsGeographic == true && Math.Abs(farthest * crs.Unit) > 90)
            throw domain.Fault("y",
                $"the terrain is in degrees, and {farthest} is no latitude. Give longitudes for x and latitudes for y.");
        var frame = Frame.For(crs, box, unit);
        double distortion = frame.Distortion(crs, box, unit);
        if (distortion <= Frame.MostDistortion)
            return (frame, distortion);
        if (double.IsNaN(distortion))
            throw domain.Fault("y",
                $"the domain has {box}, part of which is no place on the Earth in {crs}. Check x, y and the coordinate system.");

        string cause = crs!.IsGeographic
            ? "this region is too large for a flat map"
            : $"{crs} distorts this region too much";
        string narrow = crs.IsGeographic ? "Narrow y" : "Narrow the domain";
        (double longitude, double latitude) = new Projection(crs).Inverse(box.MiddleX, box.MiddleY);
        string fitting = Invariant($"+proj=sterea +lat_0={latitude:0.#} +lon_0={longitude:0.#} +datum=WGS84");
        string error = Invariant($"lengths in it would be off by {Math.Min(100 * distortion, 1e4):0.#} %");
        string cure = $"{narrow}, or project the terrain with gdalwarp -t_srs \"{fitting}\"";
        throw domain.Fault("y", $"{cause}: {error}, and the limit is {100 * Frame.MostDistortion} %. {cure}.");
    }

    private static (int Columns, int Rows) Counts(Section domain, double[] x, double[] y, Frame frame, Rasters.Raster? finest)
    {
        string? given = domain.OneOf("cells", "cell-size");
        if (given == "cell-size")
        {
            double[] sizes = domain.Peek("cell-size") is ListNode ? domain.Numbers("cell-size", 2) : [domain.Number("cell-size")];
            if (frame.ScaleY > 1e4 && sizes[0] is > 0 and < 0.2)
                throw domain.Fault("cell-size", $"a cell's size is a length, even on terrain in degrees. For {sizes[0]} degrees, give about {sizes[0] * frame.ScaleY:G3}.");
            return (Count(domain, x, sizes[0], frame.ScaleX), Count(domain, y, sizes[^1], frame.ScaleY));
        }
        if (given is null && finest is not null)
        {
            double Own(double[] ends, Rasters.Run run) => Math.Clamp(Math.Round(Math.Abs((ends[1] - ends[0]) / run.Step)), 1, Grid.MaxCells);
            double[] own = domain.Numbers("cells", 2, [Own(x, finest.X), Own(y, finest.Y)]);
            return ((int)own[0], (int)own[1]);
        }
        if (domain.Peek("cells") is not ListNode { Items.Count: 2 })
            throw domain.Fault("cells", $"a basin needs the cells along x and along y, like [200, 100]. Give those, or a cell-size.");
        double[] counts = domain.Numbers("cells", 2);
        return (domain.Integer("cells", counts[0]), domain.Integer("cells", counts[1]));
    }

    private static int Count(Section domain, double[] ends, double size, double scale)
    {
        double cells = Math.Round(scale * Math.Abs(ends[1] - ends[0]) / domain.AsPositive("cell-size", size), MidpointRounding.AwayFromZero);
        return ends[0] < ends[1] && cells is < 1 or > Grid.MaxCells
            ? throw domain.Fault("cell-size", $"this makes {cells:G6} cells. Give a size that makes from 1 to {Grid.MaxCells}.")
            : (int)cells;
    }

    private static Grid Between(Section domain, string axis, double[] ends, int cells)
    {
        try
        {
            return Grid.Between(ends[0], ends[1], cells);
        }
        catch (SetupException e)
        {
            throw domain.Fault(axis, $"{e.Message.Replace("x = 0", axis + " = 0", StringComparison.Ordinal)}");
        }
    }
}
