namespace Eagre.Models;

/// <summary>A model made of a pressure law and a pressure equation.</summary>
internal class Model<TFluid, TEquation>(string name, TFluid fluid, TEquation equation) : Model(name)
    where TFluid : struct, IFluid
    where TEquation : struct, IPressureEquation
{
    internal override IFluid Fluid { get; } = fluid;

    internal override PressureKind PressureKind => TEquation.Kind;

    internal override T Accept<T>(IModelVisitor<T> visitor) => visitor.Visit(fluid, equation);
}

internal interface IModelVisitor<out T>
{
    T Visit<TFluid, TEquation>(TFluid fluid, TEquation equation)
        where TFluid : struct, IFluid
        where TEquation : struct, IPressureEquation;
}
