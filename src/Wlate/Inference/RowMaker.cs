using System.Buffers;
using System.Collections.Immutable;

namespace Wlate;

/// <summary>Makes each estimand's row. One that fails gets an empty row and a diagnostic, and leaves the others standing.</summary>
internal sealed class RowMaker(Estimation run, List<Diagnostic> diagnostics)
{
    private readonly double _critical = run.Settings.Critical;

    /// <summary>Why each empty row is empty.</summary>
    public List<Diagnostic> Failures { get; } = [];

    /// <param name="estimand">What to estimate.</param>
    /// <param name="leaveOut">A usable cell to give no share.</param>
    public EstimateRow Make(Estimand estimand, int? leaveOut = null)
    {
        try
        {
            EstimateRow row = estimand is WeightedEstimand weighted
                ? Weighted(weighted, run.Cells!, leaveOut)
                : Standard(estimand);
            if (row.StdErrorRobust == 0)
                diagnostics.Add(Notices.NoNoise());
            return row;
        }
        catch (EstimationException failure)
        {
            return Failed(estimand, Notices.NotIdentified(estimand.Term, failure.Message));
        }
    }

    private EstimateRow Failed(Estimand estimand, Diagnostic reason)
    {
        diagnostics.Add(reason);
        Failures.Add(reason);
        return new EstimateRow(estimand.Term, Inference.None) { Status = EstimateStatus.NotEstimated };
    }

    private EstimateRow Standard(Estimand estimand)
    {
        PairEstimate jumps = estimand == Estimand.Standard ? run.Pooled.WithSidesIndependent(run.Settings.Variance) : Adjusted();
        if (jumps.Value.X == 0)
            throw new EstimationException("treatment has no jump at the cutoff. Check --treatment and --cutoff.");
        if (jumps.Robust is null)
            diagnostics.Add(Notices.SideInOneCluster());
        return new EstimateRow(estimand.Term, jumps.Ratio(_critical))
        {
            RowsLeft = run.Pooled.RowsLeft,
            RowsRight = run.Pooled.RowsRight,
            FirstStageF = jumps.DenominatorF,
        };
    }

    private PairEstimate Adjusted()
    {
        ControlSet controls = run.Sample.Columns.Controls ?? ControlSet.OfCells(run.Sample.Columns.Cells!);
        Sides<Rows> rows = run.Pooled.Fits.Select(side => side.Rows);

        // Each side's kernel is K(z / h) / h, which matters to the pooled γ when the two bandwidths differ.
        Sides<WeightedSide> sides = rows.Select(side => new WeightedSide(
            side,
            run.Plan.MainWindow(side.Side),
            run.Plan.Bandwidth.Right / run.Plan.Bandwidth[side.Side]
        ));
        var fit = new ControlFit(controls, run.Plan.Order, sides.Left, sides.Right);
        if (fit.Dropped.Length > 0)
            diagnostics.Add(Notices.CollinearControls(fit.Dropped));

        Sides<double[]> y = rows.Select(side => ArrayPool<double>.Shared.Rent(side.Count)),
            x = rows.Select(side => ArrayPool<double>.Shared.Rent(side.Count));
        Sides<Rows> adjusted = run.Settings.Workers.Both(side => fit.Apply(rows[side], y[side], x[side]));
        PairEstimate jumps = Jump.Pooled(adjusted, run.Plan, run.Settings, run.Sample.Columns.TreatmentRange)
            .WithSidesIndependent(run.Settings.Variance);
        foreach (double[] buffer in y.All.Concat(x.All))
            ArrayPool<double>.Shared.Return(buffer);
        return jumps;
    }

    private EstimateRow Weighted(WeightedEstimand estimand, CellSystem cells, int? leaveOut)
    {
        if (cells.Count == 0)
            throw new EstimationException(Notices.EveryCellThin(cells));
        CellShares shares = cells.Shares(run.Settings.SharesOf(estimand));
        if (leaveOut is { } cell)
            shares = shares.Without(cell);
        Linearized plain = estimand.Linearize(cells, shares);
        bool isCorrected = estimand is CorrectedCwlateEstimand;
        if (isCorrected && (cells.HidesNoiseOf(shares) || cells.HidesNoiseOf(plain)))
            return Failed(estimand, Notices.NestedCells(cells));

        PairEstimate? ratio = estimand.Moments(cells, shares) is { } moments
            ? cells.Joint(shares, moments.Numerator, moments.Denominator)
            : null;
        bool isAllNoise = isCorrected && ratio?.Value.X <= 0;
        Inference inference = isAllNoise
            ? ratio!.Value.SetAlone(_critical)
            : ratio?.Ratio(_critical) ?? cells.Infer(shares, plain, _critical);
        if (isAllNoise)
            diagnostics.Add(Notices.FirstStagesAllNoise());
        else if (inference.StdError is null || (estimand is CwlateEstimand && cells.HidesNoiseOf(shares)))
            diagnostics.Add(Notices.NestedCells(cells));

        Cell[] weak = WeakDivisors(estimand, cells, shares);
        if (weak.Length > 0)
            diagnostics.Add(Notices.WeakCells(estimand.Term, weak));
        return new EstimateRow(estimand.Term, weak.Length > 0 ? inference.WithoutInterval() : inference)
        {
            Status =
                isAllNoise ? EstimateStatus.NotEstimated
                : weak.Length > 0 ? EstimateStatus.WeaklyIdentified
                : EstimateStatus.Estimated,
            RowsLeft = cells.Fits.Sum(fit => fit.Jump.RowsLeft),
            RowsRight = cells.Fits.Sum(fit => fit.Jump.RowsRight),
            Shares = shares.Rule,
            NoiseShare = estimand is CwlateEstimand ? CwlateEstimand.NoiseShare(cells, shares) : null,
            FirstStageF = estimand is WaldEstimand ? ratio?.DenominatorF : null,
            CellWeights =
                run.Settings.Options.EstimatesOnly || leaveOut is not null || isAllNoise ? [] : CellWeights(plain, cells, shares),
        };
    }

    private static Cell[] WeakDivisors(WeightedEstimand estimand, CellSystem cells, CellShares shares) =>
        [
            .. from j in estimand.Divisors(WeightedEstimand.Jumps(cells, shares))
            where cells.Fits[j].Alone(cells.Rule).DenominatorF < Thresholds.CellFirstStageF
            select cells.Fits[j].Cell,
        ];

    /// <summary>
    /// With c_j = ∂β/∂δ_Yj, the weight on cell j's effect is c_j δ_Xj, and the policy that β is the LAPE of has p_j ∝ c_j.
    /// Scaling p to sum to 1 also orients it when treatment is higher below the cutoff.
    /// </summary>
    private static ImmutableArray<CellWeight> CellWeights(Linearized estimand, CellSystem cells, CellShares shares)
    {
        double total = estimand.Gradient.Sum(cell => cell.ReducedForm);
        return
        [
            .. estimand.Gradient.Select(
                (cell, j) =>
                {
                    double? probability = total == 0 ? null : cell.ReducedForm / total + 0.0;
                    double share = shares.Value[j];
                    return new CellWeight(
                        share,
                        cell.ReducedForm * cells.Fits[j].Jump.Value.X + 0.0,
                        probability,
                        share > 0 ? probability / share : null
                    );
                }
            ),
        ];
    }
}
