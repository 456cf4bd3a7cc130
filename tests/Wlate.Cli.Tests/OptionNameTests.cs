using System.Text.RegularExpressions;

namespace Wlate.Cli.Tests;

/// <summary>A message names only options that its reader can type.</summary>
public class OptionNameTests
{
    private static readonly string[] Sources =
    [
        .. Directory.GetFiles(Repository.File("src"), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText),
    ];

    [Fact]
    public void Every_member_that_the_source_names_is_a_flag_or_a_command()
    {
        Subcommand[] commands = CommandList.Create([]);
        Array.ForEach(commands, command => command.Define(Run.Silent));
        HashSet<string> known =
        [
            .. commands.SelectMany(command => command.Options).Select(option => option.Name),
            .. commands.Select(command => $"wlate {command.Name}"),
        ];
        string[] members =
        [
            .. from source in Sources
            from call in Regex.Matches(source, @"(?:OptionNames\.|(?<![\w.]))Of\(\s*""([^""]+)""")
            select call.Groups[1].Value,
        ];
        Assert.Empty(members.Where(member => !known.Contains(FlagNames.Of(member))).Distinct());
    }

    [Theory]
    [InlineData(null, "RdData.Cells", null, "--cells")]
    [InlineData(null, "binWidth", null, "--bin-width")]
    [InlineData(null, "RdOptions.ThinCells", "Pool", "--thin-cells pool")]
    [InlineData(null, "RdOptions.Selector", "MseRd", "--bwselect mserd")]
    [InlineData(null, "RdOptions.AdjustForMassPoints", "true", "--masspoints adjust")]
    [InlineData("r", "RdData.Cells", null, "cells =")]
    [InlineData("r", "RdOptions.ThinCells", "Pool", "thin_cells = \"pool\"")]
    [InlineData("r", "RdOptions.Order", "2", "order = 2")]
    [InlineData("python", "RdOptions.Variance", "Cr2", "vce=\"cr2\"")]
    [InlineData("stata", "RdOptions.ThinCells", "Pool", "thin_cells(pool)")]
    [InlineData(null, "OutputOptions.Full", "true", "--full")]
    [InlineData(null, "RdOptions.CapBandwidth", "false", "--no-bandwidth-cap")]
    [InlineData("r", "OutputOptions.Full", "true", "full = TRUE")]
    [InlineData("python", "RdOptions.CapBandwidth", "false", "no_bandwidth_cap=True")]
    [InlineData("stata", "OutputOptions.Full", "true", "full")]
    public void Each_caller_sees_its_own_spelling(string? caller, string member, string? value, string expected) =>
        Assert.Equal(expected, (caller is null ? Caller.Shell : Caller.Named(caller)).Spell(member, value));

    [Fact]
    public void The_users_own_text_is_not_respelled() =>
        Assert.Equal(
            "The cell's label '--x' is among cells =, so give thin_cells = pool.",
            Caller.Named("r").Respell("The cell's label '--x' is among --cells, so give --thin-cells pool.")
        );

    [Theory]
    [InlineData("--cells enrolled", "among cells =")]
    [InlineData("--bias-bandwith 3", "Did you mean bias_bandwidth =?")]
    [InlineData("--kernel gaussian", "kernel = cannot be 'gaussian'")]
    [InlineData("--level 90 --level 95", "level =")]
    public void A_client_that_names_itself_is_shown_no_flag(string options, string expected)
    {
        Run run = Run.Wlate(["estimate", .. Run.Example, .. options.Split(' '), "--caller", "r"]);
        Assert.Contains(expected, run.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("--", run.Error, StringComparison.Ordinal);
    }
}
