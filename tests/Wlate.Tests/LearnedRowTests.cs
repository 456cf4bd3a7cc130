using static Wlate.Tests.LearnedDesigns;
using static Wlate.Tests.Samples;

namespace Wlate.Tests;

/// <summary>Identities that the learned rows must meet on any sample.</summary>
public class LearnedRowTests
{
    internal static readonly RdOptions Both = new()
    {
        Estimands = [Estimand.Standard, Estimand.StandardLearned, Estimand.CwlateLearned],
        Bandwidth = new SidePair(1.2),
        BiasBandwidth = new SidePair(1.6),
    };

    private static RdData Sample(int seed = 1, int rows = 1200) => Numbers(3, Curved)(new Random(seed), rows).Data;

    [Theory]
    [InlineData(Kernel.Triangular, VarianceEstimator.NN, false)]
    [InlineData(Kernel.Uniform, VarianceEstimator.HC3, true)]
    [InlineData(Kernel.Epanechnikov, VarianceEstimator.Plugin, false)]
    [InlineData(Kernel.Triangular, VarianceEstimator.CR1, false)]
    [InlineData(Kernel.Epanechnikov, VarianceEstimator.CR2, true)]
    public void The_standard_estimator_on_the_saved_columns_gives_the_row(
        Kernel kernel,
        VarianceEstimator variance,
        bool weighted
    )
    {
        RdData data = Sample();
        data = data with
        {
            Weights = weighted ? data.Column("a", row => 1 + row % 3) : null,
            Cluster = variance is VarianceEstimator.CR1 or VarianceEstimator.CR2 ? data.Groups("g", row => row % 90) : null,
        };
        RdOptions options = Both with { Kernel = kernel, Variance = variance };
        RdResult result = Rd.Estimate(data, options);
        SavedScores saved = result.Learned!.Scores;
        var columns = new RdData
        {
            Outcome = new("y", saved.WeightedOutcome),
            Treatment = new("x", saved.WeightedTreatment),
            Score = new("z", saved.Score),
            Weights = weighted ? new("a", saved.Weight) : null,
            Cluster = data.Cluster is null ? null : new Factor("g", saved.Cluster, data.Cluster.Levels),
        };

        EstimateRow again = Rd.Estimate(columns, options with { Estimands = [Estimand.Standard] })["standard"];
        Close.Equal(again, result["cwlate_learned"]);
        Close.Equal(again.AndersonRubinSet![0].Low, result["cwlate_learned"].AndersonRubinSet![0].Low);
        Assert.Equal(saved.Score.ToArray(), saved.Row.ToArray().Select(row => data.Score.At(row)));
    }

    [Fact]
    public void The_order_of_the_rows_changes_no_digit_even_with_tied_scores()
    {
        RdData data = Sample();
        data = data with
        {
            Score = data.Score.Map(z => Math.Floor(z * 10) / 10),
            Covariates = [.. data.Covariates.Select(column => column.Map(Math.Round))],
            Cluster = data.Groups("g", row => row % 70),
        };
        int[] order = Make(data.Count(), row => row);
        new Random(2).Shuffle(order);
        RdData shuffled = data.Pick(order) with
        {
            Covariates = [.. data.Covariates.Select(column => data.Column(column.Name, row => column.At(order[row])))],
        };

        RdOptions clustered = Both with { Variance = VarianceEstimator.CR1 };
        AssertSameDigits(Rd.Estimate(data, clustered), Rd.Estimate(shuffled, clustered));
        AssertSameDigits(Rd.Estimate(data with { Cluster = null }, Both), Rd.Estimate(shuffled with { Cluster = null }, Both));
    }

    [Fact]
    public void The_thread_count_changes_no_digit_in_a_sample_large_enough_to_be_thinned()
    {
        var sample = RdSample.Create(Sample(rows: 60_000));
        RdResult alone = Rd.Estimate(sample, Both with { MaxThreads = 1 });
        Assert.True(alone.Learned!.Scores.Row.Length > 40_000);
        AssertSameDigits(alone, Rd.Estimate(sample, Both with { MaxThreads = 3 }));
    }

    /// <summary>Training rows are ordered by level only once a factor lists over 10,000, used or not.</summary>
    [Fact]
    public void Levels_that_no_row_has_do_not_move_the_estimate()
    {
        RdData data = Sample(rows: 3000);
        int[] codes = Make(data.Count(), row => (int)Math.Clamp(10 + 4 * data.Covariates[0].At(row), 0, 19));
        RdResult With(int levels) =>
            Rd.Estimate(
                data with
                {
                    Covariates = [],
                    CategoricalCovariates = [new Factor("f", codes, Make(levels, level => $"f{level}"))],
                },
                Both
            );

        RdResult fewer = With(9_999);
        Assert.False(fewer.Learned!.IsConstant);
        Close.Equal(fewer["cwlate_learned"], With(10_001)["cwlate_learned"], 1e-9);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(17)]
    [InlineData(133)]
    public void Rounding_does_not_decide_a_rows_group(int seed)
    {
        RdData data = new Simulation.Design
        {
            N = 8000,
            Beta = 2,
            Cells = 60,
            Clusters = 1500,
        }.Draw(seed) with
        {
            Controls = [],
        };
        IEnumerable<int> Sizes(double unit) =>
            Rd.Estimate(data with { Treatment = data.Treatment.Map(x => unit * x) }, Both)
                .Learned!.Groups.Select(group => group.RowsLeft);

        Assert.NotEmpty(Sizes(1));
        Assert.Equal(Sizes(1), Sizes(0.3));
    }

    [Fact]
    public void Another_seed_deals_other_folds_but_moves_the_estimate_little()
    {
        var sample = RdSample.Create(Sample(rows: 4000));
        RdResult first = Rd.Estimate(sample, Both),
            second = Rd.Estimate(sample, Both with { Seed = 2 });
        Assert.NotEqual(first.Learned!.Scores.Fold.ToArray(), second.Learned!.Scores.Fold.ToArray());
        double gap = Math.Abs(first["cwlate_learned"].Estimate!.Value - second["cwlate_learned"].Estimate!.Value);
        Assert.InRange(gap, 1e-9, first["cwlate_learned"].StdError!.Value / 5);
    }

    [Fact]
    public void Units_do_not_matter()
    {
        RdData data = Sample(),
            changed =
                data with
                {
                    Outcome = data.Outcome.Map(y => 5e9 + 1e6 * y),
                    Treatment = data.Treatment.Map(x => 1e-9 * x),
                    Score = data.Score.Map(z => 60 + 1000 * z),
                    Cutoff = 60,
                    Covariates = [.. data.Covariates.Select(column => column.Map(value => 1e40 * (value + 7)))],
                };
        EstimateRow expected = Rd.Estimate(data, Both)["cwlate_learned"],
            actual =
                Rd.Estimate(changed, Both with { Bandwidth = new SidePair(1200), BiasBandwidth = new SidePair(1600) })[
                    "cwlate_learned"
                ];
        Close.Equal(expected.Estimate, actual.Estimate / 1e15, 1e-7);
        Close.Equal(expected.StdErrorRobust, actual.StdErrorRobust / 1e15, 1e-7);
    }

    [Fact]
    public void A_row_does_not_predict_itself()
    {
        // Each three rows share a large effect, so a fit that saw a row would take a third of any change in it.
        RdData data = Sample();
        double[] shared = Normals(new Random(2), data.Count() / 3, 20);
        data = data with
        {
            Outcome = data.Column("y", row => data.Outcome.At(row) + shared[row / 3]),
            CategoricalCovariates = [Unordered("family", Make(data.Count(), row => row / 3), shared.Length)],
        };
        SavedScores before = Rd.Estimate(data, Both).Learned!.Scores;
        int entry = Array.FindIndex(before.Compliance.ToArray(), score => score > 0.2),
            changed = before.Row.Span[entry];
        Variable moved = data.Column("y", row => data.Outcome.At(row) + (row == changed ? 50 : 0));
        SavedScores after = Rd.Estimate(data with { Outcome = moved }, Both).Learned!.Scores;

        // Only the line that all rows share can take any of the 50, and a row is about 1 / 100 of its intercept.
        Assert.Equal(before.Compliance.ToArray(), after.Compliance.ToArray());
        double gap = after.WeightedOutcome.Span[entry] - before.WeightedOutcome.Span[entry];
        Assert.InRange(gap / before.Compliance.Span[entry], 49.2, 50.3);
    }

    [Fact]
    public void A_cluster_stays_in_one_fold()
    {
        RdData data = Sample();
        SavedScores saved = Rd.Estimate(
            data with
            {
                Cluster = data.Groups("g", row => row % 40),
            },
            Both with
            {
                Folds = 4,
            }
        ).Learned!.Scores;
        (int Cluster, int Fold)[] places =
        [
            .. saved.Row.ToArray().Zip(saved.Fold.ToArray(), (row, fold) => (row % 40, fold)).Distinct(),
        ];
        Assert.Equal(40, places.Length);
        Assert.Equal(
            [(1, 10), (2, 10), (3, 10), (4, 10)],
            places.CountBy(place => place.Fold).Select(fold => (fold.Key, fold.Value)).Order()
        );
    }

    [Fact]
    public void With_nothing_to_learn_from_both_rows_are_the_standard_one()
    {
        RdData data = Sample();
        data = data with { Covariates = [data.Column("same", _ => 3), data.Column("none", _ => double.NaN)] };

        // Unlike the nearest neighbours' residuals, these do not change when a slope is taken out.
        RdResult result = Rd.Estimate(data, Both with { Variance = VarianceEstimator.HC1 });
        Close.Equal(result["standard"], result["standard_learned"]);
        Close.Equal(result["standard"], result["cwlate_learned"]);
        Assert.True(result.Learned!.IsConstant);
    }

    [Fact]
    public void In_a_sharp_design_the_adjustment_alone_helps()
    {
        RdResult result = Rd.Estimate(Sample() with { Treatment = null }, Both);
        Close.Equal(result["standard_learned"], result["cwlate_learned"]);
        Assert.Null(result["standard_learned"].FirstStageF);
        Assert.True(result["standard_learned"].StdError < 0.9 * result["standard"].StdError);
    }

    [Fact]
    public void A_given_score_is_used_as_it_is_whatever_its_scale()
    {
        Draw draw = Numbers(3, Curved)(new Random(3), 3000);
        RdData data = draw.Data with { Compliance = new("b", draw.FirstStage) };
        RdResult result = Rd.Estimate(data, Both);
        SavedScores saved = result.Learned!.Scores;
        Assert.Equal(saved.Row.ToArray().Select(row => draw.FirstStage[row]), saved.Compliance.ToArray());
        Assert.True(result.Learned.Tests[0].PValue < 0.001);
        Close.Equal(
            result["cwlate_learned"],
            Rd.Estimate(data with { Compliance = data.Compliance.Map(b => 1e-20 * b) }, Both)["cwlate_learned"]
        );
        Assert.Contains(
            "score_runs_backward",
            Rd.Estimate(data with { Compliance = data.Compliance.Map(b => 1 - b) }, Both).Codes()
        );
    }

    [Fact]
    public void Rows_at_the_cutoff_may_belong_to_the_left()
    {
        RdData data = Sample();
        data = data with { Score = data.Score.Map(z => (Math.Floor(z * 20) + 1) / 20), AtCutoff = Side.Left };
        RdData nudged = data with { Cutoff = 1e-12, AtCutoff = Side.Right };
        RdOptions options = Both with { Bandwidth = new SidePair(1.22), BiasBandwidth = new SidePair(1.62) };
        Close.Equal(Rd.Estimate(nudged, options), Rd.Estimate(data, options), 1e-8);
    }

    [Fact]
    public void Any_small_sample_gives_finite_numbers_or_a_reason() =>
        Seeded.Check(
            CsCheck.Gen.Select(CsCheck.Gen.Int[0, 9999], CsCheck.Gen.Int[12, 80], CsCheck.Gen.Int[0, 2], CsCheck.Gen.Int[0, 5]),
            input =>
            {
                (int seed, int rows, int order, int clusters) = input;
                RdData data = Numbers(4, Curved, (random, value) => random.Next(4) == 0 ? double.NaN : Math.Round(value))(
                    new Random(seed),
                    rows
                ).Data;
                data = data with
                {
                    CategoricalCovariates = [Unordered("f", Make(rows, row => row % (1 + seed % 30) - 1), 30)],
                    Cluster = clusters == 0 ? null : data.Groups("g", row => row % clusters),
                };
                RdResult? result = null;
                Exception? failure = Record.Exception(() =>
                    result = Rd.Estimate(data, Both with { Order = order, Folds = 2 + seed % 9 })
                );
                Assert.True(failure is null or WlateException, failure?.ToString());
                Assert.All(NumbersOf(result), number => Assert.True(double.IsFinite(number ?? 0)));
            },
            cases: 60
        );

    private static IEnumerable<double?> NumbersOf(RdResult? result) =>
        result?.Learned is not { } learned
            ? []
            :
            [
                .. result.Estimates.Skip(1).SelectMany(row => new[] { row.Estimate, row.StdErrorRobust }),
                .. learned.Tests.Select(test => test.PValue),
                .. learned.Groups.SelectMany(group =>
                    new[] { group.MeanScore, group.FirstStage.Estimate, group.Effect.Estimate }
                ),
                .. learned.Covariates.SelectMany(column =>
                    column.Means.Select(means => means.Weighted).Append(column.Importance)
                ),
            ];

    private static void AssertSameDigits(RdResult expected, RdResult actual) =>
        Assert.Equal(NumbersOf(expected), NumbersOf(actual));
}
