namespace Wlate.Simulation.Tests;

/// <summary>Short versions of the documented studies. Each bound allows two Monte Carlo errors.</summary>
public class CoverageTests
{
    private static readonly Lazy<Dictionary<string, ScenarioResult>> Results = new(() =>
        CoverageStudy
            .Create(1, 1)
            .Scenarios.ToDictionary(
                scenario => scenario.Name,
                scenario =>
                    MonteCarlo
                        .Run(new Study { Scenarios = [scenario], Draws = Math.Clamp(4_000_000 / scenario.Design.N, 400, 2000) })
                        .Scenarios[0]
            )
    );

    [Fact]
    public void The_corrected_set_covers_in_every_design() =>
        Assert.All(Results.Value.Keys, name => AtLeast(93, Estimator(name, "cwlate_corrected").SetCoverage));

    [Theory]
    [InlineData("50 cells")]
    [InlineData("200 cells")]
    public void The_correction_removes_the_bias_of_many_cells(string name)
    {
        (EstimatorSummary plain, EstimatorSummary corrected) = (Estimator(name, "cwlate"), Estimator(name, "cwlate_corrected"));
        AtLeast(93, corrected.Coverage);
        Assert.InRange(corrected.Bias!.Value.Value / corrected.Bias.Value.Error!.Value, -3, 3);
        Assert.True(plain.Bias!.Value.Value > 0.1);
    }

    [Fact]
    public void The_estimators_fail_where_theory_says_that_they_should()
    {
        AtMost(75, Estimator("200 cells", "cwlate").Coverage);
        AtMost(25, Estimator("shares jump", "standard").Coverage);
        AtLeast(93, Estimator("shares jump", "cwlate").Coverage);
        AtLeast(93, Estimator("defiers in one cell", "cwlate").Coverage);
    }

    [Fact]
    public void Each_test_keeps_its_size_where_its_null_holds()
    {
        foreach (
            ScenarioResult result in Results.Value.Values.Where(result =>
                result.Scenario.Design is { N: >= 2000, Defiers: 0, ShareJump: 0 }
            )
        )
        {
            Design design = result.Scenario.Design;
            AtMost(6, Rate(result, "continuous_shares"));
            if (design.Alpha == 0)
                AtMost(7, Rate(result, "equal_first_stages"));
            if (design.Beta == 0)
                AtMost(6, Rate(result, "equal_effects"));
            if (design.Alpha == 0 || design.Beta == 0)
                AtMost(7, Rate(result, "selection_on_gains"));
        }
    }

    [Theory]
    [InlineData("10 cells", "equal_first_stages", 90)]
    [InlineData("2 cells, equal first stages", "equal_effects", 90)]
    [InlineData("defiers in one cell", "selection_on_gains", 50)]
    [InlineData("defiers in one cell", "opposite_first_stages", 90)]
    [InlineData("shares jump", "cell_share_jump", 70)]
    [InlineData("200 cells", "high_noise_share", 95)]
    [InlineData("first stage near zero", "weak_first_stage", 95)]
    [InlineData("20 clusters", "few_clusters", 100)]
    public void Tests_and_warnings_find_what_is_there(string name, string finding, double percent) =>
        AtLeast(percent, Rate(Results.Value[name], finding));

    [Theory]
    [InlineData("2 cells")]
    [InlineData("4 cells, all alike")]
    [InlineData("10 cells")]
    [InlineData("200 clusters")]
    public void Clean_data_is_nearly_always_quiet(string name) => AtMost(2, Rate(Results.Value[name], "any_warning"));

    [Fact]
    public void The_other_estimands_cover_too()
    {
        var method = new Method { Estimands = "unconditional,average" };
        StudyResult result = MonteCarlo.Run(
            new Study
            {
                Scenarios =
                [
                    new(
                        "",
                        new Design
                        {
                            N = 10_000,
                            Cells = 3,
                            Alpha = 0.2,
                            Beta = 2,
                        },
                        method
                    ),
                ],
                Draws = 400,
            }
        );
        Assert.All(result.Scenarios[0].Estimators, summary => AtLeast(94, summary.Coverage));
        AtLeast(94, result.Scenarios[0].Estimators[0].SetCoverage);
    }

    [Fact]
    public void A_short_replication_agrees_with_the_paper()
    {
        StudyResult result = MonteCarlo.Run(Paper.Replication(Paper.Tables, [3000], draws: 500, seed: 1));
        Assert.Equal(60, result.Comparisons.Count);
        Assert.All(result.Comparisons.Where(row => row.Agrees is not null), row =>
        {
            double allowed =
                (row.Statistic == "mse" ? Math.Max(0.15 * row.Published, 0.015) : 0.015) + 2 * row.Ours!.Value.Error!.Value;
            Assert.InRange(row.Ours.Value.Value, row.Published - allowed, row.Published + allowed);
        });
    }

    private static EstimatorSummary Estimator(string name, string term) =>
        Results.Value[name].Estimators.Single(summary => summary.Term == term);

    private static Measured? Rate(ScenarioResult result, string name) => result.Events.Single(rate => rate.Name == name).Share;

    private static void AtLeast(double percent, Measured? share) =>
        Assert.True(share?.Value + 2 * share?.Error >= percent / 100, $"{share} is below {percent}%");

    private static void AtMost(double percent, Measured? share) =>
        Assert.True(share?.Value - 2 * share?.Error <= percent / 100, $"{share} is above {percent}%");
}
