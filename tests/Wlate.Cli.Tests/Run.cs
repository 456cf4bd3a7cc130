namespace Wlate.Cli.Tests;

/// <summary>What one in-process run of the command did.</summary>
internal sealed record Run(int ExitCode, string Output, string Error)
{
    public static Run Wlate(params string[] arguments) => WithInput([], arguments);

    public static Run WithInput(byte[] input, params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        int code = WlateCommand.Run(arguments, new Terminal(() => new MemoryStream(input), output, error, ShowsProgress: false));
        return new Run(code, output.ToString(), error.ToString());
    }

    /// <summary>The output of a run that must have succeeded.</summary>
    public string Succeeded()
    {
        Assert.True(ExitCode == 0, $"exit {ExitCode}: {Error}");
        return Output;
    }
}
