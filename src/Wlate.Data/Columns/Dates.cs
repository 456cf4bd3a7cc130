using System.Globalization;

namespace Wlate.Data;

/// <summary>Dates and times as days since 1970-01-01. Every format goes through whole milliseconds, so all give the same number.</summary>
internal static class Dates
{
    private const double MillisecondsPerDay = 86_400_000;

    private static readonly string[] Formats =
    [
        "yyyy-MM-dd",
        "yyyy/MM/dd",
        .. from separator in (string[])["'T'", " "]
        from time in (string[])["HH:mm", "HH:mm:ss.FFFFFFF"]
        select $"yyyy-MM-dd{separator}{time}K",
    ];

    public static double FromMilliseconds(double sinceEpoch) => Math.Round(sinceEpoch) / MillisecondsPerDay;

    public static double From(DateTime time) =>
        FromMilliseconds((time.Ticks - DateTime.UnixEpoch.Ticks) / (double)TimeSpan.TicksPerMillisecond);

    /// <summary>Reads an ISO 8601 date, with or without a time. A time with an offset is moved to UTC.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double days)
    {
        days = 0;
        if (text.Length < 10 || text[4] is not ('-' or '/') || text[7] != text[4])
            return false;
        const DateTimeStyles AsUtc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        if (!DateTime.TryParseExact(text, Formats, CultureInfo.InvariantCulture, AsUtc, out DateTime time))
            return false;
        days = From(time);
        return true;
    }

    public static string Format(double days)
    {
        if (!(days is > -719_162 and < 2_932_896))
            return Words.Number(days, 15);
        DateTime time = DateTime.UnixEpoch.AddTicks((long)Math.Round(days * MillisecondsPerDay) * TimeSpan.TicksPerMillisecond);
        return time.ToString(double.IsInteger(days) ? "yyyy-MM-dd" : "yyyy-MM-dd'T'HH:mm:ss.FFF", CultureInfo.InvariantCulture);
    }
}
