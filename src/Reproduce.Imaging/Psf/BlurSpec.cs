namespace Reproduce.Imaging.Psf;

/// <summary>A blur specification in canonical form, with its kernel.</summary>
/// <param name="Name">Such as <c>gaussian:7:5</c>, or the path as written.</param>
/// <param name="Kernel">The kernel, which sums to 1.</param>
/// <param name="File">The kernel's file; null for a parametric blur.</param>
internal sealed record BlurSpec(string Name, Kernel Kernel, string? File = null)
{
    public const string Syntax =
        "gaussian:SIZE:SIGMA, mean:SIZE, disk:RADIUS, motion:LENGTH:ANGLE, none, or a kernel file";

    /// <summary>A kernel with a larger weight changes no 8-bit pixel.</summary>
    private const double MaxWeightOfBlur = 1 - 0.5 / 255;

    /// <summary>Parses a spec that must give one kernel. A relative path starts at <paramref name="folder"/>.</summary>
    public static BlurSpec Parse(string spec, string folder, Action<string> notify)
    {
        List<BlurSpec> all = Read(spec, folder, notify);
        if (all is [BlurSpec only])
            return only;
        if (FindInFocus(all) is not { } sharpest)
            throw new BadInputException($"The blur '{spec}' is {all.Count} kernels. Choose one, as in {all[0].Name}.");
        notify($"{spec}: its {all.Count} kernels look like a stack through the focus, so the sharpest, "
            + $"{sharpest.Name}, was used. For another, change the number.");
        return sharpest;
    }

    /// <summary>
    /// Parses a spec that may give several blurs: one for each kernel in a file, named <c>FILE#N</c>, and one for each
    /// file that matches a pattern such as <c>kernels/*.txt</c>.
    /// </summary>
    public static List<BlurSpec> ParseAll(string spec, string folder, Action<string> notify)
    {
        List<BlurSpec> all = Read(spec, folder, notify);
        if (FindInFocus(all) is { } sharpest)
        {
            notify($"{spec}: each of its {all.Count} kernels is a blur of its own. They look like a stack through "
                + $"the focus; for the sharpest alone, write {sharpest.Name}.");
        }

        return all;
    }

    private static List<BlurSpec> Read(string spec, string folder, Action<string> notify)
    {
        string[] parts = spec.Split(':', StringSplitOptions.TrimEntries);
        string kind = parts[0].ToLowerInvariant();
        if (kind is not ("gaussian" or "mean" or "disk" or "motion" or "none"))
            return FromFiles(spec, folder, notify);

        double[] numbers = [.. parts.Skip(1).Select(Numbers.ParseOrNaN)];
        string swap = SuggestSwap(kind, numbers);
        Kernel kernel = ParametricKernel(kind, numbers)
            ?? throw new BadInputException($"The blur '{spec}' must be written {SyntaxOf(kind)}.{swap}");
        if (kind != "none" && ValueRange.Spanning(kernel.Weights).High > MaxWeightOfBlur)
            notify($"the blur '{spec}' blurs nothing: its weight is on one pixel. Write {SyntaxOf(kind)}.{swap}");
        else if (swap != "")
            notify($"the blur '{spec}' is almost flat, since its sigma exceeds its size, which comes first.{swap}");
        return [new(NameOf(kind, numbers), kernel)];
    }

    private static string NameOf(string kind, double[] numbers) =>
        string.Join(':', [kind, .. numbers.Select(Numbers.Format)]);

    /// <summary>A question to append, if the two numbers make more sense in the other order.</summary>
    private static string SuggestSwap(string kind, double[] numbers)
    {
        bool isLikely = (kind, numbers) switch
        {
            ("gaussian", [> 0 and double size, double sigma]) => sigma > size && IsSize(sigma),
            ("motion", [<= 1, > 1]) => true,
            _ => false,
        };
        return isLikely ? $" Did you mean {NameOf(kind, [numbers[1], numbers[0]])}?" : "";
    }

    private static bool IsSize(double size) => double.IsInteger(size) && size is >= 1 and <= Limits.MaxKernelSide;

    private static Kernel? ParametricKernel(string kind, double[] numbers) => (kind, numbers) switch
    {
        ("none", []) => Kernels.None,
        ("gaussian", [double size, > 0 and double sigma]) when IsSize(size) => Kernels.Gaussian((int)size, sigma),
        ("mean", [double size]) when IsSize(size) => Kernels.Mean((int)size),
        ("disk", [> 0 and <= Limits.MaxKernelSide / 2]) => Kernels.Disk(numbers[0]),
        ("motion", [>= 1 and <= Limits.MaxKernelSide, >= -360 and <= 360]) => Kernels.Motion(numbers[0], numbers[1]),
        _ => null,
    };

    private static string SyntaxOf(string kind) => kind switch
    {
        "gaussian" => $"gaussian:SIZE:SIGMA, with a whole size from 1 to {Limits.MaxKernelSide} and a sigma above 0, "
            + "such as gaussian:7:5",
        "mean" => $"mean:SIZE, with a whole size from 1 to {Limits.MaxKernelSide}, such as mean:7",
        "disk" => $"disk:RADIUS, with a radius above 0 and at most {Limits.MaxKernelSide / 2}, such as disk:3",
        "motion" => $"motion:LENGTH:ANGLE, with a length from 1 to {Limits.MaxKernelSide} and an angle in degrees, "
            + "such as motion:9:30",
        _ => "none",
    };

    private static List<BlurSpec> FromFiles(string spec, string folder, Action<string> notify)
    {
        string path = Path.Combine(folder, HomeFolder.Expand(spec));
        ImageAddress pattern = ImageAddress.Parse(path);
        List<string> files = path.Contains('\0', StringComparison.Ordinal) ? [] : Globs.Expand(pattern.File, notify);
        if (files.Count == 0)
        {
            throw new BadInputException(
                $"The blur '{spec}' is neither a known kind nor an existing file. Write {Syntax}.");
        }

        // Each name keeps the path as the user wrote it, without the base folder.
        string prefix = HomeFolder.IsPrefixOf(spec) ? "~" : "";
        int folderLength = path.Length - spec.Length + prefix.Length;
        List<BlurSpec> blurs = [];
        foreach (string file in files)
        {
            ImageAddress address = pattern with { File = file };
            List<Kernel> kernels = KernelFile.Read(address, notify);
            foreach ((int index, Kernel kernel) in kernels.Index())
            {
                int? number = kernels.Count > 1 ? index + 1 : address.Number;
                ImageAddress name = address with { File = prefix + file[folderLength..], Number = number };
                blurs.Add(new(name.ToString(), kernel, file));
            }
        }

        return blurs;
    }

    private static BlurSpec? FindInFocus(List<BlurSpec> all)
    {
        if (all.Exists(blur => blur.File != all[0].File))
            return null;
        int? sharpest = KernelConventions.FindInFocus([.. all.Select(blur => blur.Kernel.Weights)]);
        return sharpest is int index ? all[index] : null;
    }
}
