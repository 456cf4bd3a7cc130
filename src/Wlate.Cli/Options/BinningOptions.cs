using System.CommandLine;

namespace Wlate.Cli;

/// <summary>The options of a plot's bins and fitted lines.</summary>
internal sealed class BinningOptions(Command command)
{
    private readonly Option<double?> _width = command
        .Under("Bins")
        .Number("--bin-width", "The width of the bins of the score. [default: chosen from the data]");
    private readonly Option<bool> _intervals = command.Flag("--intervals", "Give each bin's mean a confidence interval.");
    private readonly Option<bool> _adjusted = command.Flag("--adjusted", "Take the controls out of the dots and the lines.");
    private readonly Option<BinRule?> _rule = command
        .Choice<BinRule>(
            "--bins",
            "Draw rdplot's figure over all scores, with bins evenly spaced (es) or by quantile (qs); mv makes more of them."
        )
        .Also("--binselect");
    private readonly Option<int[]?> _count = command
        .Parsed<int[]?>("--bin-count", "n", "The number of rdplot's bins on each side, or left,right.", ParseCounts)
        .Also("--nbins");
    private readonly Option<int?> _polynomial = command.Integer("--polynomial", "The order of rdplot's lines. [default: 4]");

    public Option Width => _width;

    /// <summary>The options of rdplot's figure. Giving any of them asks for it.</summary>
    public Option[] Global => [_rule, _count, _polynomial];

    /// <summary>The options of any figure of binned means.</summary>
    public Option[] OfMeans => [_intervals, _adjusted];

    public BinOptions Read(ParseResult parsed)
    {
        var defaults = new BinOptions();
        return new BinOptions
        {
            Width = parsed.Given(_width),
            Intervals = parsed.Given(_intervals),
            Adjusted = parsed.Given(_adjusted),
            Rule = parsed.Given(_rule) ?? defaults.Rule,
            Count = parsed.Given(_count) is { } counts ? (counts[0], counts[^1]) : null,
            Polynomial = parsed.Given(_polynomial) ?? defaults.Polynomial,
        };
    }

    private static int[] ParseCounts(string text) =>
        text.Split(',') is { Length: <= 2 } parts
            ? Array.ConvertAll(parts, part => Define.ParseInteger("--bin-count", part, minimum: 1))
            : throw new InputException($"--bin-count takes one number, or two for the left and the right, not '{text}'.");
}
