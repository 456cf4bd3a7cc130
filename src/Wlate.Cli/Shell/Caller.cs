using System.Globalization;
using System.Text.RegularExpressions;

namespace Wlate.Cli;

/// <summary>
/// Who started the command, and so how its messages spell an option: a shell, or the R, Python or Stata client.
/// </summary>
internal sealed partial class Caller
{
    private readonly Func<string, string?, string> _spell;
    private readonly string _switch;

    /// <param name="spell">Spells an option, perhaps with its value.</param>
    /// <param name="switchedOn">Spells an option without a value as turned on, with * for its name.</param>
    private Caller(Func<string, string?, string> spell, string switchedOn) => (_spell, _switch) = (spell, switchedOn);

    public static Caller Shell { get; } = new((name, word) => word is null ? $"--{name}" : $"--{name} {word}", "--*");

    /// <summary>Takes <c>--caller NAME</c>, by which a client names itself, out of a command line.</summary>
    public static Caller? TakeFrom(List<string> words)
    {
        int at = words.IndexOf("--caller");
        if (at < 0)
            return null;
        Caller caller = Named(words.ElementAtOrDefault(at + 1));
        words.RemoveRange(at, 2);
        return caller;
    }

    public static Caller Named(string? name) =>
        name switch
        {
            "r" => new((option, word) => $"{option.Replace('-', '_')} ={(word is null ? "" : " ")}{Literal(word)}", "* = TRUE"),
            "python" => new((option, word) => $"{option.Replace('-', '_')}={Literal(word)}", "*=True"),
            "stata" => new((option, word) => $"{option.Replace('-', '_')}({word})", "*"),
            _ => throw new InputException($"--caller cannot be '{name}'. Choose one of: r, python, stata."),
        };

    /// <summary>Spells a member of the libraries, for <see cref="OptionNames.Use"/>.</summary>
    public string Spell(string member, string? value)
    {
        string flag = FlagNames.Of(member);
        if (!flag.StartsWith("--", StringComparison.Ordinal))
            return flag;
        string? word = FlagNames.Word(flag, value);
        return value is not null && word is null
            ? _switch.Replace("*", this == Shell ? flag[2..] : flag[2..].Replace('-', '_'), StringComparison.Ordinal)
            : _spell(flag[2..], word);
    }

    /// <summary>Spells the flags in one of the command's own messages. Quoted text is the user's, and is left alone.</summary>
    public string Respell(string message) =>
        this == Shell
            ? message
            : QuotationOrFlag()
                .Replace(message, found => found.Groups[1].Success ? _spell(found.Groups[1].Value, null) : found.Value);

    /// <summary>Takes the quotes off the flags in a message of the parser, so that <see cref="Respell"/> sees them.</summary>
    public string Unquoted(string message) => this == Shell ? message : QuotedFlag().Replace(message, "$1");

    private static string? Literal(string? word) =>
        word is null || double.TryParse(word, CultureInfo.InvariantCulture, out _) ? word : $"\"{word}\"";

    [GeneratedRegex(@"(?<!\w)'[^']*'(?!\w)|(?<![\w-])--([a-z][a-z0-9]*(?:-[a-z0-9]+)*)")]
    private static partial Regex QuotationOrFlag();

    [GeneratedRegex("'(--[a-z0-9-]+)'")]
    private static partial Regex QuotedFlag();
}
