using System.IO.Compression;
using System.IO.Hashing;

namespace Reproduce.Imaging.Formats.Arrays;

/// <summary>NumPy's <c>.npz</c> archives. The images are those of all members of rank 2 or more, in order.</summary>
internal static class NpzFile
{
    private const string MemberExtension = ".npy";

    public static ImageSet Open(byte[] bytes, ImageAddress address, Action<string> notify)
    {
        List<NamedArray> members = Limits.GuardDecoder(() => ReadMembers(bytes));
        if (members.Count == 0)
        {
            throw new BadInputException(
                "this is an archive, such as .xlsx or .zip, with no NumPy array of real numbers. "
                + "Unpack it, or save the matrix as CSV.");
        }

        List<NamedArray> images = members.FindAll(member => member.Arrays[0].Rank >= 2);
        List<NamedArray> stack = images.Exists(image => image.IsReal) ? images.FindAll(image => image.IsReal) : images;

        // Members such as x and y are the variables of a method. Frames are numbered, or have a reference each.
        int names = stack.DistinctBy(member => string.Concat(member.Name.Where(each => !char.IsDigit(each)))).Count();
        bool areVariables = members.Exists(member => member.IsNamedAsResult)
            || (names > 1 && !address.HasSeveralReferences)
            || stack.Count < images.Count;
        bool needsOneMember = address is { IsResult: true, Number: null } && areVariables;
        if (address.Variable is not null || stack.Count < 2 || needsOneMember)
            return NamedArray.SelectImages(members, address, notify);
        if (address.Number is null || stack.Count < images.Count)
        {
            notify($"its images are, in order, those of: {NamedArray.ListNames(stack)}. "
                + "For one member, add :NAME to the path.");
        }

        return ImageSet.Concat(stack.Select(member => member.Arrays[0].ToImageSet(address, notify)));
    }

    /// <summary>Each image becomes a member, so they may differ in size.</summary>
    public static byte[] Write(ImageSet set, string name)
    {
        var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach ((int index, StoredImage image) in set.ReadAllForWriting(requireSameShape: false).Index())
            {
                string member = set.Count == 1 ? name : $"{name}_{index + 1}";
                ZipArchiveEntry entry = archive.CreateEntry(member + MemberExtension, CompressionLevel.NoCompression);

                // A fixed time, so that equal images give equal files.
                entry.LastWriteTime = new DateTime(1980, 1, 1);
                using Stream stream = entry.Open();
                stream.Write(NpyFile.Write(ImageSet.Of(image)));
            }
        }

        return file.ToArray();
    }

    private static List<NamedArray> ReadMembers(byte[] bytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        Limits.RequireCount(archive.Entries.Count);
        Limits.RequireDecompressedSize(archive.Entries.Sum(entry => (double)entry.Length));
        List<NamedArray> members = [];
        foreach ((int index, ZipArchiveEntry entry) in archive.Entries.Index())
        {
            if (!entry.FullName.EndsWith(MemberExtension, StringComparison.Ordinal))
                continue;
            Limits.RequirePlausibleRatio(entry.Length, bytes.Length);
            byte[] head = Extract(entry, Math.Min(entry.Length, NpyFile.HeaderBytes));
            string name = entry.FullName[..^MemberExtension.Length];
            byte[] ReadWhole() => Limits.GuardDecoder(() => ExtractVerified(bytes, index));
            if (NpyFile.Describe($"'{name}'", head, ReadWhole) is { } array)
                members.Add(new(name, [array]));
        }

        return members;
    }

    private static byte[] ExtractVerified(byte[] bytes, int index)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        ZipArchiveEntry entry = archive.Entries[index];
        byte[] content = Extract(entry, entry.Length);

        // ZipArchive does not compare the checksum itself.
        if (Crc32.HashToUInt32(content) != entry.Crc32)
            throw new BadInputException($"its member {entry.FullName} is damaged. Copy or save it again.");
        return content;
    }

    private static byte[] Extract(ZipArchiveEntry entry, long length)
    {
        var content = new byte[length];
        using Stream stream = entry.Open();
        stream.ReadExactly(content);
        return content;
    }
}
