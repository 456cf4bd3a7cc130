using System.Collections.Immutable;
using Wlate.Intervals;
using Wlate.Learning;
using Wlate.Numerics;

namespace Wlate.Comparisons;

/// <summary>
/// The tests of a compliance score, each with its finding in words. Each is the standard fit of some variable's jump.
/// </summary>
internal sealed class LearnedTests(LearnedFit fit)
{
    public const string PredictsName = "score_predicts_compliance",
        ScoreBalanceName = "score_balance",
        AdjustmentBalanceName = "adjustment_balance";

    private const string NoNoise = "Not run: its noise cannot be measured.";

    private Confidence Level => fit.Pooled.Settings.Confidence;

    public ImmutableArray<HypothesisTest> All()
    {
        HypothesisTest predicts = PredictsCompliance();
        double[] score = fit.Score;
        PairEstimate balance = fit.Jumps(row => new Pair(fit.Predictions.PredictedOutcome[row], score[row] / fit.Scale));
        return
        [
            predicts,
            SelectionOnGains(isWorthRunning: predicts.PValue < Level.Size),
            Balance(ScoreBalanceName, "compliance score", fit.IsConstant ? null : balance.Denominator(Level)),
            Balance(AdjustmentBalanceName, "predicted outcome", fit.Models.Outcome.IsEmpty ? null : balance.Numerator(Level)),
        ];
    }

    private HypothesisTest Result(
        string name,
        string hypothesis,
        Inference jump,
        string rejected,
        string retained,
        bool isDifference = false
    ) =>
        jump.PValue is not { } p
            ? new(name, hypothesis, NoNoise)
            : new(name, hypothesis, p < Level.Size ? rejected : retained)
            {
                Statistic = jump.Statistic * jump.Statistic,
                DegreesOfFreedom = 1,
                DenominatorDegreesOfFreedom = jump.DegreesOfFreedom,
                PValue = p,
                Difference = isDifference ? jump : null,
            };

    /// <summary>A one-sided test of the covariance of b and δ_X: the jump in (b − mean b)(X − m_X − 1{z ≥ 0} mean δ_X).</summary>
    /// <remarks>
    /// If nothing predicts, each two folds meet twice, once in either's model, which can double the variance. So the
    /// statistic of a learned score is halved.
    /// </remarks>
    private HypothesisTest PredictsCompliance()
    {
        const string Hypothesis = "The score does not predict the first stage";
        if (fit.IsConstant)
        {
            return new(PredictsName, Hypothesis, "Nothing was found to predict compliance, so the score is constant.")
            {
                Statistic = 0,
                DegreesOfFreedom = 1,
                PValue = 1,
            };
        }

        (double[] score, double[] treatment, double[] z) = (fit.Score, fit.Predictions.Treatment, fit.Rows.Z);
        double mean = fit.Rows.Mean(row => score[row], fit.NearCutoff),
            half = fit.Adjustment.Value.X / 2,
            sign = fit.Given is null ? 1 : fit.Predictions.Direction * (mean < 0 ? -1 : 1);
        Inference jump = fit.Jumps(row => new Pair(0, Covariance(row))).Denominator(Level);
        if (jump.Statistic / Math.Sqrt(fit.Given is null ? 2 : 1) is not { } t)
            return new(PredictsName, Hypothesis, NoNoise);
        double tail = Tails.TwoSided(t, jump.DegreesOfFreedom) / 2,
            p = t > 0 ? tail : 1 - tail;
        string conclusion =
            p < Level.Size
                ? "The score predicts compliance in rows that it was not fitted on, so weighting by it matters."
                : "No evidence that the score predicts compliance.";
        return new(PredictsName, Hypothesis, conclusion)
        {
            Statistic = t > 0 ? t * t : 0,
            DegreesOfFreedom = 1,
            DenominatorDegreesOfFreedom = jump.DegreesOfFreedom,
            PValue = p,
        };

        double Covariance(int row) => sign * (score[row] - mean) / fit.Scale * (treatment[row] - (z[row] < 0 ? -half : half));
    }

    /// <summary>
    /// The difference of the two learned rows. Its noise is that of the jump in the difference of their influences.
    /// </summary>
    private HypothesisTest SelectionOnGains(bool isWorthRunning)
    {
        const string Name = "learned_selection_on_gains",
            Hypothesis = "The learned CWLATE equals the unconditional LATE";
        if (!isWorthRunning)
            return new(Name, Hypothesis, "Not run: the score does not clearly predict compliance, so the two are much the same.");
        (PairEstimate weighted, PairEstimate plain) = (fit.Weighting, fit.Adjustment);
        if (ScoreGroups.IsWeak(plain, Level) || ScoreGroups.IsWeak(weighted, Level))
            return new(Name, Hypothesis, "Not run: the first stage is too weak to estimate both.");

        // Each influence has no jump itself, so a step of the estimated difference puts the result in its place.
        // A fit multiplies the outcome's jump by the user's scale, so the variable must be free of it.
        double scale = fit.Pooled.Settings.Options.Scale,
            step = (weighted.Value.Y / weighted.Value.X - plain.Value.Y / plain.Value.X) / scale;
        (Pair first, Pair second) = (Gradient(weighted.Value), Gradient(plain.Value));
        Inference difference = fit.Jumps(row => new Pair(Influence(row), 0)).Numerator(Level);
        return Result(
            Name,
            Hypothesis,
            difference,
            difference.EstimateBiasCorrected > 0
                ? "Likelier compliers have higher effects: positive selection on gains, if a higher outcome is a gain."
                : "Likelier compliers have lower effects: negative selection on gains, if a higher outcome is a gain.",
            "No evidence that likelier compliers have higher or lower effects.",
            isDifference: true
        );

        Pair Gradient(Pair jumps) => 1 / jumps.X * new Pair(1, -jumps.Y / scale / jumps.X);

        double Influence(int row) =>
            first.Dot(fit.Weighted(row)) - second.Dot(fit.Adjusted(row)) + (fit.Rows.Z[row] < 0 ? 0 : step);
    }

    private HypothesisTest Balance(string name, string subject, Inference? jump)
    {
        string hypothesis = $"The {subject} does not jump at the cutoff";
        return jump is null
            ? new(name, hypothesis, $"Not run: the {subject} does not vary with the covariates.")
            : Result(
                name,
                hypothesis,
                jump,
                $"The {subject} jumps at the cutoff, so the mix of covariates does.",
                $"No evidence that the {subject} jumps at the cutoff."
            );
    }
}
