using System.Text;

namespace Wlate.Cli;

/// <summary>The standard streams, which tests replace.</summary>
/// <param name="OpenInput">Opens standard input.</param>
/// <param name="Output">Receives results.</param>
/// <param name="Error">Receives progress, warnings and errors.</param>
/// <param name="ShowsProgress">Whether a person is watching <paramref name="Error"/>.</param>
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Output, TextWriter Error, bool ShowsProgress)
{
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected) Console.OutputEncoding = Utf8;
        return new Terminal(
            Console.OpenStandardInput,
            new StreamWriter(Console.OpenStandardOutput(), Utf8, bufferSize: 1 << 14),
            new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true },
            !Console.IsErrorRedirected);
    }

    /// <summary>Replaces control characters, so that text from a file cannot steer the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? '\uFFFD' : c));

    /// <summary>Overwrites the progress line; an empty text clears it.</summary>
    public void Progress(string text)
    {
        if (ShowsProgress) Error.Write($"\r{Printable(text)}\u001b[K");
    }

    public void Warn(string message) => Error.WriteLine($"wlate: warning: {Printable(message)}");
}
