namespace Eagre.Domains;

/// <summary>
/// The narrowest section of a short gap in a bank. The faces round it may be far wider, so the cells are surveyed as if
/// the bank were whole, and the faces that this closes are then opened by as much as the throat is.
/// </summary>
/// <param name="Home">The cell that found it. Its places are in cells, from the south-west corner of that one.</param>
/// <param name="Chord">From the top of one bank to that of the other.</param>
/// <param name="Seal">The level of the lower top.</param>
/// <param name="Stage">A level half way up the banks.</param>
/// <param name="Slack">The true width at that stage, and more if the tops are low. The least in a gap counts.</param>
internal sealed record Throat(Site Home, Segment Chord, double Seal, double Stage, double Slack)
{
    /// <summary>The ground below the seal, in strips of one width.</summary>
    public required double[] Levels { get; init; }

    public required double StripWidth { get; init; }

    /// <summary>The chord, from the south-west corner of another cell.</summary>
    public Segment From(Site site)
    {
        var shift = new Xy(Home.Column - site.Column, Home.Row - site.Row);
        return new(Chord.From + shift, Chord.To + shift);
    }

    /// <summary>The part of the chord in a cell, as shares of that; null if there is none.</summary>
    public Segment? Within(Site site)
    {
        Segment chord = From(site);
        double first = 0, last = 1;
        for (int axis = 0; axis < 2; axis++)
        {
            double start = chord.From.Along(axis);
            double run = chord.Run.Along(axis);
            first = Math.Max(first, Math.Min(-start / run, (1 - start) / run));
            last = Math.Min(last, Math.Max(-start / run, (1 - start) / run));
        }
        return first < last ? new(chord.At(first), chord.At(last)) : null;
    }

    public bool Equals(Throat? other) => other is not null && Home == other.Home && Chord == other.Chord;

    public override int GetHashCode() => HashCode.Combine(Home, Chord);
}
