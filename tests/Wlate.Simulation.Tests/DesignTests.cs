namespace Wlate.Simulation.Tests;

public class DesignTests
{
    private static readonly Dictionary<string, Design> Variations = new()
    {
        ["the paper's"] = new() { Beta = 2 },
        ["defiers"] = new()
        {
            Cells = 4,
            Alpha = 0,
            Beta = 1,
            TakeUpIntercept = 0,
            Defiers = 1.2,
        },
        ["a jump in shares"] = new()
        {
            Cells = 3,
            Alpha = 0.4,
            Beta = 2,
            CovariateEffect = 1,
            ShareJump = 0.7,
        },
        ["coarsened, with a jump in shares"] = new()
        {
            Cells = 10,
            Coarsen = 2,
            Beta = 2,
            CovariateEffect = 1,
            ShareJump = 0.7,
        },
        ["clusters"] = new() { Beta = 2, Clusters = 2000 },
    };

    public static TheoryData<string> Names => [.. Variations.Keys];

    [Fact]
    public void True_values_match_the_closed_forms_worked_by_hand()
    {
        // Φ(1.2) − Φ(−1) and Φ(−0.8) − Φ(−1), from tables of the normal distribution. The cells' effects are 4 and 0.
        const double High = 0.8849303298 - 0.1586552539,
            Low = 0.2118553986 - 0.1586552539;
        var design = new Design { Alpha = 1, Beta = 2 };
        Close.Equal(4 * High / (High + Low), design.TrueValue(Estimand.Standard));
        Close.Equal(4 * High * High / (High * High + Low * Low), design.TrueValue(Estimand.Cwlate));
        Close.Equal(2, design.TrueValue(Estimand.Average));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_huge_sample_lands_on_the_true_values(string name)
    {
        Design design = Variations[name] with { N = 1_000_000 };
        Estimand[] estimands = [Estimand.Cwlate, Estimand.CwlateCorrected, Estimand.Unconditional];
        RdResult result = Rd.Estimate(
            design.Draw(seed: 3),
            new RdOptions
            {
                Bandwidth = new(0.8),
                Estimands = estimands,
                EstimatesOnly = true,
            }
        );
        Assert.All(estimands, estimand =>
            Assert.InRange(
                (result[estimand.Term].EstimateBiasCorrected - design.TrueValue(estimand)) / result[estimand.Term].StdErrorRobust
                    ?? 9,
                -3.5,
                3.5
            )
        );
    }

    [Fact]
    public void The_score_and_the_errors_have_the_papers_moments()
    {
        // With no jump, slope or effect, X = 1{U_X > 0} and Y = U_Y, so E[X Y] = cov · φ(0).
        RdData data = new Design
        {
            N = 400_000,
            Alpha = 0,
            Jump = 0,
            TakeUpIntercept = 0,
            TakeUpSlope = 0,
            TakeUpRightSlope = 0,
            Intercept = 0,
            Effect = 0,
            Slope = 0,
            TreatedSlope = 0,
        }.Draw(4);
        double[] y = data.Outcome.Values.ToArray();
        Assert.Equal(2, data.Score.Values.ToArray().Average(z => z * z), 0.02);
        Assert.Equal(2, y.Average(u => u * u), 0.02);
        Assert.Equal(0.5 * 0.39894, y.Zip(data.Treatment!.Values.ToArray(), (u, x) => u * x).Average(), 0.006);
    }

    [Fact]
    public void Ten_cells_take_the_papers_values() =>
        Assert.Equal(
            [-5, -4, -3, -2, -1, 1, 2, 3, 4, 5],
            new Design { Cells = 10 }
                .Draw(1)
                .Controls[0]
                .Values.ToArray()
                .Distinct()
                .Order()
                .Select(w => Math.Round(3 * w, 12))
        );

    [Fact]
    public void A_draw_depends_on_its_seed_and_its_index()
    {
        static double First(long seed, long index) => new Design().Draw(seed, index).Score.Values.Span[0];
        Assert.Equal(First(1, 2), First(1, 2));
        Assert.Equal(4, new[] { First(1, 2), First(2, 1), First(1, 1), First(2, 2) }.Distinct().Count());
    }
}
