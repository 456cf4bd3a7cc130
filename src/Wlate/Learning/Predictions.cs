using Wlate.Numerics;

namespace Wlate.Learning;

/// <summary>The model V = m_V(W, z) + (1{z ≥ 0} − ½) b_V(W) + error of the outcome and the treatment, row by row.</summary>
/// <remarks>
/// Only the part that varies with the covariates W is cross-fitted. One line on each side is then fitted to all rows, as the
/// standard estimator does. Had each fold its own, folds would differ in b by noise alone, and a model that learned nothing
/// would not give back the standard estimate and its Anderson–Rubin set.
/// </remarks>
internal sealed class Predictions
{
    // A score of the minority's sign fades in between these two numbers of standard errors of its rows' first stage.
    private const double Doubtful = 1.5,
        Certain = 3;

    /// <param name="fit">The models.</param>
    /// <param name="hasSlopes">Whether the estimator's polynomial has a slope. If not, m is taken at the cutoff.</param>
    public Predictions(CrossFit fit, bool hasSlopes)
    {
        LearningRows rows = Rows = fit.Rows;
        double[]? mix = MixWeights.Of(fit);
        IsReweighted = mix is not null;
        (Outcome, PredictedOutcome) = Adjust(rows.Outcome, fit.Outcome, mix, hasSlopes, lines => lines.Middle);
        (Treatment, FirstStage) = SharpTreatment() ?? Adjust(rows.Treatment, fit.Treatment, mix, hasSlopes, lines => lines.Jump);
        Direction = rows.Mean(row => FirstStage[row]) < 0 ? -1 : 1;
        Score = fit.Score.Models.SequenceEqual(fit.Treatment.Models) ? FirstStage : Twiced(fit);
        double kept = OtherSignKept(fit.Library.Training.Shapes[TrainingRows.Jump]);
        HasDefiers = kept == 1;
        ScaleOtherSign(FirstStage, kept);
        if (Score != FirstStage)
            ScaleOtherSign(Score, kept);
    }

    public LearningRows Rows { get; }

    /// <summary>Y − m_Y.</summary>
    public double[] Outcome { get; }

    /// <summary>X − m_X.</summary>
    public double[] Treatment { get; }

    /// <summary>b_X, the predicted first stage.</summary>
    public double[] FirstStage { get; }

    /// <summary>The compliance score: b_X, with a factor's levels shrunk less.</summary>
    public double[] Score { get; }

    /// <summary>The sign of the mean first stage.</summary>
    public int Direction { get; }

    public bool IsReweighted { get; }

    /// <summary>Whether some rows clearly have a first stage of the other sign.</summary>
    public bool HasDefiers { get; }

    /// <summary>m_Y at the cutoff.</summary>
    public double[] PredictedOutcome { get; }

    private static double Half(double z) => z < 0 ? -0.5 : 0.5;

    private double[] Twiced(CrossFit fit)
    {
        double[] score = fit.Score.Predict(lines => lines.Jump);
        Sums.Centre(score, Rows.Mean(row => score[row] - FirstStage[row]), score);
        return score;
    }

    /// <summary>A treatment that is constant on each side is its own prediction, free of rounding.</summary>
    private (double[], double[])? SharpTreatment()
    {
        var exact = new Lines(Rows.Treatment[0], 0, Rows.Treatment[^1], 0);
        for (int row = 0; row < Rows.Count; row++)
        {
            if (Rows.Treatment[row] != exact.At(Rows.Z[row]))
                return null;
        }
        return (Array.ConvertAll(Rows.Z, z => Half(z) * exact.Jump), [.. Enumerable.Repeat(exact.Jump, Rows.Count)]);
    }

    /// <summary>
    /// (1{z ≥ 0} − ½) b_V + ω × error, which is V − m_V unless the sides are reweighted; and a linear part of each prediction.
    /// </summary>
    /// <remarks>All of it is linear in the prediction, so the trend's share is added once the models have been heard.</remarks>
    private (double[] Adjusted, double[] Parts) Adjust(
        double[] values,
        Ensemble models,
        double[]? mix,
        bool hasSlopes,
        Func<Lines, double> part
    )
    {
        (double[] z, double[] errors) = (Rows.Z, LargeArray.Of<double>(values.Length));
        (double[] adjusted, double[] parts) = (LargeArray.Of<double>(values.Length), LargeArray.Of<double>(values.Length));
        models.Predict(
            (row, lines) =>
                (errors[row], adjusted[row], parts[row]) = (
                    values[row] - lines.At(z[row]),
                    Less(row, values[row], lines),
                    part(lines)
                )
        );
        Lines trend = Rows.Trend(row => errors[row]);
        for (int row = 0; row < values.Length; row++)
            adjusted[row] += Less(row, 0, trend);
        Sums.Centre(parts, -part(trend), parts);
        return (adjusted, parts);

        double Less(int row, double value, Lines lines)
        {
            double fitted =
                hasSlopes ? lines.At(z[row])
                : z[row] < 0 ? lines.LeftLevel
                : lines.RightLevel;
            return Half(z[row]) * lines.Jump + (mix?[row] ?? 1) * (value - fitted);
        }
    }

    /// <summary>
    /// An additive model overshoots zero where nobody complies, which would give those rows' effects a negative weight. So
    /// a score against the <see cref="Direction"/> becomes 0, unless the treatment of its rows bears it out.
    /// </summary>
    private double OtherSignKept(Lines side)
    {
        double[] score = FirstStage;
        double evidence = Rows.Standardize(row =>
            Direction * score[row] < 0 ? Rows.Weight[row] * side.At(Rows.Z[row]) * score[row] * Treatment[row] : 0
        );
        return Math.Clamp((evidence - Doubtful) / (Certain - Doubtful), 0, 1);
    }

    private void ScaleOtherSign(double[] score, double kept)
    {
        foreach (ref double value in score.AsSpan())
        {
            if (Direction * value < 0)
                value = kept * value + 0.0;
        }
    }
}
