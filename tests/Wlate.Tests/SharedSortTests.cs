namespace Wlate.Tests;

public class SharedSortTests
{
    [Theory]
    [InlineData(1500)]
    [InlineData(70_000)]
    public void Sorting_in_place_changes_no_digit_even_if_columns_share_memory(int rows)
    {
        RdData data = Samples.Fuzzy(2, rows);
        Variable weights = data.Column("a", row => row % 4),
            own = data.Column("c", row => row % 11 == 0 ? double.NaN : Math.Sin(row));
        data = data with { Weights = weights, Controls = [own, weights, data.Column("d", row => Math.Cos(row * row))] };
        RdResult copied = Rd.Estimate(data);
        Close.Equal(copied, Rd.Estimate(RdSample.CreateInPlace(data), new()), tolerance: 0);
        Assert.NotEqual(Math.Sin(1), own.At(1));
    }

    /// <summary>One cell lacks the outcome wholly, and must then vanish as it would from a new sample.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void An_outcome_that_lacks_more_rows_gives_what_a_new_sort_would(double leastWeight)
    {
        RdData data = Samples.Fuzzy(1, 3000, grid: 0.01);
        data = data with
        {
            Weights = data.Column("a", row => leastWeight + row % 5),
            Controls = [data.Column("c", row => Math.Sin(row))],
        };
        RdData other = data with
        {
            Outcome = data.Column("v", row => row % 9 == 0 || data.CellOf(row) == 1 ? double.NaN : row % 4),
        };
        RdSample shared = RdSample.Create(data).WithOutcome(other, maxThreads: 1),
            anew = RdSample.Create(other);
        (RdResult expected, RdResult actual) = (Rd.Estimate(anew, new()), Rd.Estimate(shared, new()));
        Close.Equal(expected, actual);
        Assert.Equal(expected.Diagnostics, actual.Diagnostics);
        Assert.Equal(anew.Columns.Order.Identity.Left.ToArray().Order(), shared.Columns.Order.Identity.Left.ToArray().Order());
    }
}
