namespace Wlate.Simulation;

/// <summary>The designs that show where each interval can be trusted, how often each test rejects, and when each warning speaks.</summary>
public static class CoverageStudy
{
    /// <summary>The study. Designs with β = 0 have equal effects, and those with α = 0 equal first stages, so they show the tests' sizes.</summary>
    public static Study Create(int draws, long seed)
    {
        var method = new Method { RecordsDiagnostics = true };
        var baseline = new Design { N = 5000 };
        (string Name, Design Design)[] designs =
        [
            ("2 cells", new Design { N = 2000, Beta = 2 }),
            (
                "2 cells, equal first stages",
                new Design
                {
                    N = 2000,
                    Alpha = 0,
                    Beta = 10,
                }
            ),
            ("4 cells, all alike", baseline with { Cells = 4, Alpha = 0 }),
            ("10 cells", baseline with { Cells = 10, Alpha = 0.5 }),
            ("10 cells, effects vary", baseline with { Cells = 10, Beta = 2 }),
            ("50 cells", baseline with { Cells = 50 }),
            ("200 cells", new Design { N = 20_000, Cells = 200 }),
            (
                "200 cells, all alike",
                new Design
                {
                    N = 20_000,
                    Cells = 200,
                    Alpha = 0,
                }
            ),
            ("defiers in one cell", baseline with { Cells = 4, Alpha = 0, Beta = 1, TakeUpIntercept = 0, Defiers = 1.2 }),
            ("shares jump", baseline with { Cells = 4, Alpha = 0.5, Beta = 1, CovariateEffect = 1, ShareJump = 0.5 }),
            ("200 clusters", baseline with { Cells = 4, Alpha = 0, Clusters = 200 }),
            ("20 clusters", baseline with { Cells = 4, Alpha = 0, Clusters = 20 }),
            (
                "first stage near zero",
                new Design
                {
                    N = 2000,
                    Alpha = 0,
                    Jump = 0.1,
                }
            ),
            (
                "first stage near zero, strong endogeneity",
                new Design
                {
                    N = 2000,
                    Alpha = 0,
                    Jump = 0.1,
                    ErrorCovariance = 1.2,
                }
            ),
            ("10 cells, 300 rows", new Design { N = 300, Cells = 10 }),
        ];
        return new Study
        {
            Scenarios = [.. designs.Select(design => new Scenario(design.Name, design.Design, method))],
            Draws = draws,
            Seed = seed,
        };
    }
}
