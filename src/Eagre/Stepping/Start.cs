using Eagre.Exact;

namespace Eagre;

/// <summary>The flow at the start of a run, as functions of x that are read at the cells' centres. A start is immutable.</summary>
public sealed record Start
{
    private Start(Func<double, double> level, bool isSurface) => (Level, IsSurface) = (level, isSurface);

    private Func<double, double> Level { get; }

    private bool IsSurface { get; }

    private Func<double, double>? Motion { get; init; }

    private bool IsDischarge { get; init; }

    private IReadOnlyList<(double Amplitude, double At, Direction Direction)> SolitaryWaves { get; init; } = [];

    /// <summary>Water at rest with a given depth.</summary>
    /// <param name="depth">The depth at x, 0 or more; or the density of a gas.</param>
    public static Start AtRest(Func<double, double> depth) => new(depth ?? throw new ArgumentNullException(nameof(depth)), false);

    /// <summary>Water at rest up to a given surface. Where that is below the bed, the land is dry.</summary>
    /// <param name="surface">The surface's level at x, on the bed's datum.</param>
    public static Start FilledTo(Func<double, double> surface) => new(surface ?? throw new ArgumentNullException(nameof(surface)), true);

    /// <summary>This start, moving with a given velocity.</summary>
    /// <param name="velocity">u at x, positive towards +x.</param>
    public Start WithVelocity(Func<double, double> velocity) => this with { Motion = velocity, IsDischarge = false };

    /// <summary>This start, moving with a given discharge wherever there is water.</summary>
    /// <param name="discharge">hu at x, positive towards +x.</param>
    public Start WithDischarge(Func<double, double> discharge) => this with { Motion = discharge, IsDischarge = true };

    /// <summary>
    /// This start with a solitary wave added: the run's model's own, or that of sgn for a model that has none. The wave is the one for the
    /// depth under its crest. It leaves dry land dry, and wraps round a periodic channel.
    /// </summary>
    /// <param name="amplitude">The crest's height; negative for a trough.</param>
    /// <param name="at">The crest's position.</param>
    /// <param name="direction">The way that it travels.</param>
    public Start WithSolitaryWave(double amplitude, double at, Direction direction = Direction.Right) =>
        this with { SolitaryWaves = [.. SolitaryWaves, (Require.Finite(amplitude), Require.Finite(at), direction)] };

    internal (double[] Depth, double[] Velocity) Sample(Model model, Channel channel, double[] bed)
    {
        Grid grid = channel.Grid;
        string name = IsSurface ? "surface" : model.IsGas ? "density" : "depth";
        double[] h = grid.Sample(Level, name), u = new double[grid.Cells];
        for (int i = 0; i < h.Length; i++)
        {
            if (IsSurface)
                h[i] = Math.Max(0, h[i] - bed[i]);
            if (h[i] < 0)
                throw new SetupException(name, Invariant($"{name} is {h[i]:G6} at x = {grid.Centre(i):G6}, but cannot be negative.")
                    + (model.IsGas ? "" : " For dry land, use max(0, …) or give the surface."));
            if (h[i] > 0 && Motion is not null)
                u[i] = Grid.Evaluate(Motion, grid.Centre(i), IsDischarge ? "discharge" : "velocity") / (IsDischarge ? h[i] : 1);
        }
        foreach ((double amplitude, double at, Direction direction) in SolitaryWaves)
            AddSolitaryWave(model, channel, (amplitude, at, direction), h, u);

        if (model.Family is null && Array.IndexOf(h, 0.0) is >= 0 and int dry)
            throw new SetupException(
                name,
                Invariant($"there is no {(model.IsGas ? "gas" : "water")} at x = {grid.Centre(dry):G6}, and {model} needs some everywhere.")
                    + (model.IsGas ? " Give a positive density." : " For dry land use sv, rsv, sgn, isgn or gsgn.")
            );
        return (h, u);
    }

    private void AddSolitaryWave(Model model, Channel channel, (double Amplitude, double At, Direction Direction) wanted, double[] h, double[] u)
    {
        (Grid grid, double at) = (channel.Grid, wanted.At);
        Require.That(!model.IsGas, "solitary", $"a gas has no solitary wave to add. Give the density as a formula instead.");
        Require.That(
            at >= grid.Left && at <= grid.Right,
            "at",
            $"the solitary wave at {at} is outside the channel. Put it between {grid.Left} and {grid.Right}."
        );
        double depth = Level(at) - (IsSurface ? channel.Bed?.Invoke(at) ?? 0 : 0);
        Require.That(depth > 0, "at", $"the solitary wave at {at} stands on dry land. Put it where there is water.");
        Model owner = model.Inertia > 0 ? model : Model.SerreGreenNaghdi(2 * model.Pressure(1));
        var wave = new SolitaryWave(owner, depth, wanted.Amplitude, at, wanted.Direction);
        int images = channel.IsPeriodic ? (int)Math.Min(wave.Reach / grid.Length + 1, 100) : 0;
        for (int i = 0; i < h.Length; i++)
        {
            for (int image = -images; image <= images && h[i] > 0; image++)
            {
                (double height, double velocity) = wave.At(grid.Centre(i) + image * grid.Length);
                (h[i], u[i]) = (Math.Max(0, h[i] + (height - depth)), u[i] + velocity);
            }
        }
    }
}
