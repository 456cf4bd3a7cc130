namespace Wlate.Tests;

/// <summary>What is not identified gets no confident number, and each fault of a design gets its warning.</summary>
public class DiagnosticTests
{
    private static readonly RdOptions Everything = Samples.Fixed with { Estimands = Samples.AllWithoutTables };

    [Fact]
    public void Clean_data_is_nearly_always_quiet() =>
        Assert.InRange(
            Enumerable.Range(0, 100).Count(seed => Rd.Estimate(Samples.Fuzzy(seed, 6000)).Diagnostics.IsEmpty),
            95,
            100
        );

    [Fact]
    public void A_cell_where_nobody_is_treated_sinks_only_the_estimands_that_need_its_effect()
    {
        RdData data = Samples.Fuzzy(2, 4000);
        RdResult result = Rd.Estimate(
            data with
            {
                Treatment = data.Column("x", row => data.CellOf(row) == 0 ? 0 : data.Treatment.At(row)),
            },
            Everything
        );
        Assert.Equal(["average", "welfare"], result.Estimates.Where(row => row.Estimate is null).Select(row => row.Term));
        Assert.Contains(result.Diagnostics, diagnostic =>
            diagnostic.Code == "not_identified" && diagnostic.Message.Contains("cell 'a'", StringComparison.Ordinal)
        );
        Assert.Equal((0, null), (result["cwlate"].CellWeights[0].Weight, result.Cells[0].Effect.Estimate));
    }

    [Fact]
    public void A_first_stage_that_may_be_zero_withholds_the_interval_of_the_average()
    {
        RdResult result = Rd.Estimate(Samples.Fuzzy(3, 4000, [0.6, 0, 0.7]), Everything);
        Assert.Equal(
            (EstimateStatus.WeaklyIdentified, null, null),
            (result["average"].Status, result["average"].ConfLow, result["average"].PValue)
        );
        Assert.Contains(result.Diagnostics, diagnostic =>
            diagnostic.Code == "weak_cells" && diagnostic.Message.Contains("cell 'b'", StringComparison.Ordinal)
        );
        Assert.Equal(EstimateStatus.Estimated, result["cwlate"].Status);
    }

    [Fact]
    public void Weight_on_a_cell_with_one_side_is_not_identified()
    {
        RdData data = Samples.Fuzzy(4);
        data = data.Where(row => data.CellOf(row) != 2 || data.Score.At(row) < 0);
        CellTable table = Samples.Table(1, 1, 1);
        RdResult result = Rd.Estimate(
            data,
            Samples.Fixed with
            {
                Estimands = [Estimand.Cwlate, Estimand.Policy(table), Estimand.Counterfactual(table), Estimand.Omega(table)],
            }
        );
        Assert.Equal(["cwlate"], result.Estimates.Where(row => row.Estimate is not null).Select(row => row.Term));
        Assert.All(result.Diagnostics.Where(diagnostic => diagnostic.Code is "not_identified" or "thin_cells"), diagnostic =>
            Assert.Contains("cell 'c'", diagnostic.Message, StringComparison.Ordinal)
        );
        Assert.NotNull(
            Rd.Estimate(data, Samples.Fixed with { Estimands = [Estimand.Policy(Samples.Table(1, 1, 0))] }).Estimates[0].Estimate
        );
        Assert.Throws<EstimationException>(() => Rd.Estimate(data, Samples.Fixed with { Estimands = [Estimand.Policy(table)] }));
        Assert.Throws<EstimationException>(() => Rd.Estimate(data, Samples.Fixed with { ThinCells = ThinCellRule.Error }));
    }

    [Fact]
    public void First_stages_that_cancel_leave_the_cwlate_standing()
    {
        RdResult result = Rd.Estimate(Samples.Fuzzy(5, 8000, [0.6, -0.6]), Everything);
        Assert.Contains(
            "rises in cell 'a' and falls in cell 'b'",
            result.Message("opposite_first_stages"),
            StringComparison.Ordinal
        );
        Assert.Contains("unconditional", result.Message("mixed_signs"), StringComparison.Ordinal);
        Assert.Contains("standard (F", result.Message("weak_first_stage"), StringComparison.Ordinal);
        Assert.InRange(1.5, result["cwlate"].ConfLow!.Value, result["cwlate"].ConfHigh!.Value);
    }

    [Fact]
    public void Many_small_cells_point_to_the_corrected_cwlate()
    {
        RdData data = Samples.Fuzzy(6, 6000, [0.4]);
        data = data with { Cells = [data.Groups("w", row => row % 60)] };
        Assert.Equal("cwlate_learned", Rd.Estimate(data, Samples.Fixed).Headline.Term);
        RdResult result = Rd.Estimate(data, Samples.Fixed with { Estimands = Samples.AllWithoutTables });
        Assert.Contains("cwlate_corrected", result.Message("high_noise_share"), StringComparison.Ordinal);
        Assert.Equal("cwlate_corrected", result.Headline.Term);
    }

    [Fact]
    public void First_stages_that_are_all_noise_leave_a_set_but_no_corrected_estimate()
    {
        RdResult result = Enumerable
            .Range(0, 20)
            .Select(seed => Rd.Estimate(Samples.Fuzzy(seed, 900, [0, 0, 0]), Samples.Fixed))
            .First(each => each["cwlate_corrected"].NoiseShare > 1);
        Assert.Null(result["cwlate_corrected"].Estimate);
        Assert.NotNull(result["cwlate_corrected"].AndersonRubinSet);
        Assert.Contains("first_stages_all_noise", result.Codes());
    }

    [Fact]
    public void A_jump_in_the_mix_of_cells_is_found()
    {
        RdData data = Samples.Fuzzy(7, 24_000);
        Assert.Contains(
            "cell_share_jump",
            Rd.Estimate(data.Where(row => data.CellOf(row) != 0 || data.Score.At(row) < 0 || row % 2 == 0), Samples.Fixed).Codes()
        );
    }

    [Fact]
    public void A_mix_that_changes_with_the_score_makes_the_share_rule_matter()
    {
        RdData data = Samples.Fuzzy(8, 40_000);
        RdResult result = Rd.Estimate(
            data.Where(row => data.CellOf(row) != 2 || row % 100 < 10 + 140 * Math.Abs(data.Score.At(row))),
            Samples.Fixed
        );
        Assert.Contains("share_rule_matters", result.Codes());
        Assert.DoesNotContain("cell_share_jump", result.Codes());
    }

    [Fact]
    public void A_cell_with_most_of_the_weight_is_named() =>
        Assert.StartsWith(
            "Cell 'c'",
            Rd.Estimate(Samples.Fuzzy(9, 8000, [0.1, 0.1, 0.9]), Samples.Fixed).Message("dominant_cell"),
            StringComparison.Ordinal
        );

    [Fact]
    public void Few_clusters_are_counted()
    {
        RdData data = Samples.Fuzzy(10);
        Assert.Contains(
            "12 clusters",
            Rd.Estimate(data with { Cluster = data.Groups("id", row => row % 12) }, Samples.Fixed).Message("few_clusters"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_sharp_design_has_no_first_stage_F_in_any_row() => Assert.All(Enumerable.Range(1, 12), seed =>
        {
            RdData sharp = Samples.Fuzzy(seed, firstStages: new double[7]) with { Treatment = null };
            RdResult result = Rd.Estimate(sharp, Samples.Fixed with { Estimands = Samples.AllWithoutTables });
            Assert.All(result.Estimates, row => Assert.Null(row.SetF ?? row.FirstStageF));
        });

    [Fact]
    public void A_treatment_fixed_by_the_side_is_a_sharp_design()
    {
        RdData data = Samples.Fuzzy(11);
        RdResult result = Rd.Estimate(data with { Treatment = data.Score.Map(z => z >= 0 ? 1 : 0) });
        Assert.Contains("sharp_design", result.Codes());
        Close.Equal(Rd.Estimate(data with { Treatment = null }), result);
    }

    [Fact]
    public void A_treatment_that_is_constant_only_near_the_cutoff_selects_for_the_outcome()
    {
        RdData data = Samples.Fuzzy(12);
        RdResult result = Rd.Estimate(
            data with
            {
                Treatment = data.Column("x", row => data.Score.At(row) is < 0 and > -0.8 ? 0 : data.Treatment.At(row)),
            }
        );
        Assert.Contains("constant_treatment_in_pilot", result.Codes());
        Assert.Equal(Rd.Estimate(data with { Treatment = null }).Bandwidth, result.Bandwidth);
    }

    [Fact]
    public void An_outcome_without_noise_has_no_p_value()
    {
        RdData data = Samples.Fuzzy(13);
        RdResult result = Rd.Estimate(data with { Outcome = data.Treatment.Map(x => 1 + 3 * x) }, Samples.Fixed);
        Assert.Equal((0, null), (result["standard"].StdErrorRobust, result["standard"].PValue));
        Assert.Contains("no_noise", result.Codes());
    }

    [Fact]
    public void Incomplete_rows_are_dropped_and_counted_by_column()
    {
        RdData data = Samples.Fuzzy(14);
        RdResult result = Rd.Estimate(
            data with
            {
                Outcome = data.Column("y", row => row < 10 ? double.NaN : data.Outcome.At(row)),
                Cells =
                [
                    new Factor(
                        "w",
                        Samples.Make(data.Count(), row => row is >= 5 and < 25 ? -1 : data.CellOf(row)),
                        data.Cells[0].Levels
                    ),
                ],
            }
        );
        Close.Equal(Rd.Estimate(data.Where(row => row >= 25)), result, tolerance: 0);
        Assert.Equal((1500, 1475, 25), (result.Sample.RowsRead, result.Sample.RowsUsed, result.Sample.RowsIncomplete));
        Assert.Equal([new MissingValues("y", 10), new MissingValues("w", 20)], result.Sample.Missing);
    }
}
