using Wlate.Reporting;

namespace Wlate.Cli;

/// <summary>A file or standard output, with the form that a result takes there.</summary>
internal sealed class Destination(OutputFile? file, OutputOptions options, Terminal terminal)
{
    public void Write(Action<TextWriter, OutputOptions> write)
    {
        if (file is null)
            write(terminal.Output, options);
        else
            file.WriteText(writer => write(writer, options));
        terminal.Output.Flush();
    }

    /// <summary>Sends warnings to standard error, unless the same screen has just shown them within the result.</summary>
    public void Warn(IEnumerable<Diagnostic> diagnostics)
    {
        if (file is null && options.Format == OutputFormat.Text && terminal is { ShowsProgress: true, ShowsOutput: true })
            return;
        terminal.Warn(diagnostics);
    }
}
