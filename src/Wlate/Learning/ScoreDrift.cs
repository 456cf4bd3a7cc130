namespace Wlate.Learning;

/// <summary>
/// Takes out of a number the part that drifts with the score, as an earlier test's mark drifts with a later one's.
/// </summary>
/// <remarks>
/// Otherwise a curve in the number is also a sharp curve in z, which a local polynomial takes for a jump. Only slopes are
/// taken out, so nothing changes at the cutoff, and a jump in the number's mean stays.
/// </remarks>
internal static class ScoreDrift
{
    // The least part of a number's variance that the slopes must explain.
    private const double Material = 0.1;

    // Ranks stand in for a skewed number's values if the slopes explain this much more of them.
    private const double ClearlyMore = 0.03;

    // A number with fewer bins than this is better left in its few heaps.
    private const int FewestBins = 10;

    // Bins that explain more than this of the variance of z on a side nearly follow from the score.
    private const double NearlyFixed = 0.2;

    /// <summary>
    /// Whether a term's bins are nearly ranges of the score. No slope can be taken out of a factor, so it is not used.
    /// </summary>
    public static bool FollowsScore(Term term, TrainingRows training) =>
        FollowsScore(term, Side.Left, training.Units.Left) || FollowsScore(term, Side.Right, training.Units.Right);

    /// <summary>The number net of its drift; null if it has little.</summary>
    /// <param name="values">The number.</param>
    /// <param name="binned">Its bins.</param>
    /// <param name="z">Each row's z.</param>
    /// <param name="training">The rows on which to measure the drift.</param>
    public static double[]? Remove(WindowValues values, Feature binned, double[] z, TrainingRows training)
    {
        if (binned.BinCount < FewestBins)
            return null;
        Func<int, double> raw = row => values[row],
            rank = row => binned.Position![binned.Bins[row]];
        ((Lines Slopes, double Share) ofRaw, (Lines Slopes, double Share) ofRank) = (Fit(raw, training), Fit(rank, training));
        (Func<int, double> value, (Lines slopes, double share)) =
            ofRank.Share > ofRaw.Share + ClearlyMore ? (rank, ofRank) : (raw, ofRaw);
        return share > Material ? [.. z.Select((distance, row) => value(row) - slopes.At(distance))] : null;
    }

    /// <summary>The R² of z on the bins, less what chance would give and five of its standard deviations.</summary>
    private static bool FollowsScore(Term term, Side side, int units)
    {
        (double weight, double sum, double squares, double between, double degrees) = (0, 0, 0, 0, -1);
        foreach (LineMoments bin in term.Moments)
        {
            (double zeroth, double first, double second) = bin.Of(side);
            if (zeroth == 0)
                continue;
            (weight, sum, squares) = (weight + zeroth, sum + first, squares + second);
            (between, degrees) = (between + first * first / zeroth, degrees + 1);
        }
        double centring = sum * sum / weight,
            explained = (between - centring) / (squares - centring),
            byChance = (degrees + 5 * Math.Sqrt(2 * degrees)) / units;
        return squares - centring > 1e-10 * squares && byChance < 1 && explained - byChance > NearlyFixed * (1 - byChance);
    }

    /// <summary>The slopes of a line on each side, and their part of the variance that is not the jump's.</summary>
    private static (Lines Slopes, double Share) Fit(Func<int, double> value, TrainingRows training)
    {
        (LineMoments moments, Lines sums, double squares, double origin) = (default, default, 0, double.NaN);
        for (int i = 0; i < training.Count; i++)
        {
            double own = value(training.Rows[i]);
            if (double.IsNaN(own))
                continue;
            origin = double.IsNaN(origin) ? own : origin;
            double weighted = training.Weight[i] * (own - origin);
            moments.Add(training.Z[i], training.Weight[i]);
            sums += Lines.Of(training.Z[i], weighted);
            squares += weighted * (own - origin);
        }
        Lines fit = moments.Fit(sums),
            slopes = fit with { LeftLevel = 0, RightLevel = 0 };
        double total = new Lines(1, 0, 1, 0).Dot(moments.Times(slopes)),
            explained = moments.Square(slopes) - total * total / moments.Weight,
            unexplained = squares - fit.Dot(sums);
        return (slopes, explained > 0 && unexplained > 0 ? explained / (explained + unexplained) : 0);
    }
}
