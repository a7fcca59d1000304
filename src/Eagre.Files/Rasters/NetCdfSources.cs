using System.Numerics;
using Eagre.Files.NetCdf;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Eagre.Files.Rasters;

/// <summary>An open NetCDF file, of either kind.</summary>
internal interface INetCdfSource : IDisposable
{
    IReadOnlyList<Variable> Variables { get; }

    /// <summary>Whether the file as a whole has an attribute.</summary>
    bool Has(string attribute);

    long[] Shape(Variable variable);

    /// <summary>A window on a variable's last two dimensions, row after row, at the first place along any others. A list is one row.</summary>
    double[] Read(Variable variable, Window window);
}

/// <summary>A file in one of the classic formats.</summary>
internal sealed class ClassicSource : INetCdfSource
{
    private readonly Stream stream;
    private readonly ClassicFile file;

    public ClassicSource(string path)
    {
        stream = InputFile.Open(path);
        try
        {
            file = new(stream);
            if (stream.Length + 3 < file.Length)
                throw new EndOfStreamException();
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public IReadOnlyList<Variable> Variables => file.Dataset.Variables;

    public bool Has(string attribute) => file.Dataset.Attributes.ContainsKey(attribute);

    public long[] Shape(Variable variable) => [.. variable.Dimensions.Select(name => file.Dataset.Dimensions[name] is > 0 and long length ? length : file.Records)];

    public double[] Read(Variable variable, Window window)
    {
        (long[] shape, bool hasRecords) = (Shape(variable), file.Dataset.HasRecords(variable));
        double[] values = new double[window.Columns * (window.ToRow - window.FromRow)];
        for (int i = 0; i < window.Columns && hasRecords && shape.Length == 1; i++)
            file.Read(variable, window.FromColumn + i, 0, values.AsSpan(i, 1));
        for (int row = window.FromRow; row < window.ToRow && !(hasRecords && shape.Length == 1); row++)
        {
            bool isRecord = hasRecords && shape.Length == 2;
            file.Read(variable, isRecord ? row : 0, (isRecord ? 0 : row * shape[^1]) + window.FromColumn, values.AsSpan((row - window.FromRow) * window.Columns, window.Columns));
        }
        return values;
    }

    public void Dispose() => stream.Dispose();
}

/// <summary>A NetCDF-4 file, which is HDF5.</summary>
internal sealed class Hdf5Source : INetCdfSource
{
    private readonly string path;
    private readonly NativeFile file;
    private readonly Dictionary<string, IH5Dataset> datasets;

    public Hdf5Source(string path)
    {
        this.path = path;
        file = Guarded(() => H5File.Open(InputFile.Open(path)));
        datasets = Guarded(() => file.Children().OfType<IH5Dataset>().ToDictionary(dataset => dataset.Name));

        // A dimension with no coordinates is a dataset too.
        Variables = Guarded(() => datasets.Values.Select(Describe)
            .Where(variable => variable.Attributes.GetValueOrDefault("NAME") is not string name || !name.StartsWith("This is a netCDF dim", StringComparison.Ordinal)).ToList());
    }

    public IReadOnlyList<Variable> Variables { get; }

    public bool Has(string attribute) => Guarded(() => file.AttributeExists(attribute));

    public long[] Shape(Variable variable) => [.. datasets[variable.Name].Space.Dimensions.Select(length => (long)length)];

    public double[] Read(Variable variable, Window window) => Guarded(() =>
    {
        IH5Dataset dataset = datasets[variable.Name];
        int rank = dataset.Space.Rank;
        ulong[] Last(int other, int row, int column) => [.. Enumerable.Repeat(other, rank).Append(row).Append(column).TakeLast(rank).Select(value => (ulong)value)];
        var part = new HyperslabSelection(rank, Last(0, window.FromRow, window.FromColumn), Last(1, window.ToRow - window.FromRow, window.Columns));
        return Widen(dataset.Type, new DatasetReader(dataset, part)) ?? throw new InvalidDataException($"{variable.Name} holds no numbers");
    });

    public void Dispose() => file.Dispose();

    private static double[]? Widen(IH5DataType type, IReader reader) => (type.Class, type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 4) => Widen<float>(reader),
        (H5DataTypeClass.FloatingPoint, 8) => Widen<double>(reader),
        (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? Widen<sbyte>(reader) : Widen<byte>(reader),
        (H5DataTypeClass.FixedPoint, 2) => type.FixedPoint.IsSigned ? Widen<short>(reader) : Widen<ushort>(reader),
        (H5DataTypeClass.FixedPoint, 4) => type.FixedPoint.IsSigned ? Widen<int>(reader) : Widen<uint>(reader),
        (H5DataTypeClass.FixedPoint, 8) => type.FixedPoint.IsSigned ? Widen<long>(reader) : Widen<ulong>(reader),
        _ => null,
    };

    private static double[] Widen<T>(IReader reader) where T : unmanaged, INumberBase<T> => Array.ConvertAll(reader.Read<T>(), double.CreateTruncating);

    private Variable Describe(IH5Dataset dataset)
    {
        (OrderedDictionary<string, object> attributes, string[]? dimensions) = ([], null);
        foreach (IH5Attribute attribute in dataset.Attributes().Where(attribute => attribute.Space.Type != H5DataspaceType.Null))
        {
            if (attribute.Name == "DIMENSION_LIST")
                dimensions = [.. attribute.Read<NativeObjectReference1[][]>().Select(references => file.Get(references[0]).Name)];
            else if (attribute.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength)
                attributes[attribute.Name] = string.Concat(attribute.Read<string[]>()).TrimEnd('\0');
            else if (Widen(attribute.Type, new AttributeReader(attribute)) is { } numbers)
                attributes[attribute.Name] = numbers;
        }
        DataType type = (dataset.Type.Class, dataset.Type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, _) => dataset.Type.Size == 4 ? DataType.Float : DataType.Double,
            (H5DataTypeClass.FixedPoint, 1) => DataType.Byte,
            (H5DataTypeClass.FixedPoint, 2) => dataset.Type.FixedPoint.IsSigned ? DataType.Short : DataType.UShort,
            (H5DataTypeClass.FixedPoint, _) => dataset.Type.FixedPoint.IsSigned ? DataType.Int : DataType.UInt,
            _ => DataType.Char,
        };
        return new(dataset.Name, dimensions ?? [.. Enumerable.Repeat(dataset.Name, dataset.Space.Rank)], type, attributes);
    }

    // The package throws plain exceptions.
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not (InputException or OutOfMemoryException))
        {
            throw new InputException(new Place(path),
                $"this NetCDF-4 file is damaged, cut short or of a rare kind ({e.Message.TrimEnd('.')}). Fetch it again, or convert it with: gdal_translate \"{path}\" converted.tif");
        }
    }

    private interface IReader
    {
        T[] Read<T>() where T : unmanaged;
    }

    private sealed class DatasetReader(IH5Dataset dataset, HyperslabSelection part) : IReader
    {
        public T[] Read<T>() where T : unmanaged =>
            ByteOrder.Read(dataset, () => dataset.Read<T[]>(part, memoryDims: [part.TotalElementCount]));
    }

    private sealed class AttributeReader(IH5Attribute attribute) : IReader
    {
        public T[] Read<T>() where T : unmanaged => ByteOrder.Read(attribute, () => attribute.Read<T[]>());
    }
}
