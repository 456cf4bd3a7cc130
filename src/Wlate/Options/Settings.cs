namespace Wlate;

/// <summary>The options, checked against a sample and with every default filled in.</summary>
internal sealed class Settings
{
    private const int HighestOrder = 15;

    public Settings(RdSample sample, RdOptions options)
    {
        bool clustered = sample.Summary.Cluster is not null;
        Estimands = [.. options.Estimands ?? DefaultEstimands(sample, options)];
        EstimandsAreDefault = options.Estimands is null;
        BiasOrder = options.BiasOrder ?? options.Order + 1;
        Variance = new VarianceRule(
            options.Variance ?? (clustered ? VarianceEstimator.CR1 : VarianceEstimator.NN),
            options.Neighbors,
            clustered
        );
        Options = options with
        {
            Estimands = Estimands.AsReadOnly(),
            Policies = [.. options.Policies],
            BiasOrder = BiasOrder,
            Variance = Variance.Estimator,
        };
        Workers = new Workers(options.MaxThreads, sample.Summary.RowsUsed);
        CheckNumbers();
        CheckVariance();
        CheckEstimands(sample);
        Size = (100 - options.Level) / 100;
        Critical = Tails.Critical(Size);
    }

    public RdOptions Options { get; }

    public Estimand[] Estimands { get; }

    public bool EstimandsAreDefault { get; }

    public int Order => Options.Order;

    public int BiasOrder { get; }

    public VarianceRule Variance { get; }

    public Workers Workers { get; }

    /// <summary>One less the confidence level.</summary>
    public double Size { get; }

    /// <summary>The normal critical value at the confidence level.</summary>
    public double Critical { get; }

    public FitPlan Plan(SidePair bandwidth, SidePair biasBandwidth) =>
        new(Options.Kernel, Order, BiasOrder, bandwidth, biasBandwidth);

    public ShareRule SharesOf(WeightedEstimand estimand) => Options.Shares ?? estimand.DefaultShares;

    private static IEnumerable<Estimand> DefaultEstimands(RdSample sample, RdOptions options)
    {
        yield return Estimand.Standard;
        if (sample.HasControls || sample.HasCells)
            yield return Estimand.StandardAdjusted;
        if (!sample.HasCells)
            yield break;
        yield return Estimand.Cwlate;
        yield return Estimand.CwlateCorrected;
        if (options.Policies.Count > 0)
            yield return Estimand.Policy(options.Policies[0]);
    }

    private static void Require(bool holds, string message)
    {
        if (!holds)
            throw new InputException(message);
    }

    private static void RequirePositive(SidePair? bandwidth, string option) =>
        Require(
            bandwidth is not { } pair || (pair.Left is > 1e-100 and < 1e100 && pair.Right is > 1e-100 and < 1e100),
            $"{option} must be a positive, finite distance from the cutoff, in the score's units."
        );

    private void CheckNumbers()
    {
        Require(Order is >= 0 and <= HighestOrder, $"--order must be from 0 to {HighestOrder}, not {Order}.");
        Require(
            BiasOrder > Order && BiasOrder <= HighestOrder + 1,
            $"--bias-order must be above --order ({Order}) and at most {HighestOrder + 1}, not {BiasOrder}."
        );
        Require(
            Options.Level is >= 1 and < 100,
            $"--level is a percentage from 1 up to 100, such as 95, not {Words.Number(Options.Level)}."
        );
        Require(Options.Neighbors >= 1, $"--neighbors must be at least 1, not {Options.Neighbors}.");
        Require(
            Options.Regularization is >= 0 and < 1e100,
            $"--regularization must be 0 or more, not {Words.Number(Options.Regularization)}."
        );
        RequirePositive(Options.Bandwidth, "--bandwidth");
        RequirePositive(Options.BiasBandwidth, "--bias-bandwidth");
        Require(
            Enum.IsDefined(Options.Kernel)
                && Enum.IsDefined(Options.Selector)
                && Enum.IsDefined(Variance.Estimator)
                && Enum.IsDefined(Options.ThinCells)
                && Enum.IsDefined(Options.Shares ?? default),
            "An option holds a number that is not a member of its enum. Use the named members."
        );
    }

    private void CheckVariance()
    {
        string name = Words.Of(Variance.Estimator);
        bool needsClusters = Variance.Estimator is VarianceEstimator.CR1 or VarianceEstimator.CR2 or VarianceEstimator.CR3;
        Require(
            Variance.Clustered || !needsClusters,
            $"--vce {name} needs clusters. Give --cluster, or choose nn or hc0 to hc3."
        );
        Require(
            needsClusters || !Variance.Clustered,
            $"--vce {name} would ignore the clusters. Choose cr1, cr2 or cr3, or leave out --cluster."
        );
    }

    private void CheckEstimands(RdSample sample)
    {
        Require(Estimands.Length > 0, "No estimand is asked for. Name at least one, or leave --estimands out.");
        Require(
            Estimands.DistinctBy(estimand => estimand.Term).Count() == Estimands.Length,
            "An estimand is asked for twice. Name each once."
        );
        WeightedEstimand? weighted = Estimands.OfType<WeightedEstimand>().FirstOrDefault();
        Require(
            sample.HasCells || weighted is null,
            $"The estimand {weighted} averages over covariate cells. Name the covariates with --cells."
        );
        Require(
            sample.HasCells || Options.Policies.Count == 0,
            "A policy targets covariate cells. Name the covariates with --cells."
        );
        Require(
            sample.HasCells || sample.HasControls || !Estimands.Contains(Estimand.StandardAdjusted),
            "The estimand standard_adjusted needs covariates. Give --controls or --cells."
        );
        Require(
            weighted is not null || Options.Selector != BandwidthSelector.Target || Options.Bandwidth is not null,
            "--bwselect target tunes the bandwidth to a weighted estimand such as cwlate. Give --cells and ask for one, or choose mserd."
        );
    }
}
