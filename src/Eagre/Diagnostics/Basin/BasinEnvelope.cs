using Eagre.Domains;
using Eagre.Schemes.Basins;
using Eagre.Solving;

namespace Eagre;

/// <summary>The extremes that each cell of a basin has seen, over every step of a run. They are valid until the run advances.</summary>
public sealed class BasinEnvelope
{
    private readonly BasinSetup setup;
    private readonly BasinField leastDepth, greatestDepth;
    private (double? Level, bool IsKnown) runUp;

    internal BasinEnvelope(BasinSetup setup, Func<ExtremeKind, BasinField> view)
    {
        (this.setup, leastDepth, greatestDepth) = (setup, view(ExtremeKind.LeastDepth), view(ExtremeKind.GreatestDepth));
        LowestSurface = leastDepth.Above(setup.Ground);
        HighestSurface = greatestDepth.Above(setup.Ground);
        GreatestDepth = view(ExtremeKind.GreatestMeanDepth);
        (GreatestSpeed, ArrivalTime) = (view(ExtremeKind.Speed), view(ExtremeKind.Arrival));
    }

    /// <summary>The lowest level of the surface; the bed's where it has been dry.</summary>
    public BasinField LowestSurface { get; }

    /// <summary>The highest level of the surface.</summary>
    public BasinField HighestSurface { get; }

    /// <summary>The greatest depth.</summary>
    public BasinField GreatestDepth { get; }

    /// <summary>The greatest speed, while the cell held more than a film.</summary>
    public BasinField GreatestSpeed { get; }

    /// <summary>When the water arrived: see <see cref="SimulationOptions.ArrivalHeight"/>. NaN where it has not.</summary>
    public BasinField ArrivalTime { get; }

    /// <summary>The highest ground that has been under more than a film, as <see cref="Envelope.RunUp"/> has it; null without a shore.</summary>
    public double? RunUp => (runUp.IsKnown ? runUp : runUp = (FindRunUp(), true)).Level;

    /// <summary>One of these fields, with NaN where there has never been more than a film.</summary>
    internal BasinField WhereWet(BasinField field)
    {
        (double[] depths, int columns) = (new double[field.Columns], field.Columns);
        BasinField masked = field.Select((cell, value) => depths[cell % columns] > setup.Film(cell) ? value : double.NaN);
        return new(setup.Chart, (row, values) =>
        {
            greatestDepth.CopyOwn(row, depths);
            masked.CopyOwn(row, values);
        });
    }

    [MethodImpl(AggressiveOptimization)]
    private double? FindRunUp()
    {
        (BasinGround ground, Chart chart) = (setup.Ground, setup.Chart);
        bool WasEverDry((int Cell, double Least) seen) => !ground.IsWall(seen.Cell) && seen.Least <= setup.Film(seen.Cell);
        if (!ground.HasRidges && !chart.Team.Any(leastDepth.Own().Any(WasEverDry)))
            return null;
        var wet = new CellField(chart);
        foreach ((int cell, double depth) in greatestDepth.Own())
            wet[cell] = depth > 0 && depth > setup.Film(cell) ? depth : 0;
        wet.Share();

        (CellField labels, Dictionary<double, Pond> own) = (ground.Ponds(wet), []);
        foreach ((int cell, double least) in leastDepth.Own().Where(seen => labels[seen.Cell] > 0))
        {
            double z = ground.Level(cell);
            var part = new Pond(labels[cell], wet[cell] - least, z, WasEverDry((cell, least)));
            for (int way = 0; way < 4; way++)
            {
                (int axis, int towards) = (way / 2, way % 2 * 2 - 1);
                if (chart.Neighbour(cell, axis, towards) is not (>= 0 and int other) || labels[other] == part.Label || ground.IsWall(other))
                    continue;

                // Beside a wall in the bed or a ridge, the water wets its face as high as it stands.
                double crest = ground.Crest(cell, other, axis, towards);
                bool isWall = ground.Fine is not null || crest - z > setup.Basin.Along(axis).Spacing || crest > Math.Max(z, ground.Level(other));
                part = part.With(part with { Level = isWall ? Math.Min(z + wet[cell], crest) : z, HasShore = true });
            }
            own[part.Label] = own.TryGetValue(part.Label, out Pond rest) ? rest.With(part) : part;
        }
        return chart.Team.Gather([.. own.Values]).GroupBy(part => part.Label, (_, parts) => parts.Aggregate((a, b) => a.With(b)))
            .Where(pond => pond.HasShore).OrderBy(pond => pond.Change).ThenBy(pond => pond.Label).Select(pond => (double?)pond.Level).LastOrDefault();
    }

    // Some of a pond's cells: their greatest change of depth, and the highest ground that they have wetted.
    private readonly record struct Pond(double Label, double Change, double Level, bool HasShore)
    {
        public Pond With(Pond other) => new(Label, Math.Max(Change, other.Change), Math.Max(Level, other.Level), HasShore || other.HasShore);
    }
}
