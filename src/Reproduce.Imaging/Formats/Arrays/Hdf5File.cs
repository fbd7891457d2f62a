using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.VOL.Native;
using Locator = System.Func<PureHDF.VOL.Native.NativeFile, PureHDF.IH5Object>;

namespace Reproduce.Imaging.Formats.Arrays;

/// <summary>
/// MAT-files of v7.3, Octave's <c>-hdf5</c> and plain HDF5, through PureHDF. Opening a file only lists its arrays. The
/// samples of one are read on first use, by reopening the file and finding the dataset again with its locator.
/// </summary>
internal sealed class Hdf5File(byte[] bytes, Hdf5Stream stream, NativeFile file)
{
    /// <summary>MATLAB puts a header of this length before the HDF5 data.</summary>
    private const int MatlabHeaderBytes = 512;
    private const int MaxDepth = 8;

    /// <summary>The group in which MATLAB keeps the members of all cell arrays.</summary>
    private const string ReferencesGroup = "#refs#";

    private int visited;

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F'];

    private bool IsMatlab => bytes.AsSpan().StartsWith("MATLAB"u8);

    public static bool Matches(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith(Signature)
        || bytes.StartsWith("MATLAB 7.3"u8)
        || (bytes.Length > MatlabHeaderBytes && bytes[MatlabHeaderBytes..].StartsWith(Signature));

    public static ImageSet Open(byte[] bytes, ImageAddress address, Action<string> notify)
    {
        List<NamedArray> variables = Limits.GuardDecoder(() =>
        {
            var stream = new Hdf5Stream(bytes);
            using NativeFile file = H5File.Open(stream);
            return new Hdf5File(bytes, stream, file).ReadGroup(file, "", root => root, depth: 0, isOctave: false);
        });
        return NamedArray.SelectImages(variables, address, notify);
    }

    private static string ClassOf(IH5Object item) =>
        item.AttributeExists("MATLAB_class") ? item.Attribute("MATLAB_class").Read<string>() : "";

    private static double ElementCount(ulong[] sizes) => sizes.Aggregate(1.0, (product, size) => product * size);

    private static SampleType? TypeOf(IH5DataType type) => (type.Class, type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 2 or 4 or 8) => SampleType.Of(SampleKind.Float, 8 * type.Size),
        (H5DataTypeClass.FixedPoint, 1 or 2 or 4 or 8) =>
            SampleType.Of(type.FixedPoint.IsSigned ? SampleKind.Signed : SampleKind.Unsigned, 8 * type.Size),
        _ => null,
    };

    /// <summary>The type of both parts of a complex number, as MATLAB, Octave and h5py store one.</summary>
    private static SampleType? ComplexPartOf(IH5DataType type) =>
        type.Class == H5DataTypeClass.Compound
        && type.Compound.Members is [{ Name: "real" or "r", Offset: 0 } real, { Name: "imag" or "i" } imaginary]
        && TypeOf(real.Type) == TypeOf(imaginary.Type)
        && type.Size == 2 * real.Type.Size
            ? TypeOf(real.Type)
            : null;

    /// <summary>PureHDF copies the raw bits into any type of the same width, so floats are read as integers.</summary>
    private static byte[] ReadAs<T>(NativeDataset dataset)
        where T : unmanaged
    {
        var samples = new byte[(int)ElementCount(dataset.Space.Dimensions) * dataset.Type.Size];

        // The cache must hold a whole chunk, or the chunk is decompressed again for each of its rows.
        var access = new H5DatasetAccess(ChunkCache: new SimpleReadingChunkCache(1 << 16, Limits.MaxFileBytes));
        try
        {
            dataset.Read(access, MemoryMarshal.Cast<byte, T>(samples.AsSpan()));
            return samples;
        }
        catch (Exception error) when (error.Message.StartsWith("Byte order", StringComparison.Ordinal))
        {
            throw new BadInputException("its samples are big-endian, which is not read. Save them as .npy.", error);
        }
    }

    private List<NamedArray> Read(IH5Object item, string name, Locator locate, int depth, bool isOctave)
    {
        visited++;
        Limits.RequireCount(visited);
        stream.ResetBudget();
        if (depth > MaxDepth || item is IH5UnresolvedLink)
            return [];
        if (IsMatlab && item.AttributeExists("MATLAB_sparse"))
            return [NamedArray.Unreadable(name, "a sparse matrix")];
        if (IsMatlab && NamedArray.IsArrayClass(ClassOf(item)))
            return [NamedArray.Unreadable(name, $"a {ClassOf(item)}")];
        if (item is IH5Group group)
        {
            // MATLAB stores objects as groups too.
            bool holdsVariables = !IsMatlab || ClassOf(item) is "struct" or "";
            return holdsVariables ? ReadGroup(group, name, locate, depth, isOctave) : [];
        }

        if (item is not IH5Dataset dataset || item.AttributeExists("MATLAB_empty"))
            return [];
        if (dataset.Type.Class == H5DataTypeClass.Reference)
            return IsMatlab ? ReadCell(dataset, name, depth) : [];
        return Describe(dataset, name, locate, isReversed: IsMatlab || isOctave) is { } variable ? [variable] : [];
    }

    private List<NamedArray> ReadGroup(IH5Group group, string name, Locator locate, int depth, bool isOctave)
    {
        Locator Child(string child) => root => ((IH5Group)locate(root)).Get(child);

        // Octave wraps each value in a group, and calls the members of a cell _0, _1 and so on.
        if (group.AttributeExists("OCTAVE_NEW_FORMAT"))
        {
            string kind = group.Dataset("type").Read<string>();
            if (kind.Split(' ').Any(word => word is "sparse" or "diagonal"))
                return [NamedArray.Unreadable(name, $"a {kind}")];
            bool isData = kind.EndsWith("matrix", StringComparison.Ordinal) || kind is "cell" or "scalar struct";
            return isData ? Read(group.Get("value"), name, Child("value"), depth + 1, isOctave: true) : [];
        }

        List<IH5Object> children = [.. group.Children().Take(Limits.MaxImagesInFile + 1)];
        bool isCell = isOctave && children.Exists(child => child is IH5Dataset { Name: "dims" });
        children.RemoveAll(child => child.Name.StartsWith('#') || (isCell && child.Name == "dims"));
        List<NamedArray> members = [];
        foreach (IH5Object child in children.OrderBy(child => child.Name, Globs.NaturalOrder))
        {
            string childName = name == "" ? child.Name : $"{name}.{child.Name}";
            members.AddRange(Read(child, isCell ? name : childName, Child(child.Name), depth + 1, isOctave));
        }

        return isCell ? NamedArray.MergeByName(members, isCell) : members;
    }

    private List<NamedArray> ReadCell(IH5Dataset dataset, string name, int depth)
    {
        RequireWithinLimits(dataset);
        Limits.RequireCount(ElementCount(dataset.Space.Dimensions));
        NativeGroup references = file.Get<NativeGroup>(ReferencesGroup);
        List<NamedArray> members = [];
        foreach (NativeObjectReference1 reference in dataset.Read<NativeObjectReference1[]>())
        {
            // PureHDF resolves a reference by linear search, so the later read uses the member's path instead.
            stream.ResetBudget();
            IH5Object member = references.Get(reference);
            string path = $"{ReferencesGroup}/{member.Name}";
            members.AddRange(Read(member, name, root => root.Get(path), depth + 1, isOctave: false));
        }

        return NamedArray.MergeByName(members, isCell: true);
    }

    /// <summary>Null for text and the like. MATLAB and Octave list the axes in reverse order.</summary>
    private NamedArray? Describe(IH5Dataset dataset, string name, Locator locate, bool isReversed)
    {
        string matlabClass = ClassOf(dataset);
        bool isNumeric = matlabClass is "" or "double" or "single" or "logical"
            || matlabClass.TrimStart('u') is "int8" or "int16" or "int32" or "int64";
        if (!isNumeric || dataset.Space.Type == H5DataspaceType.Null)
            return null;
        long[] shape = [.. dataset.Space.Dimensions.Select(size => (long)Math.Min(size, long.MaxValue))];
        if (isReversed)
            Array.Reverse(shape);
        SampleType? complexPart = ComplexPartOf(dataset.Type);
        if ((complexPart ?? TypeOf(dataset.Type)) is not { } stored)
        {
            bool holdsNumbers = dataset.Type.Class is H5DataTypeClass.FloatingPoint or H5DataTypeClass.Compound;
            return holdsNumbers ? NamedArray.Unreadable(name, "of a compound or extended type", shape) : null;
        }

        SampleType type = matlabClass == "logical" ? SampleType.Boolean : stored;
        var array = new NumericArray(shape, type, new(() => Limits.GuardDecoder(() => ReadSamples(locate))))
        {
            StorageType = stored,
            IsColumnMajor = isReversed,
            HasFramesLast = isReversed,
        };
        return new(name, [complexPart is null ? array : ComplexArrays.FromPairs($"'{name}'", array)]);
    }

    private ArraySegment<byte> ReadSamples(Locator locate)
    {
        using NativeFile reopened = H5File.Open(new Hdf5Stream(bytes));
        var dataset = (NativeDataset)locate(reopened);
        RequireWithinLimits(dataset);
        return dataset.Type.Size switch
        {
            1 => ReadAs<byte>(dataset),
            2 => ReadAs<ushort>(dataset),
            4 => ReadAs<uint>(dataset),
            8 => ReadAs<ulong>(dataset),
            _ => ReadAs<UInt128>(dataset),
        };
    }

    /// <summary>Checks the declared sizes before PureHDF allocates for them.</summary>
    private void RequireWithinLimits(IH5Dataset dataset)
    {
        if (dataset.Layout.Class == H5DataLayoutClass.VirtualStorage)
            throw new BadInputException("its pixels are in other files. Give one of those, or save it as one file.");
        double length = ElementCount(dataset.Space.Dimensions);
        if (dataset.Layout.Class == H5DataLayoutClass.Chunked)
        {
            // A chunk is decompressed whole, even if little of it lies inside the array.
            ulong[] chunk = dataset.Layout.Chunks;
            double chunks = dataset.Space.Dimensions
                .Zip(chunk, (size, step) => Math.Ceiling((double)size / step))
                .Aggregate(1.0, (product, count) => product * count);
            if (!(chunks <= bytes.Length))
                throw Limits.Truncated();
            length = Math.Max(length, ElementCount(chunk[..dataset.Space.Rank]));
        }

        Limits.RequireDecompressedSize(length * dataset.Type.Size);
        Limits.RequirePlausibleRatio(length * dataset.Type.Size, bytes.Length);
    }
}
