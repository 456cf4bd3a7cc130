namespace Wlate.Simulation;

/// <summary>The Monte Carlo design of Caetano, Caetano and Escanciano (2026, section 4), with variations. The defaults are the paper's.</summary>
/// <remarks>
/// With D = 1{Z ≥ 0}, Z normal, and (U_X, U_Y) jointly normal with Var U_X = 1:
/// <code>
/// X = 1{TakeUpIntercept + TakeUpSlope·Z + TakeUpRightSlope·D·Z + Jump·D + Alpha·D·W + U_X > 0}
/// Y = Intercept + Effect·X + Slope·Z + TreatedSlope·X·Z + Beta·X·W + CovariateEffect·W + U_Y
/// </code>
/// </remarks>
public sealed record Design
{
    /// <summary>The number of rows.</summary>
    public int N { get; init; } = 2000;

    /// <summary>How much the first stage varies with W.</summary>
    public double Alpha { get; init; } = 1;

    /// <summary>How much the effect varies with W.</summary>
    public double Beta { get; init; }

    /// <summary>How many values W takes: ±1 for 2; the paper's ±1/3 to ±5/3 for 10; otherwise evenly spaced from −5/3 to 5/3.</summary>
    public int Cells { get; init; } = 2;

    /// <summary>If positive, the estimators see only this many groups of neighbouring values of W.</summary>
    public int Coarsen { get; init; }

    /// <summary>The outcome's constant.</summary>
    public double Intercept { get; init; } = 1;

    /// <summary>The effect at W = 0.</summary>
    public double Effect { get; init; } = 2;

    /// <summary>The outcome's slope in the score.</summary>
    public double Slope { get; init; } = 0.3;

    /// <summary>What treatment adds to that slope.</summary>
    public double TreatedSlope { get; init; } = -0.1;

    /// <summary>The direct effect of W on the outcome.</summary>
    public double CovariateEffect { get; init; }

    /// <summary>The constant of the take-up index.</summary>
    public double TakeUpIntercept { get; init; } = -1;

    /// <summary>The index's slope in the score.</summary>
    public double TakeUpSlope { get; init; } = 0.2;

    /// <summary>What the right side adds to that slope.</summary>
    public double TakeUpRightSlope { get; init; } = 0.1;

    /// <summary>The index's jump at W = 0. Near 0, with <see cref="Alpha"/> 0, the first stage is weak.</summary>
    public double Jump { get; init; } = 1.2;

    /// <summary>The variance of the score.</summary>
    public double ScoreVariance { get; init; } = 2;

    /// <summary>The variance of U_Y.</summary>
    public double ErrorVariance { get; init; } = 2;

    /// <summary>The covariance of U_X and U_Y, which makes treatment endogenous.</summary>
    public double ErrorCovariance { get; init; } = 0.5;

    /// <summary>If positive, the index falls by this much at the cutoff in the cell with the lowest W, whose people defy it.</summary>
    public double Defiers { get; init; }

    /// <summary>On the right, each value's probability is multiplied by 1 + this × W / max W.</summary>
    public double ShareJump { get; init; }

    /// <summary>If positive, rows fall at random into this many clusters.</summary>
    public int Clusters { get; init; }

    /// <summary>The correlation within a cluster of the scores, and of each error.</summary>
    public double ClusterCorrelation { get; init; } = 0.5;

    /// <summary>One sample, which depends only on the design, the seed and the draw's index.</summary>
    /// <returns>Columns <c>y</c>, <c>x</c> and <c>z</c>; W as the cells <c>w</c> and as a numeric control; and <c>cluster</c>, if there are clusters.</returns>
    public RdData Draw(long seed, long index = 0) => new Population(this).Draw(seed, index);

    /// <summary>An estimand's value in the population, from closed forms.</summary>
    /// <param name="estimand">The standard estimators aim at the unconditional LATE of the uncoarsened cells.</param>
    /// <param name="shares">The share rule; null means the estimand's own.</param>
    /// <exception cref="EstimationException">The design does not identify it.</exception>
    public double TrueValue(Estimand estimand, ShareRule? shares = null) => new Population(this).TrueValue(estimand, shares);

    internal void Check()
    {
        double[] coefficients =
        [
            Alpha,
            Beta,
            Intercept,
            Effect,
            Slope,
            TreatedSlope,
            CovariateEffect,
            TakeUpIntercept,
            TakeUpSlope,
            TakeUpRightSlope,
            Jump,
            ScoreVariance,
            ErrorVariance,
            Defiers,
        ];
        string? mistake =
            N is < 10 or > 200_000_000 ? "--n must be from 10 to 200 million"
            : Cells is < 1 or > 1_000_000 ? "--cells must be from 1 to a million"
            : Coarsen < 0 || Coarsen > Cells ? "--coarsen must be at most --cells"
            : !coefficients.All(value => Math.Abs(value) <= 1e12) ? "Every coefficient must be a number of at most 1e12 in size"
            : !(ScoreVariance > 0) ? "--score-variance must be positive"
            : !(ErrorCovariance * ErrorCovariance <= ErrorVariance)
                ? "--error-variance must be at least the square of --error-covariance"
            : Defiers < 0 ? "--defiers must be 0 or more"
            : !(Math.Abs(ShareJump) < 1) ? "--share-jump must lie between -1 and 1"
            : Clusters is < 0 or 1 || Clusters > N ? "--clusters must be from 2 to --n"
            : ClusterCorrelation is not (>= 0 and < 1) ? "--cluster-correlation must be from 0 up to 1"
            : null;
        if (mistake is not null)
            throw new InputException($"{mistake}. Correct the design.");
    }
}
