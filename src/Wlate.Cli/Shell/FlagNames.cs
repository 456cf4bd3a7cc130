using System.Text.Json;

namespace Wlate.Cli;

/// <summary>The flag that stands for each member of the libraries that a message may name.</summary>
internal static class FlagNames
{
    /// <summary>The names whose flag is not the member's own name in kebab case.</summary>
    private static readonly Dictionary<string, string> Irregular = new()
    {
        ["RdOptions.Selector"] = "--bwselect",
        ["RdOptions.Variance"] = "--vce",
        ["RdOptions.MaxThreads"] = "--threads",
        ["RdOptions.AdjustForMassPoints"] = "--masspoints",
        ["RdOptions.CheckForMassPoints"] = "--masspoints",
        ["RdOptions.CapBandwidth"] = "--no-bandwidth-cap",
        ["DensityOptions.Selector"] = "--bwselect",
        ["CheckOptions.Covariates"] = "--balance",
        ["CheckOptions.DonutRadii"] = "--donuts",
        ["CheckOptions.PlaceboCutoffs"] = "--placebos",
        ["ReadOptions.Missing"] = "--na",
        ["ReadOptions.NotMissing"] = "--not-na",
        ["ReadOptions.DecimalMark"] = "--decimal",
        ["ReadOptions.SkipLines"] = "--skip",
        ["BinOptions.Width"] = "--bin-width",
        ["RdTableOptions.Comparisons"] = "--compare",
        ["TableSpecification.Name"] = "--spec",
        ["BinOptions.Count"] = "--bin-count",
        ["BinOptions.Rule"] = "--bins",
        ["Estimand.Welfare(lowerIsBetter)"] = "--lower-is-better",
        ["RdSweep.Run"] = "wlate sweep",
        ["a filter"] = "--where",
        ["a missing-value code"] = "--na",
        ["quantile groups"] = "--quantiles",
    };

    /// <summary>The flag for a member such as <c>RdOptions.ThinCells</c>, or the command that does its work.</summary>
    public static string Of(string member) =>
        Irregular.GetValueOrDefault(member) ?? $"--{Kebab(member[(member.LastIndexOf('.') + 1)..])}";

    /// <summary>The word to type after the flag for a value such as <c>Pool</c>, or null if the flag alone sets it.</summary>
    public static string? Word(string flag, string? value) =>
        (flag, value) switch
        {
            ("--masspoints", "true" or "True") => "adjust",
            ("--masspoints", "false" or "False") => "off",
            (_, null or "true" or "True") or ("--no-bandwidth-cap", _) => null,
            ("--bwselect", _) when value.StartsWith("Honest", StringComparison.Ordinal) => Kebab(value),
            ("--estimands", _) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value),
            _ => value.ToLowerInvariant(),
        };

    public static string Kebab(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);
}
