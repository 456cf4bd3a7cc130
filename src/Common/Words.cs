using System.Globalization;

namespace Wlate;

/// <summary>Pieces of messages, alike in every locale.</summary>
internal static class Words
{
    public static string Of<T>(T choice)
        where T : struct, Enum => choice.ToString().ToLowerInvariant();

    public static string Number(double value, int digits = 6) => value.ToString($"G{digits}", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) =>
        $"{count.ToString("N0", CultureInfo.InvariantCulture)} {noun}{(count == 1 ? "" : "s")}";

    public static string Percent(double share) =>
        (100 * share).ToString(share is > 0 and < 0.1 ? "0.0#" : "0", CultureInfo.InvariantCulture) + "%";

    public static string PValue(double p) => p < 0.001 ? "p < 0.001" : $"p = {p.ToString("0.000", CultureInfo.InvariantCulture)}";

    /// <summary>Quoted names, cut short when there are many.</summary>
    public static string List(IEnumerable<object> items, int most = 8)
    {
        object[] all = [.. items];
        return string.Join(", ", all.Take(most).Select(item => $"'{item}'"))
            + (all.Length > most ? $" and {all.Length - most} more" : "");
    }

    /// <summary>"cell 'a'" or "cells 'a', 'b'".</summary>
    public static string Cells(IReadOnlyCollection<object> cells) => $"{(cells.Count == 1 ? "cell" : "cells")} {List(cells)}";
}
