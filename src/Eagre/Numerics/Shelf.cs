namespace Eagre.Numerics;

/// <summary>Hands out the fields of some blocks side by side from large arrays, since only those can have <see cref="HugePages"/>.</summary>
internal sealed class Shelf(int blocks)
{
    // The blocks in one array: 4 MB hold a whole huge page, wherever they lie.
    private const int Fewest = 25, Most = 200;

    private readonly Lock turn = new();
    private double[] storage = [];
    private int used, taken;

    public Field Take(int length)
    {
        lock (turn)
        {
            (int room, int toCome) = (Field.Room(length), blocks - taken++);
            if (used + room > storage.Length)
                (storage, used) = (Field.Allocate(toCome < Fewest ? room : Math.Min(toCome, Most) * Field.Room(Block.FullLength)), 0);
            used += room;
            return new(length, storage, used - room);
        }
    }
}
