using System.CommandLine;
using System.Globalization;

namespace Wlate.Cli;

/// <summary>Makes options whose values are read strictly, and alike in every locale. An option not given is null.</summary>
internal static class Options
{
    public static Option<double?> Number(string name, string description) =>
        Parsed<double?>(name, "number", description, text => ParseNumber(name, text));

    public static Option<int?> Integer(string name, string description, int minimum = 0) =>
        Parsed<int?>(name, "n", description, text => ParseInteger(name, text, minimum));

    /// <summary>One of an enum's names, in lower case.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        string[] names = [.. Enum.GetNames<T>().Select(choice => choice.ToLowerInvariant())];
        return Parsed<T?>(name, string.Join('|', names), description, text =>
            Array.IndexOf(names, text.ToLowerInvariant()) is >= 0 and int index
                ? Enum.GetValues<T>()[index]
                : throw new InputException($"{name} cannot be '{text}'. Choose one of: {string.Join(", ", names)}."));
    }

    /// <summary>An option with one value. <paramref name="parse"/> refuses it by throwing <see cref="InputException"/>.</summary>
    public static Option<T> Parsed<T>(string name, string valueName, string description, Func<string, T> parse) => new(name)
    {
        Description = description,
        HelpName = valueName,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            try
            {
                return parse(result.Tokens[0].Value);
            }
            catch (InputException error)
            {
                result.AddError(error.Message);
                return default;
            }
        },
    };

    public static double ParseNumber(string name, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw new InputException($"{name} needs a number, not '{text}'. Write it with a decimal point and no separators, as in 1250.5.");

    public static int ParseInteger(string name, string text, int minimum) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) && value >= minimum
            ? value
            : throw new InputException($"{name} needs a whole number from {minimum} to {int.MaxValue}, not '{text}'. Write it in digits alone.");
}
