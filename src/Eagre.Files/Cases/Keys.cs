using static Eagre.Files.Cases.Form;

namespace Eagre.Files.Cases;

/// <summary>Every key that a case may have, declared once. A table comes after the tables that it holds.</summary>
internal static class Keys
{
    private static readonly Form NameOrNumber = Either(Form.Text, Whole(1, 1e6));

    private static readonly Key[] AnyTable =
    [
        new("missing", new ListForm(Number), "The values that stand for no data, like `[-9999, 99]`; `[]` if Eagre asks about one that is real."),
        new("sheet", NameOrNumber, "A workbook's sheet, if several hold numbers."),
        new("decimal", Choice(".", ","), "The decimal mark, if Eagre asks whether 1,234 is near one or near a thousand."),
    ];

    public static readonly Key[] Data =
    [
        new("points", new ListForm(Pair(Number), Fewest: 1), "Pairs of numbers, in place of a file."),
        new("file", Form.Text, "The table's path, from the case's folder."),
        new("columns", Pair(NameOrNumber), "Two names, with or without their units, or numbers from 1."),
        new("where", new OpenForm(Either(Form.Text, Number)), "Picks rows by their cells, as in `{ station = \"A\" }`."),
        new("spacing", Positive, "For a file of values alone, in one column or one row: the distance or the time between them. The first is at 0."),
        new("scale", Pair(Number), "A factor for each column: `[1, 0.01]` turns centimetres into metres. Units in a header are never converted.",
            new double[] { 1, 1 }),
        new("offset", Pair(Number), "Added to each column after the scaling.", new double[] { 0, 0 }),
        new("dates", Choice("day-first", "month-first"), "The order in dates, if Eagre asks about 01/02/2024."),
        .. AnyTable,
    ];

    private static readonly Form Function = new NamedForm("function", Either(Number, Form.Text, new TableForm(Data, "points", "file")));

    private static readonly Form Point = Pair(Number), Place = Either(Number, Point);
    private static readonly Form Points = new NamedForm("points", Either(new ListForm(Point), new TableForm(Data, "points", "file")));

    public static readonly Key[] Terrain =
    [
        new("file", Form.Text, "A raster, or a table of scattered points."),
        new("variable", Form.Text, "NetCDF: the variable, if several are grids."),
        new("band", Whole(1, 1000), "GeoTIFF: the band.", 1),
        new("scale", Number, "A factor, after the file's own: −1 turns depths into levels. By default it converts a unit that the file names."),
        new("offset", Number, "Added after the scaling, as for another datum.", 0),
        new("origin", Point, "For a bare matrix or a raster with no place: the first cell's outer corner.", new double[] { 0, 0 }),
        new("spacing", Either(Number, Point), "For the same: the cells' size. Rows go north, or south if the size along y is negative."),
        new("columns", new ListForm(NameOrNumber, 3, 3), "Points: the names or numbers of x, y and the value."),
        new("longest-edge", Positive, "Points: a triangle with a longer edge has no data. That keeps them out of bays."),
        .. AnyTable,
    ];

    public static readonly Key[] Area =
    [
        new("polygon", Points, "Its corners."),
        new("file", Form.Text, "In place of `polygon`: a shapefile or GeoJSON file of polygons, or a table of one's corners."),
    ];

    public static readonly Key[] Zone =
    [
        .. Area,
        new("value", Either(Number, Form.Text), "A number or a formula, for the field inside."),
        new("add", Either(Number, Form.Text), "In place of `value`: added to the field inside, as for a building."),
        new("attribute", Form.Text, "In place of `value`: the attribute that holds each polygon's own."),
    ];

    public static readonly Key[] Zoned =
    [
        new("value", Either(Number, Form.Text, Table(Terrain)), "In place of `file`: the field outside the zones."),
        new("zones", new ListForm(new TableForm(Zone, "polygon", "file")), "Polygons with values of their own, the later on top."),
    ];

    public static readonly Key[] Layer = [.. Terrain, .. Zoned];

    private static readonly Form OneLayer = new NamedForm("layer", Either(Function, new TableForm(Layer, "file", "value")));
    private static readonly Form Field = new NamedForm("field", Either(OneLayer, new ListForm(OneLayer, Fewest: 1)));

    public static readonly Key[] Model =
    [
        new("name", Choice([.. ModelReader.Models.Keys]), "The model.") { IsRequired = true },
        new("gravity", Positive, "The acceleration of gravity. For a gas it serves only as `g` in formulas.", 9.81),
        new("epsilon", NotNegative, "`rsv`, `euler`, `leray`: the strength of the regularisation."),
        new("beta", NotNegative, "`isgn`: the weight of the improvement.", 2.0 / 15),
        new("beta1", Number, "`gsgn`: β₁, above −2/3."),
        new("beta2", NotNegative, "`gsgn`: β₂. Over a bed it is at most β₁ + 2/3."),
        new("gamma", new NumberForm(Least: 1), "`euler`: the exponent of the pressure law.", 1.4),
        new("kappa", Positive, "`euler`: the factor of the pressure law.", 1),
        new("alpha", Positive, "`igr`: the square of a front's length."),
        new("form", Choice("velocity", "momentum"), "`leray`: which equation is regularised.", "velocity"),
        new("depth", Positive, "`leray`: the reference depth.", 1),
        new("viscosity", NotNegative, "`viscous`: the kinematic viscosity."),
        new("breaking", Flag, "Dispersive models: whether steep waves break. By default, only those of `coastal` do."),
    ];

    public static readonly Key[] Domain =
    [
        new("x", Pair(Number), "The two ends, or a basin's west and east. Fields live at the cells' centres."),
        new("y", Pair(Number), "The south and the north. It makes the case a basin, as a raster for the bed does. `x`, `y` and the cells default to the raster's."),
        new("cells", Either(Whole(1, Grid.MaxCells), Pair(Whole(1, Grid.MaxCells))),
            "The number of equal cells; in a basin, a pair. Give the shortest wave of interest 16 in a dispersive model, and 30 or more in the others."),
        new("cell-size", Either(Positive, Pair(Positive)), "In place of `cells`; in a basin, also a pair. The count is rounded, and the size then fits the extent."),
        new("bed", Field, "A field: the bed's level, positive up. Kinks, steps and thin banks need no smoothing.", 0),
        new("manning", Field, "A field: Manning's n.", 0),
        new("subgrid", Either(Whole(1, Basin.MostSubgrid), Choice(Sampling.Automatic)), "In a basin: the samples of the ground across each cell. By default, or with `\"auto\"`, as many as its finest raster has, and more where a zone or the outline needs them. With 1, a cell takes the level at its centre."),
        new("crs", Form.Text, "A basin's coordinate system, like `\"EPSG:27700\"`, or `\"local\"` for none. By default, the bed's."),
        new("outline", Either(new ListForm(Point), new TableForm(Area, "polygon", "file")), "In a basin: polygons, which the water stays inside."),
    ];

    public static readonly Key[] Waves =
    [
        new("amplitude", NotNegative, "Regular waves: half their height."),
        new("period", Positive, "Their period, or a sea's peak period.") { IsRequired = true },
        new("spectrum", Choice("jonswap"), "Makes the waves a random sea."),
        new("height", NotNegative, "A sea's significant height."),
        new("seed", Whole(int.MinValue, int.MaxValue), "Chooses a sea's phases.", 1),
        new("gamma", new NumberForm(Least: 1), "A sea's peak enhancement.", 3.3),
        new("direction", Number, "In a basin: where they travel, in degrees anticlockwise from +x. By default, straight in."),
        new("spread", new NumberForm(0, Most: 60), "In a basin: the standard deviation of a sea's directions, in degrees.", 0),
    ];

    public static readonly Key[] End =
    [
        new("flow", Function, "A series: the flow inwards. It is hu at a channel's end, and the whole flow over a basin's side, which shares it out by conveyance."),
        new("discharge", Function, "A series: the flow for each unit of width, positive towards +x or +y."),
        new("depth", Function,
            "A series, beside `flow` or `discharge`: the depth of a supercritical inflow. While that is subcritical or drowned, it has no effect."),
        new("surface", Function,
            "A series: the level. Where it is too low to control the flow, the water falls freely. Beside `waves` it is the mean level, such as a tide."),
        new("waves", Either(Table(Waves), Function), "Regular waves, a sea, or a series: the incoming wave's height above the still surface."),
        new("normal-depth", Positive, "The water leaves as uniform flow would down this slope. It needs `manning`."),
        new("rating", Function, "The level against the outflow: points or a table with the flow first, or a formula of `q`. No water enters."),
    ];

    public static readonly Key[] Span =
    [
        new("between", Pair(Number), "The stretch's ends: two values of y on the west or the east, and of x on the south or the north.") { IsRequired = true },
        new("type", Choice("open", "outfall", "wall"), "In place of a key of an end."),
    ];

    public static readonly Key[] Stretch = [.. Span, .. End];

    private static readonly Form AnyEnd = new NamedForm("end", Either(Choice("wall", "open", "periodic", "outfall"), Table(End)));
    private static readonly Form AnySide = new NamedForm("side", Either(AnyEnd, Table(Stretch), Repeated(Stretch)));

    public static readonly Key[] Boundary =
    [
        new("left", AnyEnd, "A channel's end at the least x.", "wall"),
        new("right", AnyEnd, "Its other end.", "wall"),
        new("west", AnySide, "A basin's side at the least x.", "wall"),
        new("east", AnySide, "At the greatest x.", "wall"),
        new("south", AnySide, "At the least y.", "wall"),
        new("north", AnySide, "At the greatest y.", "wall"),
    ];

    private static readonly Key StartsAt = new("at", Number, "The position at the start.", 0);
    private static readonly Key Heading = new("direction", Either(Choice("right", "left"), Whole(1, 1), Whole(-1, -1)), "The way that it travels.", "right");

    public static readonly Key[] Solitary =
    [
        new("amplitude", Number, "The crest's height; negative for a trough.") { IsRequired = true },
        new("at", Place, "The crest's position; in a basin, a point [x, y] of the crest.") { IsRequired = true },
        new("direction", Either(Choice("right", "left"), Number), "The way that it travels; in a basin, also degrees anticlockwise from +x.", "right"),
    ];

    public static readonly Key[] Periodic =
    [
        new("depth", Positive, "The mean depth.", 1),
        new("amplitude", Positive, "Half the height.") { IsRequired = true },
        new("wavelength", Positive, "By default, the channel's length."),
        new("period", Positive, "In place of `wavelength`."),
        StartsAt,
        Heading,
        new("peaks", Choice("crests", "troughs"), "Which are the narrow ones. By default, those of small smooth waves."),
    ];

    public static readonly Key[] Front =
    [
        new("left", Positive, "The depth on the left.") { IsRequired = true },
        new("right", Positive, "The depth on the right.") { IsRequired = true },
        new("velocity", Number, "The velocity of the water ahead.", 0),
        StartsAt,
    ];

    public static readonly Key[] Riemann =
    [
        new("left", NotNegative, "The depth on the left, which may be 0.") { IsRequired = true },
        new("right", NotNegative, "The depth on the right, which may be 0.") { IsRequired = true },
        new("left-velocity", Number, "The velocity on the left.", 0),
        new("right-velocity", Number, "The velocity on the right.", 0),
        StartsAt,
    ];

    public static readonly Key[] Initial =
    [
        new("depth", Field, "A field."),
        new("surface", Field, "A field, in place of `depth`. Where it is below the bed, the land is dry."),
        new("density", Function, "A field, for a gas."),
        new("velocity", Either(Field, Pair(Field)), "A field: u, positive towards +x. In a basin, a pair of fields [u, v].", 0),
        new("discharge", Either(Field, Pair(Field)), "In place of `velocity`: hu, or [hu, hv]."),
        new("uplift", Field, "A field that is added to both the bed and the surface: a tsunami's source."),
        new("connected-to", Either(new ListForm(Number, Fewest: 1), Points), "Places. Only the water that is joined to one of them is filled."),
        new("solitary", Repeated(Solitary), "Solitary waves to add."),
        new("periodic", Table(Periodic), "A periodic wave of permanent form, in place of the depth and the velocity."),
        new("front", Table(Front), "The singular front of `rsv`, likewise."),
        new("riemann", Table(Riemann), "A jump between two uniform states, likewise."),
    ];

    public static readonly Key[] Rain =
    [
        new("mm-per-hour", Function, "A series: the rain, which falls everywhere.", 0),
        new("loss-mm-per-hour", Field, "A field: what soaks away or evaporates. It takes only water that is there.", 0),
    ];

    public static readonly Key[] Inflow =
    [
        new("at", Place, "The place."),
        new("line", Points, "In a basin, in place of `at`: points, along whose line the flow is spread evenly."),
        new("flow", Function, "A series: the volume in a unit of time; in a channel, for each unit of width. A negative flow pumps out what is there.")
        {
            IsRequired = true,
        },
    ];

    public static readonly Key[] Scheme =
    [
        new("name", Choice("finite-volume", "spectral"), "The scheme.", "finite-volume"),
        new("courant", new NumberForm(0.001, Most: 1), "Finite volumes: the share of a cell that the fastest wave crosses in a step.", 0.9),
        new("staggered", Flag, "`sv` in a basin: whether to take the staggered step. By default it does, unless the bed is one number and there is no `outline` or `subgrid`."),
        new("filter", Choice("erfc-log", "two-thirds"), "Spectral: the first for fronts, and the second for flows that stay smooth.", "erfc-log"),
        new("filter-order", Whole(2, 64), "The order of the Erfc-Log filter.", 8),
        new("tolerance", new NumberForm(1e-14, Most: 1e-3), "Spectral: the error allowed in a step, relative to the depth.", 1e-10),
    ];

    public static readonly Key[] Time =
    [
        new("start", Number, "The time at the start.", 0),
        new("end", Number, "The time at the end.") { IsRequired = true },
    ];

    public static readonly Key[] Section =
    [
        new("at", Either(Number, Points), "A value of x; in a basin, also the points of a line. It moves to the nearest faces of the cells."),
        new("line", Points, "In a basin, the same as `at` with points. The flow counts from the line's left to its right."),
    ];

    public static readonly string[] WaterFields = ["h", "u", "eta", "extra_pressure"], GasFields = ["rho", "u", "p", "extra_pressure"];
    public static readonly string[] BasinFields = ["h", "u", "v", "eta", "extra_pressure"];

    public static readonly Key[] Output =
    [
        new("every", Positive, "The time between snapshots; by default, a hundredth of the run, or what keeps a basin's near 1 GB. The start and the end are always among them."),
        new("times", new ListForm(Number, Most: Limits.Snapshots), "The times of the snapshots, in place of `every`."),
        new("fields", new ListForm(Choice([.. BasinFields.Union(GasFields)])),
            "What the snapshots hold, by their names in `fields.nc`; by default, all."),
        new("gauges", Either(new ListForm(Number, Most: Limits.Gauges), Points), "Places, the very ends and sides included."),
        new("gauge-every", Positive, "The time between readings of gauges and sections; by default, about that in which a wave crosses a cell."),
        new("statistics-from", Number, "Adds the wave statistics from this time to the end."),
        new("arrival-height", NotNegative, "In a basin: the rise above the start that counts as the water's arrival. With 0, water arrives where it first stands.", 0),
        new("section", new ListForm(new TableForm(Section, "at", "line")), "Each `[[output.section]]` adds the flow and the volume through it to `sections.csv`."),
    ];

    public static readonly Key[] Comparison =
    [
        new("at", Place, "The place of a series against t. A gauge is added there."),
        new("time", Number, "In place of `at`: the time of a profile against x. A snapshot is added then."),
        new("line", Points, "In a basin, beside `time`: the profile is against the distance along this line."),
        new("field", Choice("eta", "h", "u", "v"), "What was measured; `eta` is the surface's level on the bed's datum.", "eta"),
        new("label", Form.Text, "The record's name; by default, the file's."),
    ];

    public static readonly Key[] Measured = [.. Data, .. Comparison];

    public static readonly Key[] Root =
    [
        new("model", Table(Model), "The equations.") { IsRequired = true },
        new("domain", Table(Domain), "The channel or the basin.") { IsRequired = true },
        new("boundary", Table(Boundary), "The ends or the sides."),
        new("initial", Table(Initial), "The start.") { IsRequired = true },
        new("scheme", Table(Scheme), "The discretisation."),
        new("time", Table(Time), "The run's span.") { IsRequired = true },
        new("output", Table(Output), "What to record."),
        new("rain", Table(Rain), "Rain and losses."),
        new("inflow", new ListForm(new TableForm(Inflow, "at", "line")), "Places where water is poured in or pumped out."),
        new("measured", new ListForm(new TableForm(Measured, "points", "file")), "Records to draw over the model."),
    ];

    public static bool Has(this Key[] keys, string name) => Array.Exists(keys, key => key.Name == name);

    /// <summary>The section in which a stray key belongs, if any.</summary>
    public static string? HomeOf(string key) =>
        Root.Where(section => section.Form is TableForm table && table.Keys.Has(key)).OrderBy(section => section.Name != "initial").FirstOrDefault()?.Name;
}
