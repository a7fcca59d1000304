using Eagre.Domains;
using Eagre.Solving;

namespace Eagre.Boundaries;

/// <summary>The water that passes the face at the end of a line of cells.</summary>
/// <param name="Inflow">The discharge q inwards.</param>
/// <param name="Speed">|u|, across the face.</param>
/// <param name="WaveSpeed">c.</param>
/// <param name="Head">u²/2 + gη, with η above the datum of the budget.</param>
internal readonly record struct Passing(double Inflow, double Speed, double WaveSpeed, double Head)
{
    /// <summary>
    /// The flux of energy that the cells do not show. Water enters with at least the head of critical flow, 3/2
    /// (gq)^(2/3) above the ground, even if the cell inside is nearly dry. The ground's level is above the datum.
    /// </summary>
    public double Unseen(double ground, double gravity)
    {
        double own = Math.Max(Head - gravity * ground, 0), gq = gravity * Inflow;
        bool isAmple = Inflow <= 0 || own * own * own >= 27.0 / 8 * gq * gq;
        return isAmple ? 0 : Inflow * (1.5 * Math.Cbrt(gq * gq) - own);
    }

    /// <summary>The rates of work on one line of a side, given the rate at which energy enters there.</summary>
    public SideWork Rates(double entering, double surplus, int line) => new()
    {
        Entered = entering,
        Surplus = surplus,
        Crossed = Math.Abs(Inflow) * Speed * (Speed + WaveSpeed),
        FastestInflow = Inflow > 0 ? Speed : 0,
        Peak = surplus,
        PeakLine = line,
    };

    /// <summary>
    /// The rate of work beyond that of the water outside. At an open side it is (q − q₀)(H − H₀), which for small waves
    /// is the flux of the incoming one less that of the outgoing one. A side with no level of its own does whatever work
    /// its flow needs.
    /// </summary>
    public double Surplus(Boundary? boundary, in Outside given, double bed, double datum, double gravity)
    {
        if (boundary is not (OpenEnd or SurfaceEnd) || !(given.Level > bed))
            return 0;
        double ownHead = gravity * (given.Level - datum);
        if (boundary is OpenEnd)
            return (Inflow - given.Current * (given.Level - bed)) * (Head - ownHead - given.Current * given.Current / 2);

        // A river that enters at a given level brings its speed with it.
        double brought = Inflow > 0 ? Speed * Speed / 2 : 0;
        return Inflow * (Head - ownHead - brought);
    }
}
