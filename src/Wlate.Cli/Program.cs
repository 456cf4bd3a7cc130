using Wlate.Cli;

return WlateCommand.Run(args, Terminal.OfProcess());
