using Wlate.Simulation;

namespace Wlate.Reporting.Tests;

/// <summary>A sample whose every name means something in some format.</summary>
internal static class Hostile
{
    public static string[] Labels { get; } =
    ["<script>alert(1)</script>", "R&D_50%", "=1+1", "[x]", "Łódź", @"*a|b* \input{/x} $#^~ ""q"", --"];

    public static RdData Data { get; } = Make();

    public static RdSample Sample { get; } = RdSample.Create(Data);

    public static RdOptions Options { get; } =
        new()
        {
            Estimands = [Estimand.Standard, Estimand.Cwlate, Estimand.CwlateCorrected, Estimand.Average],
            Policies = [new CellTable("[p]&1", [new(["=1+1"], 1)]), new CellTable("@p_2", [new(["Łódź"], 1)])],
        };

    public static RdResult Result { get; } = Rd.Estimate(Sample, Options);

    public static CheckOptions Checks { get; } =
        new() { Covariates = [new Variable("=cmd|<b>", Enumerable.Range(0, 9000).Select(row => Math.Sin(row)).ToArray())] };

    public static string Write(Action<TextWriter> write)
    {
        using var writer = new StringWriter();
        write(writer);
        return writer.ToString();
    }

    public static string As(OutputFormat format, bool stars = false) =>
        Write(writer => Output.Write(writer, Result, new OutputOptions { Format = format, Stars = stars }));

    private static RdData Make()
    {
        RdData data = new Design
        {
            N = 9000,
            Cells = 6,
            Alpha = 0.2,
            Beta = 1,
        }.Draw(2);
        return data with
        {
            Outcome = data.Outcome with { Name = "<i>y</i>_%" },
            Treatment = data.Treatment! with { Name = "x&y" },
            Score = data.Score with { Name = "</svg>z" },
            Cells = [new Factor("=w", data.Cells[0].Codes, Labels)],
            Controls = [],
        };
    }
}
