namespace Eagre.Domains;

/// <summary>A place or a vector in a basin's plane.</summary>
internal readonly record struct Xy(double X, double Y)
{
    public double Length => Math.Sqrt(X * X + Y * Y);

    /// <summary>This turned a quarter anticlockwise.</summary>
    public Xy Left => new(-Y, X);

    public static implicit operator Xy((double X, double Y) place) => new(place.X, place.Y);

    public static implicit operator (double X, double Y)(Xy place) => (place.X, place.Y);

    public static Xy operator +(Xy a, Xy b) => new(a.X + b.X, a.Y + b.Y);

    public static Xy operator -(Xy a, Xy b) => new(a.X - b.X, a.Y - b.Y);

    public static Xy operator *(double factor, Xy a) => new(factor * a.X, factor * a.Y);

    public double Dot(Xy other) => X * other.X + Y * other.Y;

    /// <summary>Positive if the other points to the left of this.</summary>
    public double Cross(Xy other) => X * other.Y - Y * other.X;

    public double Along(int axis) => axis == Axis.X ? X : Y;
}
