namespace Wlate.Tests;

/// <summary>Changes to the data that must change nothing.</summary>
public class InvarianceTests
{
    private static readonly RdOptions Everything = new() { Estimands = Samples.AllWithoutTables };

    public static TheoryData<int, double> SeedsAndGrids =>
        new()
        {
            { 1, 0 },
            { 2, 0 },
            { 3, 1 / 512.0 },
            { 4, 1 / 32.0 },
        };

    [Theory]
    [MemberData(nameof(SeedsAndGrids))]
    public void Shuffling_rows(int seed, double grid)
    {
        RdData data = Samples.Fuzzy(seed, 3000, grid: grid);
        int[] order = [.. Enumerable.Range(0, data.Count())];
        new Random(seed).Shuffle(order);
        Close.Equal(Rd.Estimate(data, Everything), Rd.Estimate(data.Pick(order), Everything));
    }

    [Fact]
    public void Renaming_cells()
    {
        RdData data = Samples.Fuzzy(5, 3000);
        string[] names = ["zebra", "ant", "moth"];
        RdData renamed = data with
        {
            Cells = [Factor.FromLabels("w", Samples.Make(data.Count(), row => names[data.CellOf(row)]))],
        };
        Close.Equal(Rd.Estimate(data, Everything), Rd.Estimate(renamed, Everything));
    }

    [Theory]
    [MemberData(nameof(SeedsAndGrids))]
    public void Mirroring_the_score(int seed, double grid)
    {
        RdData data = Samples.Fuzzy(seed, 3000, grid: grid);
        RdResult original = Rd.Estimate(data, Everything),
            mirrored = Rd.Estimate(data with { Score = data.Score.Map(z => -z) }, Everything);
        Close.Equal(original, mirrored);
        Close.Equal(-original.FirstStage.Estimate, mirrored.FirstStage.Estimate);
        Assert.Equal((Side.Right, Side.Left), (original.TreatedSide, mirrored.TreatedSide));
        foreach ((HypothesisTest before, HypothesisTest after) in original.Tests.Zip(mirrored.Tests))
        {
            Close.Equal(before.PValue, after.PValue, 1e-7, before.Name);
            Assert.Equal(before.Conclusion, after.Conclusion);
        }
    }

    [Theory]
    [InlineData(1e-6, 0, BandwidthSelector.MseRd)]
    [InlineData(1e9, 0, BandwidthSelector.MseRd)]
    [InlineData(1e-6, 0, BandwidthSelector.Target)]
    [InlineData(1e9, 0, BandwidthSelector.CerComb2)]
    [InlineData(1e-6, 1 / 12.0, BandwidthSelector.MseRd)]
    [InlineData(1e9, 1 / 12.0, BandwidthSelector.MseRd)]
    public void The_unit_of_the_score(double unit, double grid, BandwidthSelector selector)
    {
        RdData data = Samples.Fuzzy(6, 6000, grid: grid);
        RdOptions options = new() { Selector = selector };
        RdResult original = Rd.Estimate(data, options),
            scaled = Rd.Estimate(data with { Score = data.Score.Map(z => z * unit) }, options);

        // On a grid, the pilot bandwidth is the tenth score's distance plus a margin of up to 1e-7 of it.
        double tolerance = grid == 0 ? 1e-9 : 1e-5;
        Close.Equal(original.Bandwidth.Main.Left, scaled.Bandwidth.Main.Left / unit, tolerance);
        Close.Equal(original, scaled, tolerance);
    }

    [Theory]
    [InlineData(VarianceEstimator.NN)]
    [InlineData(VarianceEstimator.HC3)]
    public void An_offset_of_1e8_in_the_outcome_and_a_control(VarianceEstimator variance)
    {
        // Multiples of 2^-20 survive the offset exactly, so any difference is the estimator's own.
        RdData data = Samples.Fuzzy(7);
        data = data with
        {
            Outcome = data.Outcome.Map(y => Math.Round(y * (1 << 20)) / (1 << 20)),
            Controls = [data.Column("c", row => row % 7)],
        };
        RdOptions options = Samples.Fixed with { Variance = variance, Estimands = Samples.AllWithoutTables };
        RdResult original = Rd.Estimate(data, options),
            offset = Rd.Estimate(
                data with
                {
                    Outcome = data.Outcome.Map(y => y + 1e8),
                    Controls = [data.Controls[0].Map(c => c + 1e8)],
                },
                options
            );
        foreach (EstimateRow row in original.Estimates)
            Close.Equal(row, offset[row.Term], row.Term == "standard_adjusted" ? 1e-8 : 1e-12);
    }

    [Fact]
    public void Trading_repeated_rows_for_weights()
    {
        RdData data = Samples.Fuzzy(8);
        RdOptions options = Samples.Fixed with
        {
            Estimands = Samples.AllWithoutTables.Where(estimand => estimand != Estimand.CwlateCorrected).ToArray(),
        };
        RdResult weighted = Rd.Estimate(data with { Weights = data.Column("a", row => row % 3) }, options);
        RdResult repeated = Rd.Estimate(
            data.Pick(Enumerable.Range(0, data.Count()).SelectMany(row => Enumerable.Repeat(row, row % 3))),
            options
        );
        foreach (EstimateRow row in weighted.Estimates)
            Close.Equal(row.EstimateBiasCorrected, repeated[row.Term].EstimateBiasCorrected, what: row.Term);
        Assert.Contains("500 rows", weighted.Message("zero_weights"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20_000)]
    public void The_number_of_threads_changes_no_digit(int clusters)
    {
        RdData data = Samples.Fuzzy(9, 120_000);
        data = clusters == 0 ? data : data with { Cluster = data.Groups("g", row => row % clusters) };
        RdResult one = Rd.Estimate(data, Everything with { MaxThreads = 1 }),
            many = Rd.Estimate(data, Everything with { MaxThreads = 5 });
        Assert.Equal(one.Bandwidth, many.Bandwidth);
        Close.Equal(one, many, tolerance: 0);
    }

    [Fact]
    public void Many_threads_may_share_one_sample()
    {
        var sample = RdSample.Create(Samples.Fuzzy(10, 4000));
        RdResult[] results =
        [
            .. Enumerable.Range(0, 32).AsParallel().WithDegreeOfParallelism(8).Select(_ => Rd.Estimate(sample, Everything)),
        ];
        Assert.All(results, result => Close.Equal(Rd.Estimate(Samples.Fuzzy(10, 4000), Everything), result, tolerance: 0));
    }

    [Fact]
    public void The_callers_arrays_are_neither_changed_nor_kept()
    {
        RdData data = Samples.Fuzzy(11);
        double[] scores = data.Score.Values.ToArray();
        var sample = RdSample.Create(data with { Score = new("z", scores) });
        Assert.Equal(data.Score.Values.ToArray(), scores);
        Array.Clear(scores);
        Close.Equal(Rd.Estimate(data), Rd.Estimate(sample, new RdOptions()), tolerance: 0);
    }
}
