using Eagre.Domains;

namespace Eagre;

/// <summary>Where the water flows in two dimensions: a rectangle of cells, a bed and four sides. By default it is flat and frictionless, within walls.</summary>
/// <param name="X">The cells from west to east.</param>
/// <param name="Y">The cells from south to north. They need not be square.</param>
public sealed record Basin(Grid X, Grid Y)
{
    /// <summary>The bed's height at x and y, positive up; null for a flat bed at 0. It may have kinks, steps and thin banks.</summary>
    public Func<double, double, double>? Bed { get; init; }

    /// <summary>Values of x or y along which the bed may have a bank far thinner than a cell. Elsewhere it is searched by sampling.</summary>
    public IReadOnlyList<double> BedBreaks { get; init; } = [];

    /// <summary>
    /// The samples of the bed across each cell, from 1 to 64. With more than 1, a thin bank holds wherever it runs. Under <c>sv</c>, a cell
    /// then also holds its true volume and a face has its true opening.
    /// </summary>
    public int Subgrid { get; init; } = 1;

    /// <summary>
    /// Whether a place belongs to the basin; null if all do. No field is read where it does not. A cell whose centre is outside is a wall;
    /// but with a <see cref="Subgrid"/>, <c>sv</c> keeps the part of any cell that is inside, and other models a cell that is mostly inside.
    /// </summary>
    public Func<double, double, bool>? Outline { get; init; }

    /// <summary>Manning's n at x and y, in units of time over length^(1/3); null for no friction.</summary>
    public Func<double, double, double>? Manning { get; init; }

    /// <summary>What happens at the least x.</summary>
    public Boundary West { get; init; } = Boundary.Wall;

    /// <summary>What happens at the greatest x.</summary>
    public Boundary East { get; init; } = Boundary.Wall;

    /// <summary>What happens at the least y.</summary>
    public Boundary South { get; init; } = Boundary.Wall;

    /// <summary>What happens at the greatest y.</summary>
    public Boundary North { get; init; } = Boundary.Wall;

    /// <summary>The depth of rain that falls on the whole basin in a unit of time, at time t; null for none.</summary>
    public Func<double, double>? Rain { get; init; }

    /// <summary>The depth that soaks away or evaporates in a unit of time, at x and y; null for none. It takes only water that is there.</summary>
    public Func<double, double, double>? Loss { get; init; }

    /// <summary>The places where water is poured in or pumped out.</summary>
    public IReadOnlyList<BasinInflow> Inflows { get; init; } = [];

    /// <summary>The number of cells.</summary>
    public long Cells => (long)X.Cells * Y.Cells;

    internal const int MostSubgrid = 64;

    /// <summary>The level of a place outside the outline.</summary>
    internal const double Outside = double.PositiveInfinity;

    /// <summary>Those of the bed's zones and of the outline, if the cells that they cross are to be sampled as finely as they need.</summary>
    internal Borders? BedBorders { get; init; }

    /// <summary>As <see cref="BedBorders"/>, for the zones of Manning's n.</summary>
    internal Borders? ManningBorders { get; init; }

    /// <summary>Whether the bed is NaN where it has no data. The <see cref="Outline"/> then leaves those places out too.</summary>
    internal bool MayLackData { get; init; }

    /// <summary>If the bed may lack data, the outline as it was drawn.</summary>
    internal Func<double, double, bool>? DrawnOutline { get; init; }

    /// <summary>Told where one rank of several is about to read the fields, so that a terrain need not be held elsewhere.</summary>
    internal Action<Area[]>? Focus { get; init; }

    /// <summary>Whether the bed was given as one number.</summary>
    internal bool HasOneLevel { get; init; }

    /// <summary>Whether it has been given no ground but a level.</summary>
    internal bool IsLevel => (Bed is null || HasOneLevel) && Outline is null && !HasFineGround;

    /// <summary>Whether any cell may have more than one sample.</summary>
    internal bool HasFineGround => Subgrid > 1 || BedBorders is not null || ManningBorders is not null;

    /// <summary>The count of samples that judges the memory: zones need about as much as a small one.</summary>
    internal int SubgridForMemory => HasFineGround ? Math.Max(Subgrid, 2) : 1;

    /// <summary>Whether rain falls on cells that may have several samples of the bed.</summary>
    internal bool HasRainOnFineBed => Rain is not null && (Subgrid > 1 || BedBorders is not null);

    internal bool HasSources => Rain is not null || Loss is not null || Inflows.Count > 0;

    internal double CellArea => X.Spacing * Y.Spacing;

    /// <summary>The least width of a cell.</summary>
    internal double CellSize => Math.Min(X.Spacing, Y.Spacing);

    internal Grid Along(int axis) => axis == Axis.X ? X : Y;

    internal bool IsPeriodic(int axis) => (axis == Axis.X ? West : South) is PeriodicEnd;

    internal (double X, double Y) Centre(int cell) => (X.Centre(cell % X.Cells), Y.Centre(cell / X.Cells));

    internal int NearestCell(Site site) => Math.Clamp(site.Row, 0, Y.Cells - 1) * X.Cells + Math.Clamp(site.Column, 0, X.Cells - 1);

    /// <summary>The place at shares of the way across a cell.</summary>
    internal Xy PlaceIn(int cell, Xy share) =>
        new(X.Left + (cell % X.Cells + share.X) * X.Spacing, Y.Left + (cell / X.Cells + share.Y) * Y.Spacing);

    /// <summary>The inverse of <see cref="PlaceIn"/>.</summary>
    internal Xy ShareIn(int cell, Xy place) =>
        new((place.X - X.Left) / X.Spacing - cell % X.Cells, (place.Y - Y.Left) / Y.Spacing - cell / X.Cells);

    /// <summary>Whether a place lies between the sides.</summary>
    internal bool Holds(Xy place) => place.X >= X.Left && place.X <= X.Right && place.Y >= Y.Left && place.Y <= Y.Right;

    internal bool IsInside(Xy place) => Outline?.Invoke(place.X, place.Y) != false;

    internal bool IsOutlined(int cell) => IsInside(Centre(cell));

    /// <summary>The bed; or <see cref="Outside"/>; or NaN where it has no data.</summary>
    internal double LevelAt(Xy place)
    {
        if ((MayLackData ? DrawnOutline : Outline)?.Invoke(place.X, place.Y) == false)
            return Outside;
        double level = Bed?.Invoke(place.X, place.Y) ?? 0;
        return MayLackData && double.IsNaN(level) ? level : Finite(level, place, "bed");
    }

    /// <summary>The number of the cell that holds a place, row by row; or refuses the place.</summary>
    internal int CellAt((double X, double Y) place, string setting, string what)
    {
        Require.That(Holds(place), setting,
            $"{what} at [{place.X}, {place.Y}] is outside the basin. Put x between {X.Left} and {X.Right}, and y between {Y.Left} and {Y.Right}.");
        return Y.CellAt(place.Y) * X.Cells + X.CellAt(place.X);
    }

    internal double LossAt(Domains.Xy place) => Evaluate(Loss!, place, "loss") is >= 0 and double rate
        ? rate
        : throw new SetupException("loss", Invariant($"the loss is negative at {(Domains.Spot)(place.X, place.Y)}, but must be 0 or more."));

    internal static double Evaluate(Func<double, double, double> field, (double X, double Y) place, string setting) =>
        Finite(field(place.X, place.Y), place, setting);

    private static double Finite(double value, (double X, double Y) place, string setting) => double.IsFinite(value)
        ? value
        : throw new SetupException(setting, Invariant($"{setting} is {value} at {(Spot)place}. Make it a finite number in the whole basin."));
}

/// <summary>Water that is poured into a basin, or pumped out of it. It brings no momentum.</summary>
/// <param name="Line">One point, or the points of a line along which the flow is spread evenly.</param>
/// <param name="Flow">The volume in a unit of time, at time t. A negative flow takes only the water that is there.</param>
public sealed record BasinInflow(IReadOnlyList<(double X, double Y)> Line, Func<double, double> Flow);
