using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace Wlate.Tests;

public class DensityTests
{
    /// <summary>The definition in O(n²), solved by QR, up to the highest order.</summary>
    [Fact]
    public void The_density_is_the_slope_of_a_fit_to_the_distribution_function() =>
        Seeded.Check(
            Gen.Select(Gen.Int, Gen.Int[1, 7], Seeded.Among(0, 0.04), Seeded.Among(Side.Left, Side.Right)),
            input =>
            {
                (int seed, int order, double step, Side atCutoff) = input;
                var random = new Random(seed);
                double[] z = Samples.Make(700, _ => ScoreDesigns.Bell(random));
                z = step > 0 ? Array.ConvertAll(z, value => Math.Round(value / step) * step) : z;
                DensityResult result = RdDensity.Test(
                    new ScoreData { Score = new("z", z), AtCutoff = atCutoff },
                    new()
                    {
                        Order = 1,
                        BiasOrder = order,
                        Bandwidth = new(1.5, 1.9),
                    }
                );
                bool IsLeft(double value) => value < 0 || (value == 0 && atCutoff == Side.Left);
                (double left, double leftError) = ByDefinition(z, IsLeft, 1.5, order);
                (double right, double rightError) = ByDefinition(z, value => !IsLeft(value), 1.9, order);
                Close.Equal(right - left, result.Difference, 1e-7);
                Close.Equal(leftError, result.StdErrors.Left, 1e-7);
                Close.Equal(rightError, result.StdErrors.Right, 1e-7);
            },
            cases: 20
        );

    /// <summary>Rows are walked in blocks of 512, and a block without ties takes a shorter way.</summary>
    [Theory]
    [InlineData(510)]
    [InlineData(511)]
    [InlineData(512)]
    public void One_tie_at_the_end_of_a_block_is_shared(int first)
    {
        double[] side = Samples.Make(1100, row => Math.Pow((row == first + 1 ? row : row + 1) / 1100.0, 1.2)),
            z = [.. side, .. side.Select(value => -value)];
        DensityResult result = RdDensity.Test(new ScoreData { Score = new("z", z) }, new() { Bandwidth = new(1.1) });
        (double left, double leftError) = ByDefinition(z, value => value < 0, 1.1, 3);
        (double right, double rightError) = ByDefinition(z, value => value > 0, 1.1, 3);
        Close.Equal(left, result.Density.Left);
        Close.Equal(right, result.Density.Right);
        Close.Equal(double.Hypot(leftError, rightError), double.Hypot(result.StdErrors.Left, result.StdErrors.Right));
    }

    [Theory]
    [InlineData("continuous", 1e-30, 0)]
    [InlineData("continuous", 1e30, 3e30)]
    [InlineData("50 points a side", 0.25, 1000)]
    public void The_scores_unit_and_origin_change_no_test(string design, double unit, double origin)
    {
        ScoreData data = ScoreDesigns.Valid[design](new Random(1));
        var options = new DensityOptions { Order = 5 };
        DensityResult before = RdDensity.Test(data, options),
            after = RdDensity.Test(new ScoreData { Score = data.Score.Map(z => origin + unit * z), Cutoff = origin }, options);
        Close.Equal(before.Statistic, after.Statistic, 1e-7);
        Close.Equal(before.Bandwidth.Left, after.Bandwidth.Left / unit, 1e-7);
        Close.Equal(before.Curve[3].Estimate, after.Curve[3].Estimate * unit, 1e-7);
        Assert.All(before.Bunching.Lines.Zip(after.Bunching.Lines), pair =>
            Close.Equal(pair.First.PValue, pair.Second.PValue, 1e-7)
        );
    }

    [Theory]
    [InlineData(Side.Left)]
    [InlineData(Side.Right)]
    public void The_histogram_has_an_edge_at_the_cutoff_and_equally_many_points_in_each_bin(Side atCutoff)
    {
        double[] z = Samples.Make(201 * 3, row => (row % 201 - 100) / 10.0 + 0.3);
        DensityResult result = RdDensity.Test(
            new ScoreData
            {
                Score = new("z", z),
                Cutoff = 0.3,
                AtCutoff = atCutoff,
            },
            new() { Bandwidth = new(5) }
        );
        Close.Equal(1, result.Histogram.Sum(bin => bin.Height * (bin.High - bin.Low)));
        Assert.Equal(
            3 * (atCutoff == Side.Left ? 101 : 100),
            result.Histogram.Where(bin => bin.High <= 0.3).Sum(bin => bin.Rows)
        );
        Assert.Single(result.Histogram[1..^1].DistinctBy(bin => bin.Rows));
    }

    [Fact]
    public void The_curve_has_no_number_where_scores_are_too_few()
    {
        var random = new Random(2);
        ScoreData data = ScoreDesigns.Rows(2000, () => random.Next(500) == 0 ? 3.5 : ScoreDesigns.Bell(random) / 2);
        DensityResult result = RdDensity.Test(data, new() { Bandwidth = new(1) });
        Assert.Null(result.Curve[^1].Estimate);
        Close.Equal(result.Density.Right, result.Curve[10].EstimateBiasCorrected);
    }

    [Fact]
    public void Bad_options_and_too_few_scores_are_named()
    {
        ScoreData data = ScoreDesigns.Valid["continuous, 300 rows"](new Random(3));
        Assert.All(
            new (DensityOptions Options, string Member)[]
            {
                (new() { Order = 6 }, "Order"),
                (new() { BiasOrder = 1 }, "BiasOrder"),
                (new() { Bandwidth = new(1, double.NaN) }, "Bandwidth"),
                (new() { Level = 0.95 }, "Level"),
                (new() { Selector = (DensitySelector)9 }, "Selector"),
            },
            bad =>
                Assert.StartsWith(
                    $"DensityOptions.{bad.Member} must",
                    Assert.Throws<InputException>(() => RdDensity.Test(data, bad.Options)).Message,
                    StringComparison.Ordinal
                )
        );
        Assert.Contains(
            "Too few distinct scores",
            Assert
                .Throws<EstimationException>(() => RdDensity.Test(data with { Score = data.Score.Map(Math.Floor) }, new()))
                .Message,
            StringComparison.Ordinal
        );
    }

    private static (double Density, double Error) ByDefinition(double[] all, Func<double, bool> isOnSide, double h, int order)
    {
        double[] z = [.. all.Where(value => isOnSide(value) && Math.Abs(value) < h)],
            roots = Array.ConvertAll(z, value => Math.Sqrt(1 - Math.Abs(value) / h));
        var qr = Matrix<double>.Build.Dense(z.Length, order + 1, (i, k) => roots[i] * Math.Pow(z[i], k)).QR();
        double[] w = [.. (qr.R.Inverse() * qr.Q.Transpose()).Row(1).Zip(roots, (weight, root) => weight * root)];
        IEnumerable<int> rows = Enumerable.Range(0, z.Length);
        return (
            rows.Sum(i => w[i] * (all.Count(other => other <= z[i]) - 1)) / (all.Length - 1),
            Math.Sqrt(rows.Sum(i => Math.Pow(rows.Where(j => j != i && z[j] >= z[i]).Sum(j => w[j]), 2))) / (all.Length - 1)
        );
    }
}
