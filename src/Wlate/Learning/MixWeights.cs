namespace Wlate.Learning;

/// <summary>Weights that bring both sides to one mix of covariates, when that mix jumps at the cutoff.</summary>
/// <remarks>
/// With densities f₊ and f₋ of the covariates on the two sides, a row's weight is ω = (f₊ + f₋) / (2 f_side). Without it, an
/// error in the predicted outcome biases the estimate; with it, only the product of the two errors does. Covariates that
/// drift smoothly with the score predict the side too, but need no weights. So the predicted side counts only as far as it
/// jumps at the cutoff, by a local linear fit.
/// </remarks>
internal static class MixWeights
{
    // The weights fade in between these two numbers of standard errors of that jump.
    private const double Doubtful = 2.5,
        Certain = 3.5;
    private const double Largest = 4;

    /// <summary>Each row's ω; null if the mix does not clearly jump.</summary>
    public static double[]? Of(CrossFit fit)
    {
        if (fit.Side.IsEmpty)
            return null;
        (LearningRows rows, double[] side) = (fit.Rows, fit.Side.Predict(lines => lines.Middle));

        // The weighted mean of t(z) v is the local linear jump in v.
        Lines t = fit.Library.Training.Shapes.Aggregate(default(Lines), (sum, shape) => sum + shape.Jump * shape);
        double evidence = rows.Standardize(row => rows.Weight[row] * t.At(rows.Z[row]) * side[row]);

        // A steep but smooth rise looks to a line like a small jump, so half the rise over a side is discounted.
        Lines trend = rows.Trend(row => side[row]);
        double rise = Math.Max((trend.LeftSlope + trend.RightSlope) / 2, 0);
        evidence *= trend.Jump > rise / 2 ? 1 - rise / 2 / trend.Jump : 0;
        if (evidence <= Doubtful)
            return null;

        // r = (f₊ − f₋) / f, where f = p f₊ + (1 − p) f₋ is the mix of all rows, is the regression of t on the covariates.
        double slope = trend.Jump / rows.Mean(row => side[row] * side[row]),
            scale = slope * Math.Min((evidence - Doubtful) / (Certain - Doubtful), 1),
            p = rows.Mean(row => rows.Z[row] < 0 ? 0 : 1);
        double[] weights = new double[rows.Count];
        for (int row = 0; row < weights.Length; row++)
        {
            double r = scale * side[row],
                right = Math.Max(1 + (1 - p) * r, 0),
                left = Math.Max(1 - p * r, 0);
            weights[row] = Math.Min((left + right) / (2 * (rows.Z[row] < 0 ? left : right)), Largest);
        }

        // Where the sides barely overlap, the weights fall short of 1 on average, and would hide noise.
        Lines mean = rows.Trend(row => weights[row]);
        for (int row = 0; row < weights.Length; row++)
            weights[row] /= Math.Max(rows.Z[row] < 0 ? mean.LeftLevel : mean.RightLevel, 0.5);
        return weights;
    }
}
