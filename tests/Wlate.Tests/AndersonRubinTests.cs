namespace Wlate.Tests;

/// <summary>β₀ is in the set exactly when the jump of Y − β₀ X is not significant, which a sharp estimate tells.</summary>
public class AndersonRubinTests
{
    private static readonly CellTable Values = Samples.Table(1, 2, 3);

    public static TheoryData<string> Terms => ["standard", "standard_adjusted", "unconditional", "instrument", "policy"];

    [Theory]
    [MemberData(nameof(Terms))]
    public void The_set_is_what_inverting_the_test_gives(string term)
    {
        Estimand estimand = new[]
        {
            Estimand.Standard,
            Estimand.StandardAdjusted,
            Estimand.Unconditional,
            Estimand.Instrument(Values),
            Estimand.Policy(Values),
        }.Single(each => each.Term == term);
        RdOptions options = Samples.Fixed with { Estimands = [estimand], Shares = ShareRule.Sample };
        HashSet<string> shapes = [];
        for (int seed = 0; seed < 24; seed++)
        {
            RdData data = Samples.Fuzzy(seed, 900, seed % 3 == 0 ? [0.5, 0.6, 0.7] : [0.05, 0.05, 0.05]);
            if (seed % 3 == 1)
                data = data with { Outcome = data.Column("y", row => data.Outcome.At(row) + (data.Score.At(row) >= 0 ? 1 : 0)) };
            EstimateRow row = Rd.Estimate(data, options).Estimates[0];
            IReadOnlyList<Interval> set = row.AndersonRubinSet!;
            shapes.Add(
                set.Count == 2 ? "two rays"
                : row.HasUnboundedSet ? "line"
                : "interval"
            );

            double PValue(double beta) =>
                Rd.Estimate(
                        data with
                        {
                            Treatment = null,
                            Outcome = data.Column("u", at => data.Outcome.At(at) - beta * data.Treatment.At(at)),
                        },
                        options
                    )
                    .Estimates[0]
                    .PValue!.Value;
            foreach (double end in set.SelectMany(part => new[] { part.Low, part.High }).Where(double.IsFinite))
                Close.Equal(0.05, PValue(end), 1e-6);
            foreach (double beta in new[] { -300, -4, 0, 2, 9, 300 })
                Assert.Equal(PValue(beta) >= 0.05, set.Any(part => part.Contains(beta)));
        }
        Assert.Equal(3, shapes.Count);
    }

    [Fact]
    public void In_a_sharp_design_the_set_is_the_robust_interval()
    {
        EstimateRow row = Rd.Estimate(Samples.Fuzzy(1) with { Treatment = null, Cells = [] })["standard"];
        Interval set = Assert.Single(row.AndersonRubinSet!);
        Close.Equal(row.ConfLow, set.Low);
        Close.Equal(row.ConfHigh, set.High);
    }
}
