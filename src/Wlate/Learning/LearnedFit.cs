using Wlate.Intervals;
using Wlate.Messages;
using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Learning;

/// <summary>Learns once, for both learned estimands, and gives the variables whose jumps they divide.</summary>
/// <remarks>
/// By the paper's first theorem, any instrument b(W) with b δ_X ≥ 0 identifies a weighted LATE, and b = δ_X gives the CWLATE.
/// So δ_X(W) is predicted from other rows, and the prediction serves as b. Coussens and Spiess (2021) do this for instrumental
/// variables, and Noack, Olma and Rothe (2021) cross-fit the adjustment m for regression discontinuities.
/// </remarks>
internal sealed class LearnedFit
{
    private PairEstimate? _adjustment,
        _weighting;

    /// <exception cref="InputException">A covariate is not allowed, there are too few folds, or the design is a kink.</exception>
    public LearnedFit(PooledFit pooled, SampleSummary sample)
    {
        RdOptions options = pooled.Settings.Options;
        if (options.Folds < 2)
            throw new InputException($"{OptionNames.Of("RdOptions.Folds")} must be at least 2, not {options.Folds}.");
        if (options.Derivative > 0)
        {
            throw new InputException(
                "The learned rows model a jump at the cutoff, not a kink. "
                    + $"Leave out {OptionNames.Of("RdOptions.Derivative")}, or give the covariates to "
                    + $"{Option.Controls} or {Option.Cells} and ask for no learned row."
            );
        }
        (Pooled, Columns) = (pooled, new WindowColumns(pooled));
        Given = Columns.Compliance;
        Rows = Columns.Rows();
        Rows = Rows with { Covariates = ChooseCovariates(sample) };
        Models = new CrossFit(Rows, options.Folds, options.Seed, pooled.Settings.Workers);
        NoteThoseNearTheScore(sample);
        Predictions = new Predictions(Models, hasSlopes: pooled.Plan.Order > 0);
        Score = Given?.Values.ToArray() ?? Predictions.Score;
        NearCutoff = Columns.KernelWeights(pooled.Plan.MainWindow);
        Scale = Rows.Mean(row => Math.Abs(Score[row]), NearCutoff);
    }

    public PooledFit Pooled { get; }

    public WindowColumns Columns { get; }

    public LearningRows Rows { get; }

    public CrossFit Models { get; }

    public Predictions Predictions { get; }

    /// <summary>The user's own score; null if it is learned.</summary>
    public NumberCovariate? Given { get; }

    /// <summary>The compliance score b.</summary>
    public double[] Score { get; }

    /// <summary>Each row's weight in the window of the bandwidth h.</summary>
    public double[] NearCutoff { get; }

    /// <summary>The mean of |b| near the cutoff. The estimate does not depend on b's scale, so fits divide by this.</summary>
    public double Scale { get; }

    /// <summary>Which columns were left out, and why.</summary>
    public List<Diagnostic> Notes { get; } = [];

    public bool IsConstant => !Score.AsSpan().ContainsAnyExcept(Score[0]);

    /// <summary>The jumps of <see cref="Adjusted"/>, whose ratio is <c>standard_learned</c>.</summary>
    public PairEstimate Adjustment => _adjustment ??= Jumps(Adjusted);

    /// <summary>The jumps of <see cref="Weighted"/>, whose ratio is <c>cwlate_learned</c>.</summary>
    public PairEstimate Weighting => _weighting ??= Jumps(Weighted);

    /// <summary>(Y − m_Y, X − m_X).</summary>
    public Pair Adjusted(int row) => new(Predictions.Outcome[row], Predictions.Treatment[row]);

    /// <summary>b (Y − m_Y, X − m_X), with b over its <see cref="Scale"/>.</summary>
    public Pair Weighted(int row) => (Scale > 0 ? Score[row] / Scale : 0) * Adjusted(row);

    /// <summary>The standard fit of any two variables, in place of the outcome and the treatment.</summary>
    public PairEstimate Jumps(Func<int, Pair> values) => Pooled.Refit(Columns.Select(Rows.Order, values));

    /// <summary>Makes the saved scores when they are wanted, and until then holds on to no more than they need.</summary>
    public Func<SavedScores> Saver()
    {
        (WindowColumns columns, RowOrder order) = (Columns, Pooled.Columns.Order);
        (double[] score, double[] outcome, double[] treatment) = (Score, Predictions.Outcome, Predictions.Treatment);
        (int[] folds, int[]? cluster) = (Models.FirstSplit, Rows.Cluster);
        return () =>
            new SavedScores
            {
                Row = columns.Join(order.Identity),
                Score = columns.Score,
                Fold = Array.ConvertAll(folds, fold => fold + 1),
                Compliance = score,
                WeightedOutcome = score.Zip(outcome, (b, y) => b * y + 0.0).ToArray(),
                WeightedTreatment = score.Zip(treatment, (b, x) => b * x + 0.0).ToArray(),
                Weight = columns.RowWeights,
                Cluster = cluster,
            };
    }

    private void NoteThoseNearTheScore(SampleSummary sample)
    {
        HashSet<int> used =
        [
            .. Models.Library.Features.SelectMany(feature => feature.Sources.Length == 1 ? feature.Sources : []),
        ];
        string[] names = [.. Rows.Covariates.Where((_, source) => !used.Contains(source)).Select(column => column.Name)];
        if (names.Length == 0)
            return;
        string message =
            $"The learner leaves out {Words.List(names)}, which near the cutoff nearly follows from the score '{sample.Score}' "
            + "and would bias the estimate. If it was cut from a number, give that number instead.";
        Notes.Add(new("covariate_near_score", Severity.Warning, message));
    }

    /// <summary>A forbidden covariate is an error. A forbidden cell or control has other uses, so it is only left out.</summary>
    private List<Covariate> ChooseCovariates(SampleSummary sample)
    {
        List<Covariate> chosen = [.. Columns.Covariates().DistinctBy(column => column.Name)];
        foreach (Covariate column in chosen)
            Refuse(column, "covariate", $"Leave it out of {OptionNames.Of("RdData.Covariates")}");
        if (Given is not null)
        {
            Refuse(Given, "compliance score", $"Give {OptionNames.Of("RdData.Compliance")} a prediction from covariates alone");
            if (chosen.All(column => column.Name != Given.Name))
                chosen.Add(Given);
        }

        string[] names = [.. chosen.Select(column => column.Name)];
        foreach (Covariate column in Columns.CellsAndControls(sample).ExceptBy(names, column => column.Name))
        {
            if (Forbidden.Why(column, Rows, sample) is var (code, reason))
                Notes.Add(new(code, Severity.Warning, $"The learned rows leave out '{column.Name}', which {reason}."));
            else
                chosen.Add(column);
        }
        return chosen;

        void Refuse(Covariate column, string role, string remedy)
        {
            if (Forbidden.Why(column, Rows, sample) is var (code, why))
                throw new InputException($"The {role} '{column.Name}' {why}, so it would absorb the jump ({code}). {remedy}.");
        }
    }
}
