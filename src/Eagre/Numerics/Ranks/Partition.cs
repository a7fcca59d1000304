namespace Eagre.Numerics;

/// <summary>Shares blocks among ranks by cutting the plane in two again and again, each time across its longer side (Berger &amp; Bokhari 1987).</summary>
internal static class Partition
{
    /// <summary>Each block's rank. The ranks get about the same weight, and each gets a block while there are enough.</summary>
    public static int[] Of(Block[] blocks, int ranks, Func<Block, double> weight)
    {
        int[] owners = new int[blocks.Length];
        void Cut(Block[] part, int first, int count)
        {
            if (count == 1 || part.Length <= 1)
            {
                Array.ForEach(part, block => owners[block.Number] = first);
                return;
            }

            // Rows are whole in memory, so a square is cut between two of them.
            int Span(int axis) => part.Max(block => block.First(axis)) - part.Min(block => block.First(axis));
            int axis = Span(Axis.X) > Span(Axis.Y) ? Axis.X : Axis.Y, lower = count / 2;
            Block[] sorted = [.. part.OrderBy(block => block.First(axis)).ThenBy(block => block.First(Axis.Across(axis)))];
            double wanted = sorted.Sum(weight) * lower / count;
            int taken = 0;
            for (; taken < sorted.Length && weight(sorted[taken]) / 2 < wanted; taken++)
                wanted -= weight(sorted[taken]);
            taken = sorted.Length < count ? sorted.Length / 2 : Math.Clamp(taken, lower, sorted.Length - (count - lower));
            Cut(sorted[..taken], first, lower);
            Cut(sorted[taken..], first + lower, count - lower);
        }
        Cut(blocks, 0, ranks);
        return owners;
    }
}
