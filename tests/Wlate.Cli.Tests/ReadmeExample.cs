namespace Wlate.Cli.Tests;

/// <summary>The README's library example, word for word.</summary>
internal static class ReadmeExample
{
    public static EstimateRow Run(double[] earnings, double[] enrolled, double[] testScore, string[] income)
    {
        var data = new RdData
        {
            Outcome = new("earnings", earnings),
            Treatment = new("enrolled", enrolled),
            Score = new("test_score", testScore),
            Cutoff = 60,
            Cells = [Factor.FromLabels("income", income)],
        };
        RdResult result = Rd.Estimate(data, new RdOptions { Level = 90 });
        EstimateRow cwlate = result["cwlate"];
        Console.WriteLine($"{cwlate.Estimate:F3} [{cwlate.ConfLow:F3}, {cwlate.ConfHigh:F3}]");
        foreach (Diagnostic diagnostic in result.Diagnostics)
            Console.WriteLine(diagnostic.Message);
        return cwlate;
    }
}
