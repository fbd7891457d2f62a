using CsCheck;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Running;

namespace Reproduce.Experiments.Tests;

public class TunerTests
{
    private static readonly Tuned Range = new("mu", 2, 100, IsWhole: false, Evaluations: 8);

    [Fact]
    public void A_lopsided_peak_is_found_within_the_budget_and_the_range() =>
        Gen.Select(Gen.Double[2, 100], Gen.Double[1, 4])
            .ForAll(500, pair =>
            {
                (double peak, double steepness) = pair;
                double Score(double mu) => -Math.Pow(Math.Log(mu / peak), 2) * (mu > peak ? steepness : 1);
                List<double> tried = Search(Range, Score);
                Assert.InRange(tried.Count, 3, 8);
                Assert.All(tried, mu => Assert.InRange(mu, 2, 100));
                Assert.InRange(tried.Max(Score), -0.1, 0);
            });

    [Fact]
    public void A_rising_score_ends_at_the_edge()
    {
        double best = Search(Range, mu => mu).Max();
        Assert.Equal((100, true, false), (best, Tuner.IsAtEdge(Range, best), Tuner.IsAtEdge(Range, 50)));
    }

    [Fact]
    public void Whole_numbers_are_tried_once_each()
    {
        List<double> tried = Search(new("k", 1, 6, IsWhole: true, 8), k => -Math.Abs(k - 5));
        Assert.Contains(5, tried);
        Assert.Equal(tried.Select(k => Math.Round(k)).Distinct(), tried);
    }

    private static List<double> Search(Tuned range, Func<double, double> score)
    {
        List<double> tried = [];
        Tuner.Search(range, value =>
        {
            tried.Add(value);
            return score(value);
        });
        return tried;
    }
}
