using System.Runtime.InteropServices;

namespace Eagre.Numerics;

/// <summary>A field whose cells can be sent to another rank.</summary>
internal interface IShipped
{
    int BytesInACell { get; }

    /// <summary>A block's cells; empty if they are still zeros that take no memory, unless they are to be made.</summary>
    Span<byte> Bytes(Block block, bool make);
}

/// <summary>Some cells of a block, which go from one rank's copy of that block to another's.</summary>
internal readonly record struct Shipment(Block Block, Patch Cells, int From, int To)
{
    public int Count => (Cells.ToX - Cells.FromX) * (Cells.ToY - Cells.FromY);
}

/// <summary>Shipments that travel together, in one message for each pair of ranks. Both ranks must list theirs in the same order.</summary>
internal sealed class Route
{
    private readonly Team team;
    private readonly Leg[] outward, inward;
    private readonly List<IShipped> fields = [];

    public Route(Team team, IEnumerable<Shipment> all)
    {
        Shipment[] own = [.. all.Where(each => each.From != each.To && (each.From == team.Rank || each.To == team.Rank)).Distinct()];
        this.team = team;
        outward = [.. own.Where(each => each.From == team.Rank).GroupBy(each => each.To, (to, cells) => new Leg(to, [.. cells]))];
        inward = [.. own.Where(each => each.To == team.Rank).GroupBy(each => each.From, (from, cells) => new Leg(from, [.. cells]))];
    }

    public void Ship(params ReadOnlySpan<IShipped> shipped)
    {
        Begin(shipped);
        End();
    }

    public void Begin(ReadOnlySpan<IShipped> shipped)
    {
        fields.Clear();
        fields.AddRange(shipped);
        int bytesInACell = 0;
        foreach (IShipped field in shipped)
            bytesInACell += field.BytesInACell;
        foreach (Leg leg in inward)
            leg.Request = team.Mpi.BeginReceive(leg.Room(bytesInACell), leg.Peer, Team.CellsTag);
        foreach (Leg leg in outward)
        {
            Span<byte> message = leg.Room(bytesInACell);
            Copy(leg, isPacking: true);
            leg.Request = team.Mpi.BeginSend(message, leg.Peer, Team.CellsTag);
            team.Traffic.Messages++;
            team.Traffic.Bytes += message.Length;
        }
    }

    /// <summary>Lets the messages travel, which they do only within a call of MPI.</summary>
    public void Urge()
    {
        foreach (Leg leg in inward)
            team.Mpi.IsDone(ref leg.Request);
    }

    public void End()
    {
        foreach (Leg leg in inward)
        {
            team.Wait(leg.Request);
            Copy(leg, isPacking: false);
        }
        foreach (Leg leg in outward)
            team.Wait(leg.Request);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Copy(Leg leg, bool isPacking)
    {
        Span<byte> rest = leg.Buffer;
        foreach (IShipped field in CollectionsMarshal.AsSpan(fields))
        {
            foreach (ref readonly Shipment shipment in leg.Shipments.AsSpan())
            {
                (Patch cells, int size) = (shipment.Cells, field.BytesInACell);
                Span<byte> part = rest[..(shipment.Count * size)];
                rest = rest[part.Length..];
                Span<byte> block = field.Bytes(shipment.Block, make: !isPacking && part.ContainsAnyExcept((byte)0));
                if (block.IsEmpty)
                    part.Clear();
                for (int y = cells.FromY, width = (cells.ToX - cells.FromX) * size; y < cells.ToY && !block.IsEmpty; y++)
                {
                    Span<byte> row = block.Slice(Block.Place(Axis.X, cells.FromX, y) * size, width);
                    Span<byte> packed = part.Slice((y - cells.FromY) * width, width);
                    (isPacking ? row : packed).CopyTo(isPacking ? packed : row);
                }
            }
        }
    }

    private sealed class Leg(int peer, Shipment[] shipments)
    {
        private readonly int cells = shipments.Sum(each => each.Count);
        private nint request;

        public int Peer => peer;

        public Shipment[] Shipments => shipments;

        public byte[] Buffer { get; private set; } = [];

        public ref nint Request => ref request;

        public Span<byte> Room(int bytesInACell)
        {
            if (Buffer.Length < cells * bytesInACell)
                Buffer = GC.AllocateArray<byte>(cells * bytesInACell, pinned: true);
            return Buffer.AsSpan(0, cells * bytesInACell);
        }
    }
}
