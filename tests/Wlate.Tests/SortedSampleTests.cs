using Wlate.Intervals;
using Wlate.Jumps;
using Wlate.Sorting;

namespace Wlate.Tests;

public class SortedSampleTests
{
    [Theory]
    [InlineData(500)]
    [InlineData(60_000)]
    public void Each_sorted_row_knows_its_place_in_the_data(int count)
    {
        RdData data = Samples.Fuzzy(1, count, grid: 0.01);
        data = data with { Outcome = data.Column("y", row => row % 7 == 0 ? double.NaN : row) };
        var sample = RdSample.Create(data);

        Assert.Equal(count - (count + 6) / 7, sample.Columns.Order.Count);
        foreach (SideRows side in sample.Rows.All)
            Assert.Equal(side.Outcome.ToArray(), sample.Columns.Order.Identity[side.Side].ToArray().Select(row => (double)row));
    }

    [Fact]
    public void New_variables_handed_to_the_same_fit_give_the_estimate_of_a_sample_of_them()
    {
        RdData data = Samples.Fuzzy(2);
        Variable y = data.Column("y", row => data.Outcome.At(row) * data.CellOf(row)),
            x = data.Column("x", row => data.Treatment.At(row) * data.CellOf(row));
        var sample = RdSample.Create(data);
        var settings = new Settings(sample.Summary, Samples.Fixed);
        var pooled = new PooledFit(sample.Columns, settings.Plan(new(0.6), new(0.85)), settings);
        RowOrder order = sample.Columns.Order;

        Inference refit = pooled
            .Refit(pooled.Rows.Select(side => side.With(order.Arrange(y.Values)[side.Side], order.Arrange(x.Values)[side.Side])))
            .Ratio(settings.Confidence);
        Assert.Equal(Rd.Estimate(data with { Outcome = y, Treatment = x }, Samples.Fixed)["standard"].ConfLow, refit.ConfLow);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    public void Another_outcome_gives_the_estimates_of_a_new_sample(double hole)
    {
        RdData data = Samples.Fuzzy(3),
            other = data with { Outcome = data.Column("other", row => row % 9 == 0 ? hole : Math.Sin(row)) };
        RdResult shared = Rd.Estimate(RdSample.Create(data).WithOutcome(other, null), Samples.Fixed),
            fresh = Rd.Estimate(other, Samples.Fixed);
        Assert.Equal(("other", fresh.Sample.RowsUsed), (shared.Sample.Outcome, shared.Sample.RowsUsed));
        Assert.Equal(fresh.Estimates.Select(row => row.ConfLow), shared.Estimates.Select(row => row.ConfLow));
    }

    [Fact]
    public void Messages_name_options_as_the_caller_spells_them()
    {
        string Message() =>
            Assert.Throws<InputException>(() => Rd.Estimate(Samples.Fuzzy(1), new RdOptions { Level = 0 })).Message;

        using (OptionNames.Use((member, _) => $"<{member}>"))
            Assert.StartsWith("<RdOptions.Level> is", Message(), StringComparison.Ordinal);
        Assert.StartsWith("RdOptions.Level is", Message(), StringComparison.Ordinal);
    }
}
