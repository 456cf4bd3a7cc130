using Wlate.Cli;

Terminal terminal = Terminal.OfProcess();
try
{
    return WlateCommand.Run(args, terminal);
}
catch (Exception fault) when (Environment.GetEnvironmentVariable("WLATE_DEBUG") is null)
{
    terminal.Error.WriteLine(
        $"wlate: internal error: {Terminal.Printable(fault.Message)} This is a fault of wlate. To report it, run again with WLATE_DEBUG=1."
    );
    return 1;
}
