namespace Reproduce.Imaging.Formats;

/// <summary>
/// Turns a FLIR camera's counts into temperatures, with the settings that it recorded. The model is that of
/// <c>raw2temp</c> in Glenn Tattersall's Thermimage: the object, then air, a window, and air again.
/// </summary>
internal sealed record FlirCalibration
{
    private const double ZeroCelsius = 273.15;

    public required double Emissivity { get; init; }

    /// <summary>To the object, in metres.</summary>
    public required double Distance { get; init; }

    public required double ReflectedKelvin { get; init; }

    public required double AirKelvin { get; init; }

    public required double WindowKelvin { get; init; }

    public required double WindowTransmission { get; init; }

    /// <summary>Relative, from 0 to 1.</summary>
    public required double Humidity { get; init; }

    /// <summary>With R2, B, F and O: a black body at T kelvin gives R1 / (R2·(exp(B / T) − F)) − O counts.</summary>
    public required double R1 { get; init; }

    public required double R2 { get; init; }

    public required double B { get; init; }

    public required double F { get; init; }

    public required double O { get; init; }

    /// <summary>With the α and β: the weight of the first of two exponentials in the air's transmission.</summary>
    public required double X { get; init; }

    public required double Alpha1 { get; init; }

    public required double Alpha2 { get; init; }

    public required double Beta1 { get; init; }

    public required double Beta2 { get; init; }

    /// <summary>Cameras that do not measure leave these at zero.</summary>
    public bool IsUsable =>
        R1 > 0 && R2 > 0 && B > 0 && Emissivity is > 0 and <= 1 && WindowTransmission is > 0 and <= 1
        && AirTransmission() > 0 && ReflectedKelvin > 0 && AirKelvin > 0;

    /// <summary>NaN for a count below what the surroundings alone would give.</summary>
    public double Celsius(double count)
    {
        // Each layer passes a share of what enters it and emits the rest. They are taken off from the camera outwards.
        double air = AirTransmission();
        double signal = Behind(count, air, AirKelvin);
        signal = Behind(signal, WindowTransmission, WindowKelvin);
        signal = Behind(signal, air, AirKelvin);
        signal = Behind(signal, Emissivity, ReflectedKelvin);
        return signal + O > 0 ? B / Math.Log(R1 / (R2 * (signal + O)) + F) - ZeroCelsius : double.NaN;
    }

    private double Behind(double signal, double share, double kelvin) => (signal - (1 - share) * Count(kelvin)) / share;

    private double Count(double kelvin) => R1 / (R2 * (Math.Exp(B / kelvin) - F)) - O;

    /// <summary>Of half the distance.</summary>
    private double AirTransmission()
    {
        double t = AirKelvin - ZeroCelsius;
        double water = Humidity * Math.Exp(1.5587 + 6.939e-2 * t - 2.7816e-4 * t * t + 6.8455e-7 * t * t * t);
        double Passed(double alpha, double beta) =>
            Math.Exp(-Math.Sqrt(Distance / 2) * (alpha + beta * Math.Sqrt(water)));
        return X * Passed(Alpha1, Beta1) + (1 - X) * Passed(Alpha2, Beta2);
    }
}
