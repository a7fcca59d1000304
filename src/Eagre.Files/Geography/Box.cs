namespace Eagre.Files.Geography;

/// <summary>A rectangle, in the coordinates of a case's files.</summary>
internal readonly record struct Box(double West, double East, double South, double North)
{
    public double Width => East - West;

    public double Height => North - South;

    public double MiddleX => (West + East) / 2;

    public double MiddleY => (South + North) / 2;

    /// <summary>With x and y exchanged.</summary>
    public Box Turned => new(South, North, West, East);

    /// <summary>Whether its numbers could be longitudes and latitudes.</summary>
    public bool CouldBeDegrees => West >= -361 && East <= 361 && South >= -91 && North <= 91;

    public static Box Around(IEnumerable<double> x, IEnumerable<double> y) => new(x.Min(), x.Max(), y.Min(), y.Max());

    public bool Meets(Box other) => West <= other.East && other.West <= East && South <= other.North && other.South <= North;

    /// <summary>Whether they share more than an edge along x.</summary>
    public bool Overlaps(Box other) => Meets(other) && West < other.East && other.West < East;

    public bool Holds(Box other) => West <= other.West && other.East <= East && South <= other.South && other.North <= North;

    public Box With(Box other) => new(Math.Min(West, other.West), Math.Max(East, other.East), Math.Min(South, other.South), Math.Max(North, other.North));

    public Box Grown(double x, double y) => new(West - x, East + x, South - y, North + y);

    public Box Moved(double x) => this with { West = West + x, East = East + x };

    /// <summary>The likely reason why this lies outside a domain, as a sentence; empty if there is none.</summary>
    public string WhyItMisses(Box domain) =>
        Turned.Meets(domain) && !Meets(domain) ? "It would be inside with x and y exchanged. "
        : CouldBeDegrees && domain.CouldBeDegrees && Moved(360).Meets(domain) ? "Its longitudes count from the other side of the date line: add 360 to them. "
        : CouldBeDegrees && domain.CouldBeDegrees && Moved(-360).Meets(domain) ? "Its longitudes count from the other side of the date line: take 360 from them. "
        : CouldBeDegrees != domain.CouldBeDegrees && Math.Max(Math.Abs(West), Math.Abs(domain.West)) > 1e4 ? "One of the two seems to be in degrees, and the other not. "
        : "";

    public override string ToString() => Invariant($"x from {West:G10} to {East:G10}, y from {South:G10} to {North:G10}");
}
