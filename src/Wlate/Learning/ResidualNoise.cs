namespace Wlate.Learning;

/// <summary>How noisy the sums Σ w q(z) f(W) e of a fit's residuals e are, for each shape q.</summary>
internal sealed class ResidualNoise
{
    private readonly (double Variance, double DesignEffect, double WeightRatio)[] _shapes;

    /// <param name="fold">The rows.</param>
    /// <param name="residuals">The residuals e.</param>
    /// <param name="squares">The moments of all rows under the weights (w e)².</param>
    /// <param name="shapes">How many of the shapes the fit uses.</param>
    /// <param name="degrees">The effective number of coefficients fitted so far.</param>
    /// <param name="floor">The least variance, so that rounding error is never taken for a signal.</param>
    public ResidualNoise(Fold fold, WeightedResiduals residuals, LineMoments squares, int shapes, double degrees, double floor)
    {
        TrainingRows training = fold.Training;
        var clusters = new Lines[training.ClusterCount];
        if (training.Cluster is not null)
            residuals.Sum(training.Cluster, clusters);

        double overfit = fold.Count / Math.Max(fold.Count - degrees, 1);
        _shapes = Array.ConvertAll(training.Shapes[..shapes], shape =>
        {
            (double byRow, double byCluster, double spread) = (squares.Square(shape), 0, fold.SquaredTotal.Square(shape));
            foreach (Lines cluster in clusters)
                byCluster += shape.Dot(cluster) * shape.Dot(cluster);
            return (
                Math.Max(overfit * byRow / spread, floor),
                byRow > 0 ? Math.Max(byCluster / byRow, 1) : 1,
                spread / fold.Total.Square(shape)
            );
        });
    }

    /// <summary>How many of the shapes the fit uses.</summary>
    public int Shapes => _shapes.Length;

    /// <summary>
    /// σ², such that the sum's variance is σ² Σ w² q² f². It allows for clusters as far as the term follows them.
    /// </summary>
    public double Variance(int shape, Term term) =>
        _shapes[shape].Variance * (1 + term.Clustering * (_shapes[shape].DesignEffect - 1));

    /// <summary>The sum's variance when Σ w q² f² = 1 and f has nothing to do with the weights.</summary>
    public double OfUnitSum(int shape, Term term) => Variance(shape, term) * _shapes[shape].WeightRatio;
}
