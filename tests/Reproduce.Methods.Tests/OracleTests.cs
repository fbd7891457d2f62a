using Reproduce.Imaging;

namespace Reproduce.Methods.Tests;

/// <summary>What the golden cases leave out, against plain scalar solvers: stopping rules, fast ADMM and other penalties.</summary>
public class OracleTests
{
    private static readonly Kernel Blur = Kernels.Normalised(Samples.Noise(2, 3));
    private static readonly Plain G = new(new Degradation(Blur, 0.3).Apply(Samples.Scene(19, 21)));

    [Theory]
    [InlineData(0.6, 3, null)]
    [InlineData(1, 2, null)]
    [InlineData(0.5, 1, null)]
    [InlineData(0.7, 3, "blocks")]
    [InlineData(0.7, 3, "gradients")]
    [InlineData(0.7, 3, "joint")]
    public void Ogsatvlp_takes_the_same_steps_and_stops_at_the_same_one(double p, int k, string? restart)
    {
        const double Mu = 30, Gamma = 1.2, Eta = 0.999, Tolerance = 3e-3;
        double[] lambda = [2, 2, 100, 3], alpha = [1, 1, 1, 1], last = [.. alpha.Select(_ => double.PositiveInfinity)];
        Plain[] Constraints(Plain f) => [f.Difference(0), f.Difference(1), f.Blur(Blur) - G, f];
        double Objective(Plain[] c) =>
            c[..2].Sum(d => (d * d).GroupSum(k).Map(Math.Sqrt).Sum) + Mu * c[2].Map(r => Math.Pow(Math.Abs(r), p)).Sum;
        Plain[] kf = Constraints(G), v = [.. kf.Select(x => 0 * x)], vTilde = [.. v], zOld = [.. kf], zTilde = [.. kf];
        int iterations = 0;
        for (double previous = double.NaN; !(Math.Abs(Objective(kf) - previous) < Tolerance * previous); iterations++)
        {
            previous = Objective(kf);
            Plain Argument(int i) => kf[i] + 1 / lambda[i] * vTilde[i];
            Plain[] z =
            [
                Argument(0).GroupShrink(1 / lambda[0], k, 2),
                Argument(1).GroupShrink(1 / lambda[1], k, 2),
                Argument(2).LpShrink(Mu / lambda[2], p),
                Argument(3).Clip(),
            ];
            Plain Pull(int i) => lambda[i] * z[i] - vTilde[i];
            Plain rhs = Pull(0).Difference(0, true) + Pull(1).Difference(1, true) + (Pull(2) + lambda[2] * G).Blur(Blur, true) + Pull(3);
            kf = Constraints(rhs.Solve(Blur, lambda[0], lambda[2], lambda[3]));
            Plain[] next = [.. kf.Select((x, i) => vTilde[i] - Gamma * lambda[i] * (z[i] - x))];
            double[] d =
            [
                .. next.Select(
                    (x, i) =>
                        Math.Pow((x - vTilde[i]).Norm, 2) / (Gamma * lambda[i]) + Gamma * lambda[i] * Math.Pow((z[i] - zTilde[i]).Norm, 2)
                ),
            ];
            for (int i = 0; i < 4; i++)
            {
                double residual = restart == "joint" ? d.Sum() : d[i], grown = (1 + Math.Sqrt(1 + 4 * alpha[i] * alpha[i])) / 2;
                bool accelerates = restart is not null && (restart != "gradients" || i < 2) && residual < Eta * last[i];
                (double weight, alpha[i], last[i]) = accelerates ? ((alpha[i] - 1) / grown, grown, residual) : (0, 1, last[i] / Eta);
                (zTilde[i], vTilde[i]) = (z[i] + weight * (z[i] - zOld[i]), next[i] + weight * (next[i] - v[i]));
            }

            (zOld, v) = (z, next);
        }

        AssertSame(
            kf[3],
            iterations,
            "ogsatvlp",
            FormattableString.Invariant(
                $"mu={Mu} p={p} k={k} gamma={Gamma} tolerance={Tolerance} lambda1=2 lambda2=100 lambda3=3 mm_steps=2 fast={restart is not null} restart={restart ?? "blocks"}"
            )
        );
    }

    [Fact]
    public void Atv_stops_when_the_estimate_has_settled()
    {
        Plain f = G, old = 0 * G, u = old;
        Plain[] v = [old, old];
        int iterations = 0;
        for (; (f - old).Norm >= 1e-3 * f.Norm; iterations++)
        {
            Plain[] z = [.. v.Select((x, axis) => (f.Difference(axis) + 0.2 * x).LpShrink(0.2, 1))];
            Plain w = (f.Blur(Blur) - G + 0.05 * u).LpShrink(4 / 20.0, 1);
            (old, f) = (
                f,
                ((5 * z[0] - v[0]).Difference(0, true) + (5 * z[1] - v[1]).Difference(1, true) + (20 * (G + w) - u).Blur(Blur, true)).Solve(
                    Blur,
                    5,
                    20,
                    0
                )
            );
            v = [.. v.Select((x, axis) => x + 1.618 * 5 * (f.Difference(axis) - z[axis]))];
            u += 1.618 * 20 * (f.Blur(Blur) - G - w);
        }

        AssertSame(f, iterations, "atv", "mu=4");
    }

    [Fact]
    public void L0tvpadmm_grows_its_penalties_and_stops_on_its_residuals()
    {
        double alpha = 0.1, beta = 0.1, rho = 0.1, gamma = (1 + Math.Sqrt(5)) / 2, total = 1;
        Plain f = G, o = G.Map(x => x is 0 or 1 ? 0 : 1), v = G.Map(_ => 1), zeta = 0 * G, pi = zeta;
        Plain[] xi = [zeta, zeta], inner = [G.At((_, j) => j < 20 ? 1 : 0), G.At((i, _) => i < 18 ? 1 : 0)];
        Plain D(int axis) => inner[axis] * f.Difference(axis);
        int iterations = 0;
        while (iterations <= 30 || total >= 1 / 255.0)
        {
            Plain r = f.Blur(Blur) - G, q = alpha * r + zeta;
            Plain z =
                q.Zip(pi * o * v, (x, t) => Math.Sign(x) * Math.Max(Math.Abs(x) - t, 0)) * (o * v * v).Map(x => 1 / (alpha + rho * x));
            Plain[] y = [.. xi.Select((x, axis) => D(axis) + 1 / beta * x)],
                w = [.. y.Select(x => x * y[0].Zip(y[1], (a, b) => Math.Max(0, 1 - 2 / beta / double.Hypot(a, b))))];
            Plain Pull(int axis) => (xi[axis] + beta * (D(axis) - w[axis])).Difference(axis, true);
            f = (f - 1 / (8 * beta + alpha) * ((zeta + alpha * (r - z)).Blur(Blur, true) + Pull(0) + Pull(1))).Clip();
            Plain a = o * z.Map(Math.Abs), gap = f.Blur(Blur) - G - z;
            v = a.Zip(pi, (x, t) => x == 0 ? 1 : (1 - t * x) / (rho * x * x)).Clip();
            zeta = zeta + gamma * alpha * gap;
            pi = pi + gamma * rho * (v * a);
            xi = [.. xi.Select((x, axis) => x + gamma * beta * (D(axis) - w[axis]))];
            double r1 = gap.Norm, r2 = (D(0) - w[0]).Norm + (D(1) - w[1]).Norm, r3 = (v * a).Norm;
            total = r1 + r2 + r3;
            if (++iterations % 30 == 0)
                (alpha, beta, rho) = (
                    alpha * (r1 > Math.Max(r2, r3) ? 10 : 1),
                    beta * (r2 > Math.Max(r1, r3) ? 10 : 1),
                    rho * (r3 > Math.Max(r1, r2) ? 10 : 1)
                );
        }

        AssertSame(f, iterations, "l0tvpadmm", "lambda=2");
    }

    private static void AssertSame(Plain expected, int iterations, string name, string settings)
    {
        Restoration actual = Solve.With(name, new(G.Image, Blur), settings);
        Assert.InRange(iterations, 5, 499);
        Assert.Equal(iterations, actual.Iterations);
        Samples.AssertClose(expected.Image, actual.Image, 1e-8);
    }
}
