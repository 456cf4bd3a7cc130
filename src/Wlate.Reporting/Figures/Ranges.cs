namespace Wlate.Reporting;

/// <summary>Limits for axes.</summary>
internal static class Ranges
{
    /// <summary>The values' range with a margin; null if there are none.</summary>
    public static Interval? Around(IEnumerable<double> values, double margin = 0.06)
    {
        double[] all = [.. values];
        if (all.Length == 0)
            return null;
        double room = all.Max() > all.Min() ? margin * (all.Max() - all.Min()) : Math.Max(0.1 * Math.Abs(all[0]), 0.1);
        return new Interval(all.Min() - room, all.Max() + room);
    }
}
