namespace Eagre.Schemes.Basins;

/// <summary>
/// A bank that slants across the cells is a staircase, where conserving momentum would lose energy at every stair. So along it the
/// advection takes the form −∇(|U|²/2) − ζ × U, which does no work on a steady flow (Sadourny 1975). The vorticity ζ keeps the surface level
/// across a river, and is zero at a wall (Adcroft &amp; Marshall 1998).
/// </summary>
internal static class BankSlip<V> where V : struct, ILanes<V>
{
    private const int S = Block.Stride;

    // The flow slips wholly round a corner where the openings beside it differ by this share along both axes.
    private const double Uneven = 0.2;

    // A corner turns into a wall as the lesser of two such openings falls below this share of the greater.
    private const double Walled = 0.6;

    // There may be a bore beyond this Froude number squared, if the level and the depth both change by this share of the depth.
    // Below half of either, there is none.
    private const double BoreFroude2 = 0.5, BoreRise = 0.3;

    /// <summary>Fills the sheet's slips and spins, once both axes have their fluxes.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Find(StaggeredSheet sheet)
    {
        StaggeredFaces x = sheet.Faces[Axis.X], y = sheet.Faces[Axis.Y];
        Row<V> areaX = x.Area.Cells<V>(), fluxX = x.Flux.Cells<V>(), widthX = x.Width.Cells<V>(), u = x.Middle.Cells<V>();
        Row<V> areaY = y.Area.Cells<V>(), fluxY = y.Flux.Cells<V>(), widthY = y.Width.Cells<V>(), v = y.Middle.Cells<V>();
        Row<V> slips = sheet.Slip.Cells<V>(), spins = sheet.Spin.Cells<V>();
        Row<V> throatX = sheet.Shapes.Throats[Axis.X].Cells<V>(), throatY = sheet.Shapes.Throats[Axis.Y].Cells<V>();
        V ratioX = sheet.Ratio(Axis.X), ratioY = sheet.Ratio(Axis.Y);
        foreach (nint i in sheet.CellsBy(V.Count, margin: 1, StaggeredSheet.Core + 1))
        {
            // The flow follows a bank if it runs more along the contours of the openings than across them, or if along one axis it
            // goes towards the larger opening and along the other towards the smaller.
            V northwards = areaX[i] - areaX[i - S], eastwards = areaY[i] - areaY[i - 1];
            V flowX = fluxX[i] + fluxX[i - S], flowY = fluxY[i] + fluxY[i - 1];
            V across = flowX * eastwards + flowY * northwards, along = flowX * northwards - flowY * eastwards;
            V isOpposed = flowX * eastwards * (flowY * northwards) < 0;
            V isAlong = isOpposed | ((V.Abs(along) > V.Abs(across)) & (V.Abs(eastwards * northwards) > 0));
            if (!V.Any(isAlong))
            {
                slips[i] = 0;
                spins[i] = 0;
                continue;
            }
            V unevenX = V.Abs(northwards) / V.Max(areaX[i], areaX[i - S]);
            V unevenY = V.Abs(eastwards) / V.Max(areaY[i], areaY[i - 1]);

            // The flow leaves a true corner, which has open water for two cells along both of its walls.
            V hasWall = V.Min(V.Min(widthX[i], widthX[i - S]), V.Min(widthY[i], widthY[i - 1])) < 0.5;
            V beyondX = V.Max(Through(widthX, throatX, i, 1), Through(widthX, throatX, i - S, 1));
            V beyondY = V.Max(Through(widthY, throatY, i, S), Through(widthY, throatY, i - 1, S));
            V isStair = Lanes.Unless(hasWall & (V.Min(beyondX, beyondY) > 0.99), isAlong);

            V slip = V.Min((1 / Uneven) * V.Min(unevenX, unevenY), 1);
            V open = V.Min((1 / Walled) * (1 - V.Max(unevenX, unevenY)), 1);
            V turning = ratioX * (v[i] - v[i - 1]) - ratioY * (u[i] - u[i - S]);
            V depth = 0.25 * (areaX[i] + areaX[i - S] + (areaY[i] + areaY[i - 1]));
            slips[i] = Lanes.Where(isStair, slip);
            spins[i] = Lanes.Where(isStair, slip * open * turning / depth);
        }
    }

    /// <summary>Replaces, by the slips, the parts of the advection that conserving momentum has brought.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Correct(StaggeredSheet sheet, int axis)
    {
        StaggeredFaces own = sheet.Faces[axis], other = sheet.Faces[Axis.Across(axis)];
        AdvectionParts parts = sheet.Advection;
        nint s = Block.Step(axis), t = Block.Step(Axis.Across(axis));
        Row<V> u = own.Kicked.Cells<V>(), v = other.Kicked.Cells<V>(), crossing = other.Flux.Cells<V>(), next = own.NewVelocity.Cells<V>();
        Row<V> slip = sheet.Slip.Cells<V>(), spin = sheet.Spin.Cells<V>(), weights = parts.SlipWeight.Cells<V>();
        Row<V> along = parts.Along.Cells<V>(), fromBelow = parts.FromBelow.Cells<V>(), fromAbove = parts.FromAbove.Cells<V>();
        V ratio = sheet.Ratio(axis), sense = axis == Axis.X ? 0.25 : -0.25;
        Weigh(sheet, axis);
        foreach (nint f in sheet.FacesBy(V.Count, axis, margin: 0, StaggeredSheet.Core))
        {
            V slips = weights[f] > 0;
            if (!V.Any(slips))
                continue;

            // A cell's kinetic energy is that of the water that enters it.
            V lostAlong = Rising(u[f - s]) + Falling(u[f]) - (Rising(u[f]) + Falling(u[f + s]));
            V lostBelow = Rising(v[f - s]) - Rising(v[f]);
            V lostAbove = Falling(v[f - s + t]) - Falling(v[f + t]);
            V ofAlong = V.Max(slip[f], slip[f + t]) * (ratio * lostAlong - along[f]);
            V ofBelow = slip[f] * (ratio * lostBelow - fromBelow[f]);
            V ofAbove = slip[f + t] * (ratio * lostAbove - fromAbove[f]);
            V turned = spin[f] * (crossing[f - s] + crossing[f]) + spin[f + t] * (crossing[f - s + t] + crossing[f + t]);
            next[f] += Lanes.Where(slips, weights[f] * (ofAlong + (ofBelow + ofAbove) + sense * turned));
        }
    }

    /// <summary>The kinetic energy of a velocity towards +x or +y; 0 for one the other way.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Rising(V velocity) => 0.5 * V.Max(velocity, 0) * velocity;

    // A bore must conserve momentum, and so does not slip.
    [MethodImpl(AggressiveOptimization)]
    private static void Weigh(StaggeredSheet sheet, int axis)
    {
        StaggeredFaces own = sheet.Faces[axis];
        nint s = Block.Step(axis), t = Block.Step(Axis.Across(axis));
        Row<V> u = own.Kicked.Cells<V>(), v = sheet.Faces[Axis.Across(axis)].Kicked.Cells<V>();
        Row<V> area = own.Area.Cells<V>(), width = own.Width.Cells<V>(), response = own.Response.Cells<V>();
        Row<V> slip = sheet.Slip.Cells<V>(), level = sheet.Level.Cells<V>(), depth = sheet.Depth.Cells<V>();
        Row<V> overMass = sheet.Advection.OverMass.Cells<V>(), weights = sheet.Advection.SlipWeight.Cells<V>();
        V overFastest = 1 / (BoreFroude2 * sheet.Region.Setup.Gravity), ratio = sheet.Ratio(axis);
        foreach (nint f in sheet.FacesBy(V.Count, axis, margin: 0, StaggeredSheet.Core))
        {
            V slips = (slip[f] + slip[f + t] > 0) & (area[f] > 0) & (ratio * overMass[f] > 0);
            if (!V.Any(slips))
            {
                weights[f] = 0;
                continue;
            }
            V across = 0.25 * (v[f - s] + v[f] + (v[f - s + t] + v[f + t]));
            V fast = (u[f] * u[f] + across * across) * overFastest;
            V steep = V.Min(V.Abs(level[f] - level[f - s]), V.Abs(depth[f] - depth[f - s])) * (1 / BoreRise);
            V calm = Lanes.Clamp(2 - 2 * V.Min(fast, steep) * width[f] / area[f], 0, 1);
            weights[f] = Lanes.Where(slips, response[f] * calm);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static V Falling(V velocity) => 0.5 * V.Min(velocity, 0) * velocity;

    // The lesser wet width of the faces before and after an open one. A gap's throat has open water beyond it.
    [MethodImpl(AggressiveInlining)]
    private static V Through(Row<V> width, Row<V> throat, nint f, nint s) =>
        Lanes.Where(width[f] > 0, V.Min(width[f - s] + throat[f - s], width[f + s] + throat[f + s]));
}
