using System.Security.Cryptography;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Tests;

public class RecordTests
{
    private static readonly CellRecord Record = new(
        new(31.5, 0.9, 0.05, 12, 0.25)
        {
            Evaluations = 8,
            Tuned = [new("mu", "14.1", true)],
            Log = "said",
        },
        [new(1, 0.01, 20, 0.2)],
        [1, 2, 3]
    );

    [Fact]
    public void A_record_of_version_one_opens_whole()
    {
        CellRecord read = RecordFormat.Decode("key", File.ReadAllBytes(Checkout.PathOf("tests", "stored", "v1", "record.cell")));
        Assert.Equivalent(Record, read, strict: true);
        Assert.Equivalent(Record, RecordFormat.Decode("key", RecordFormat.Encode("key", Record)), strict: true);
    }

    [Fact]
    public void A_record_under_another_key_is_damaged() =>
        Assert.Throws<BadInputException>(() => RecordFormat.Decode("other", RecordFormat.Encode("key", Record)));

    [Fact]
    public void No_mutation_passes_the_checksum()
    {
        byte[] valid = RecordFormat.Encode("key", Record);
        Fuzzer.Run(valid, bytes => Assert.Equal(valid, RecordFormat.Decode("key", bytes) is null ? null : bytes));
    }

    [Fact]
    public void A_mutation_with_a_fresh_checksum_is_read_or_refused_clearly() =>
        Fuzzer.Run(RecordFormat.Encode("key", Record)[..^32], bytes => RecordFormat.Decode("key", [.. bytes, .. SHA256.HashData(bytes)]));
}
