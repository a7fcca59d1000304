using System.Collections;

namespace Eagre.Files.Rasters;

/// <summary>An image with a raster's columns and rows, which is 0 where that has no data.</summary>
/// <param name="image">The image.</param>
/// <param name="isUpsideDown">Whether its rows run against the raster's.</param>
internal sealed class Mask(TiffImage image, bool isUpsideDown = false)
{
    public Raster Over(Raster raster) => raster with
    {
        ReadStored = (window, sink) =>
        {
            BitArray isShown = Read(window);
            raster.ReadStored(window, (row, column, values) =>
            {
                double[] shown = values.ToArray();
                for (int i = 0; i < shown.Length; i++)
                    shown[i] = window.Place(column + i, row) is int place && isShown[place] ? shown[i] : double.NaN;
                sink(row, column, shown);
            });
        },
    };

    private BitArray Read(Window window)
    {
        int rows = image.Rows;
        var isShown = new BitArray(window.Columns * (window.ToRow - window.FromRow));
        Window mirrored = window with { FromRow = rows - window.ToRow, ToRow = rows - window.FromRow };
        image.Read(isUpsideDown ? mirrored : window, (row, column, values) =>
        {
            for (int i = 0; i < values.Length; i++)
            {
                if (window.Place(column + i, isUpsideDown ? rows - 1 - row : row) is int place)
                    isShown[place] = values[i] > 0;
            }
        });
        return isShown;
    }
}
