using System.CommandLine;
using Wlate.Reporting;

namespace Wlate.Cli;

/// <summary>Estimates at several bandwidths.</summary>
internal static class SweepCommand
{
    public static void Define(Command command, Terminal terminal)
    {
        Option<double[]?> bandwidths = Bandwidths(command);
        var analysis = new AnalysisOptions(command, terminal);
        var tables = new TableOptions(command, terminal);
        command.SetAction(parsed =>
        {
            Destination destination = tables.Open(parsed, analysis.Inputs(parsed));
            (RdSample sample, RdOptions options) = analysis.LoadSorted(parsed);
            IReadOnlyList<SweepPoint> sweep = Run(sample, options, parsed.Given(bandwidths));
            destination.Write((writer, format) => Output.Write(writer, sweep, format));
            destination.Warn(RdSweep.Diagnostics(sweep));
        });
    }

    public static Option<double[]?> Bandwidths(Command command) =>
        command.Numbers("--bandwidths", "The values of h in a sweep. [default: half to twice the bandwidth that estimate uses]");

    public static IReadOnlyList<SweepPoint> Run(RdSample sample, RdOptions options, double[]? bandwidths) =>
        bandwidths is not null && options.Bandwidth is not null
            ? throw new InputException(
                "--bandwidths lists the bandwidths, and --bandwidth centres an automatic range. Give one of them."
            )
            : RdSweep.Run(sample, options, bandwidths);
}
