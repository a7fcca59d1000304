using System.Reflection;
using System.Runtime.InteropServices;

namespace Eagre.Files.Rasters;

/// <summary>
/// Reads big-endian numbers with PureHDF, which refuses them and does not tell a type's byte order in its public
/// interface.
/// </summary>
internal static class ByteOrder
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>
    /// Reads a dataset or an attribute as if it were little-endian, and then reverses each number's bytes if it is not.
    /// </summary>
    public static T[] Read<T>(object owner, Func<T[]> read) where T : unmanaged
    {
        object? flags = Get(Get(owner, "InternalElementDataType"), "BitField");
        if (Get(flags, "ByteOrder") is not Enum order || order.ToString() != "BigEndian")
            return read();

        PropertyInfo property = flags!.GetType().GetProperty("ByteOrder", Any)!;
        property.SetValue(flags, Enum.Parse(order.GetType(), "LittleEndian"));
        T[] values = read();
        property.SetValue(flags, order);
        foreach (ref T value in values.AsSpan())
            MemoryMarshal.AsBytes(new Span<T>(ref value)).Reverse();
        return values;
    }

    private static object? Get(object? owner, string name) => owner?.GetType().GetProperty(name, Any)?.GetValue(owner);
}
