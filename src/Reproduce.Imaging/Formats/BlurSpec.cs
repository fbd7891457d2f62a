namespace Reproduce.Imaging.Formats;

/// <summary>A blur as a user names it, in one canonical spelling, with its kernel.</summary>
/// <param name="Name">Such as <c>gaussian:7:5</c>, or the path as written.</param>
/// <param name="Kernel">The taps, of sum 1.</param>
/// <param name="File">The kernel's file, if it has one.</param>
internal sealed record BlurSpec(string Name, Kernel Kernel, string? File = null)
{
    public const string Forms = "gaussian:SIZE:SIGMA, mean:SIZE, disk:RADIUS, motion:LENGTH:ANGLE, none, or a kernel file";

    /// <summary>A relative kernel file is looked for in <paramref name="folder"/>.</summary>
    public static BlurSpec Parse(string spec, string folder, Action<string> notify)
    {
        string[] parts = spec.Split(':', StringSplitOptions.TrimEntries);
        string kind = parts[0].ToLowerInvariant();
        if (kind is not ("gaussian" or "mean" or "disk" or "motion" or "none"))
            return FromFile(spec, Path.Combine(folder, spec), notify);

        double[] numbers = [.. parts.Skip(1).Select(part => Numbers.TryParse(part, out double number) ? number : double.NaN)];
        static bool IsSize(double size) => double.IsInteger(size) && size is >= 1 and <= Limits.KernelSide;
        Kernel kernel = (kind, numbers) switch
        {
            ("none", []) => Kernels.None,
            ("gaussian", [double size, > 0 and double sigma]) when IsSize(size) => Kernels.Gaussian((int)size, sigma),
            ("mean", [double size]) when IsSize(size) => Kernels.Mean((int)size),
            ("disk", [> 0 and <= Limits.KernelSide / 2 and double radius]) => Kernels.Disk(radius),
            ("motion", [>= 1 and <= Limits.KernelSide and double length, >= -360 and <= 360 and double angle]) => Kernels.Motion(
                length,
                angle
            ),
            _ => throw new BadInputException(
                $"The blur '{spec}' must be written "
                    + kind switch
                    {
                        "gaussian" =>
                            $"gaussian:SIZE:SIGMA, with a whole size from 1 to {Limits.KernelSide} and a sigma above 0, such as gaussian:7:5.",
                        "mean" => $"mean:SIZE, with a whole size from 1 to {Limits.KernelSide}, such as mean:7.",
                        "disk" => $"disk:RADIUS, with a radius above 0 and at most {Limits.KernelSide / 2}, such as disk:3.",
                        "motion" =>
                            $"motion:LENGTH:ANGLE, with a length from 1 to {Limits.KernelSide} and an angle in degrees, such as motion:9:30.",
                        _ => "none.",
                    }
            ),
        };
        return new(string.Join(':', [kind, .. numbers.Select(Numbers.Format)]), kernel);
    }

    private static BlurSpec FromFile(string spec, string path, Action<string> notify)
    {
        string file = ImageFile.SplitVariable(path).File;
        if (!System.IO.File.Exists(file))
            throw new BadInputException($"The blur '{spec}' is neither a known kind nor an existing file. Write {Forms}.");
        Image weights = ImageFile.ReadStored(path, notify).Values;
        if (Math.Max(weights.Rows, weights.Columns) > Limits.KernelSide)
            throw new BadInputException(
                $"{path}: the kernel is {weights.Columns}×{weights.Rows}, above the limit of {Limits.KernelSide} a side. Crop it."
            );
        double[] taps = weights.Pixels.ToArray();
        double sum = taps.Sum();
        if (Math.Abs(sum) <= 1e-9 * taps.Sum(Math.Abs))
            throw new BadInputException(
                $"{path}: the kernel sums to zero, so it is not a blur and brightness cannot be recovered. Give a point spread function."
            );
        if (Math.Abs(sum - 1) <= 1e-12)
            return new(spec, new Kernel(weights), file);
        notify(FormattableString.Invariant($"{path}: the kernel summed to {sum:G9}, and was divided by that."));
        return new(spec, Kernels.Normalised(weights), file);
    }
}
