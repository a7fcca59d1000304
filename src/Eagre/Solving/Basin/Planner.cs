using Eagre.Domains;

namespace Eagre.Solving;

/// <summary>Lays a basin on blocks, from a first look at its start. That gives the widths of the layers, and shares the wet cells among the ranks.</summary>
internal static class Planner
{
    // A block's water is judged from every so many cells along each axis.
    private const int Spacing = 8;

    // The weight of a dry cell, beside that of a wet one. It takes memory, and may be flooded.
    private const double DryWeight = 0.1;

    public static Chart Lay(BasinSetup setup, Func<Boundary, SideSetup, double, int> layerCells)
    {
        (Basin basin, Team team) = (setup.Basin, setup.Options.Team);
        var even = new Chart(basin, [0, 0, 0, 0], team, block => block.Width * block.Height);
        int Layer(SideSetup side) => side.Stretches.Where(part => part.Boundary is OpenEnd && setup.Model.IsDispersive).Select(part =>
        {
            IEnumerable<int> own = Enumerable.Range(part.From, part.To - part.From).Select(side.Cell).Where(even.IsOwn);
            return layerCells(part.Boundary, side, team.Max(own.Select(cell => setup.Start.RoughDepth(basin, cell)).DefaultIfEmpty().Max()));
        }).DefaultIfEmpty().Max();
        int[] layers = Array.ConvertAll(setup.Sides, Layer);
        Footprint.Check(setup.Model, (long)layers[0] + basin.X.Cells + layers[1], (long)layers[2] + basin.Y.Cells + layers[3], setup.Options);

        double[] wet = new double[even.Layout.Blocks.Length];
        foreach (Block block in team.IsAlone ? [] : even.Layout.Own)
            wet[block.Number] = WetShare(setup, even, block);
        even.Layout.Merge(wet);
        return new(basin, layers, team, block =>
        {
            int middle = even.Nearest(block.X + block.Width / 2 - layers[0], block.Y + block.Height / 2 - layers[2]);
            return block.Width * block.Height * double.Lerp(DryWeight, 1, wet[even.Find(middle).Block.Number]);
        });
    }

    // Rain wets all.
    private static double WetShare(BasinSetup setup, Chart chart, Block block)
    {
        static IEnumerable<int> Some(int first, int count) => Enumerable.Range(first, count).Where(place => place % Spacing == 0);
        return Some(block.Y, block.Height).SelectMany(row => Some(block.X, block.Width).Select(column => chart.Nearest(column, row)))
            .Average(cell => (setup.Basin.Rain is null ? setup.Start.RoughDepth(setup.Basin, cell) > 0 : setup.Basin.IsOutlined(cell)) ? 1 : 0);
    }
}
