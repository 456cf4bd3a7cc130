namespace Wlate;

/// <summary>The columns of a regression discontinuity design, in any row order.</summary>
/// <remarks>A row that lacks a value in any column but a covariate is left out of every estimate, and counted.</remarks>
public sealed record RdData
{
    /// <summary>The outcome Y.</summary>
    public required Variable Outcome { get; init; }

    /// <summary>The running variable. Rows above <see cref="Cutoff"/> are the right side, and by default those at it.</summary>
    public required Variable Score { get; init; }

    /// <summary>The treatment X, binary or not. Null makes the design sharp: the right side is treated.</summary>
    public Variable? Treatment { get; init; }

    /// <summary>The score at which treatment jumps.</summary>
    public double Cutoff { get; init; }

    /// <summary>The side that rows exactly at the cutoff belong to: the left for a rule such as "70 or below".</summary>
    public Side AtCutoff { get; init; } = Side.Right;

    /// <summary>Discrete covariates. Their combinations are the cells.</summary>
    public IReadOnlyList<Factor> Cells { get; init; } = [];

    /// <summary>Numeric controls for <see cref="Estimand.StandardAdjusted"/>.</summary>
    public IReadOnlyList<Variable> Controls { get; init; } = [];

    /// <summary>Categorical controls for <see cref="Estimand.StandardAdjusted"/>.</summary>
    public IReadOnlyList<Factor> CategoricalControls { get; init; } = [];

    /// <summary>Numeric covariates from which compliance is learned. A row that lacks one is kept.</summary>
    public IReadOnlyList<Variable> Covariates { get; init; } = [];

    /// <summary>Categorical covariates from which compliance is learned. A row that lacks one is kept.</summary>
    public IReadOnlyList<Factor> CategoricalCovariates { get; init; } = [];

    /// <summary>
    /// Each row's predicted first stage from your own model, fitted on other rows. It replaces the learned one.
    /// </summary>
    public Variable? Compliance { get; init; }

    /// <summary>Non-negative row weights, which multiply the kernel's.</summary>
    public Variable? Weights { get; init; }

    /// <summary>Groups within which errors may be correlated.</summary>
    public Factor? Cluster { get; init; }

    /// <summary>Rows removed before these columns were made, such as by a filter. Results count them as read.</summary>
    public IReadOnlyList<ExcludedRows> Excluded { get; init; } = [];

    /// <summary>Findings from reading the data, which every result repeats among its diagnostics.</summary>
    public IReadOnlyList<Diagnostic> Notes { get; init; } = [];

    /// <summary>Every numeric column.</summary>
    internal Variable[] Numbers =>
        [.. new[] { Outcome, Score, Treatment, Weights, Compliance }.OfType<Variable>(), .. Controls, .. Covariates];
}

/// <summary>Rows that were removed on purpose before estimation.</summary>
/// <param name="Reason">What removed them, such as a filter or a donut.</param>
/// <param name="Rows">How many.</param>
public sealed record ExcludedRows(string Reason, int Rows);
