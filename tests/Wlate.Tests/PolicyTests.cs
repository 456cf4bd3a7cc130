namespace Wlate.Tests;

public class PolicyTests
{
    private static readonly RdOptions TwoPolicies = Samples.Fixed with
    {
        Policies = [Samples.Table(2, 0, 6), Samples.Table(0, 1)],
    };

    [Fact]
    public void The_effects_are_sums_over_the_cells_jumps()
    {
        RdResult result = Rd.Estimate(Samples.Fuzzy(1), TwoPolicies);
        PolicyEffect policy = result.Policies[0];
        Close.Equal(
            0.25 * result.Cells[0].FirstStage.Estimate + 0.75 * result.Cells[2].FirstStage.Estimate,
            policy.Reach.Estimate
        );
        Close.Equal(
            0.25 * result.Cells[0].ReducedForm.Estimate + 0.75 * result.Cells[2].ReducedForm.Estimate,
            policy.Ape.Estimate
        );
        Close.Equal(
            double.Hypot(
                0.25 * result.Cells[0].ReducedForm.StdErrorRobust!.Value,
                0.75 * result.Cells[2].ReducedForm.StdErrorRobust!.Value
            ),
            policy.Ape.StdErrorRobust
        );
        Close.Equal(result["policy"], policy.Lape);
        Close.Equal(result.Cells[1].Effect, result.Policies[1].Lape);
    }

    [Fact]
    public void Policies_on_different_cells_differ_with_the_sum_of_their_variances()
    {
        RdResult result = Rd.Estimate(Samples.Fuzzy(2), TwoPolicies);
        (Inference first, Inference second, Inference gap) = (
            result.Policies[0].Lape,
            result.Policies[1].Lape,
            result.Policies[1].VersusFirst!.Lape
        );
        Close.Equal(second.EstimateBiasCorrected - first.EstimateBiasCorrected, gap.EstimateBiasCorrected);
        Close.Equal(double.Hypot(first.StdErrorRobust!.Value, second.StdErrorRobust!.Value), gap.StdErrorRobust);
    }

    [Fact]
    public void A_policy_does_not_differ_from_itself()
    {
        RdResult result = Rd.Estimate(
            Samples.Fuzzy(3),
            Samples.Fixed with
            {
                Policies = [Samples.Table(1, 2, 1), Samples.Table(2, 4, 2)],
            }
        );
        Assert.Equal((0, 0), (result.Policies[1].VersusFirst!.Ape.Estimate, result.Policies[1].VersusFirst!.Ape.StdError));
    }

    [Fact]
    public void Treatment_that_is_higher_below_the_cutoff_gives_the_same_effects()
    {
        RdData data = Samples.Fuzzy(4);
        RdResult above = Rd.Estimate(data, TwoPolicies),
            below = Rd.Estimate(data with { Score = data.Score.Map(z => -z) }, TwoPolicies);
        Assert.True(below.Policies[0].Reach.ConfLow > 0);
        Close.Equal(above.Policies[0].Reach, below.Policies[0].Reach);
        Close.Equal(above.Policies[0].Ape, below.Policies[0].Ape);
        Assert.All(above["cwlate"].CellWeights.Zip(below["cwlate"].CellWeights), pair =>
            Close.Equal(pair.First.PolicyTilt, pair.Second.PolicyTilt)
        );
    }

    [Fact]
    public void Each_estimand_is_the_lape_of_the_policy_that_it_implies()
    {
        RdData data = Samples.Fuzzy(5);
        RdResult result = Rd.Estimate(
            data,
            Samples.Fixed with
            {
                Estimands =
                [
                    Estimand.Cwlate,
                    Estimand.Unconditional,
                    Estimand.Average,
                    Estimand.Counterfactual(Samples.Table(1, 1, 2)),
                ],
            }
        );
        Assert.All(result.Estimates, row =>
        {
            CellTable implied = Samples.Table([.. row.CellWeights.Select(cell => cell.PolicyProbability!.Value)]);
            Close.Equal(
                row.Estimate,
                Rd.Estimate(data, Samples.Fixed with { Policies = [implied] }).Policies[0].Lape.Estimate,
                what: row.Term
            );
        });

        // The unconditional LATE targets nobody, and the CWLATE in proportion to the first stage.
        Assert.All(result["unconditional"].CellWeights, cell => Close.Equal(1, cell.PolicyTilt));
        Close.Equal(
            result.Cells[2].FirstStage.Estimate / result.Cells[0].FirstStage.Estimate,
            result["cwlate"].CellWeights[2].PolicyTilt / result["cwlate"].CellWeights[0].PolicyTilt
        );
    }

    [Theory]
    [InlineData(1, "higher")]
    [InlineData(-1, "lower")]
    public void Selection_on_gains_is_given_its_direction(int sign, string word)
    {
        RdData data = Samples.Fuzzy(6, 40_000, [0.3, 0.55, 0.8]);
        HypothesisTest test = Rd.Estimate(data with { Outcome = data.Outcome.Map(y => sign * y) }, Samples.Fixed)
            .Tests.Single(each => each.Name == "selection_on_gains");
        Assert.StartsWith($"Cells with more compliers have {word} effects", test.Conclusion, StringComparison.Ordinal);
        Assert.Equal(sign, Math.Sign(test.Difference!.Estimate!.Value));
    }

    [Fact]
    public void With_two_cells_the_test_of_equal_first_stages_is_the_wald_test()
    {
        RdResult result = Rd.Estimate(Samples.Fuzzy(7, firstStages: [0.4, 0.6]), Samples.Fixed);
        (Inference a, Inference b) = (result.Cells[0].FirstStage, result.Cells[1].FirstStage);
        HypothesisTest test = result.Tests.Single(each => each.Name == "equal_first_stages");
        Close.Equal(
            Math.Pow(
                (a.EstimateBiasCorrected - b.EstimateBiasCorrected)!.Value
                    / double.Hypot(a.StdErrorRobust!.Value, b.StdErrorRobust!.Value),
                2
            ),
            test.Statistic
        );
        Assert.Equal(1, test.DegreesOfFreedom);
    }
}
