using System.Collections.Immutable;

namespace Wlate;

/// <summary>For a distribution p over cells: P_C = Σ p δ_X, APE = Σ p δ_Y and LAPE = APE / P_C (the paper's appendix A).</summary>
/// <remarks>The paper offers the incentive above the cutoff. Where treatment is higher below it, both jumps change sign.</remarks>
internal static class PolicyEffects
{
    public static ImmutableArray<PolicyEffect> Of(CellSystem cells, Settings settings, Jump pooled, List<Diagnostic> diagnostics)
    {
        var effects = ImmutableArray.CreateBuilder<PolicyEffect>();
        double sign = pooled.Value.X < 0 ? -1 : 1,
            critical = settings.Critical;
        MomentRatio? first = null;
        foreach (CellTable table in settings.Options.Policies)
        {
            try
            {
                if (cells.Count == 0)
                    throw new EstimationException(Notices.EveryCellThin(cells));
                CellShares shares = cells.Shares(ShareRule.Window);
                MomentRatio jumps = new PolicyEstimand(table).Moments(cells, shares);
                var oriented = new MomentRatio(jumps.Numerator.Times(sign), jumps.Denominator.Times(sign));
                PairEstimate joint = cells.Joint(shares, oriented.Numerator, oriented.Denominator);
                if (joint.Robust is null)
                    diagnostics.Add(Notices.NestedCells(cells));
                if (joint.Value.X == 0)
                {
                    diagnostics.Add(
                        Notices.NotIdentified(
                            $"The LAPE of '{table.Name}'",
                            "the policy reaches no compliers. Target cells where treatment jumps."
                        )
                    );
                }

                effects.Add(
                    new PolicyEffect(table.Name)
                    {
                        Reach = joint.Denominator(critical),
                        Ape = joint.Numerator(critical),
                        Lape = joint.Ratio(critical),
                        VersusFirst = first is null
                            ? null
                            : Difference(table.Name, oriented, first, (a, b) =>
                                cells.Infer(shares, Linearized.Sum(1, a, -1, b), critical)
                            ),
                    }
                );
                if (effects.Count == 1)
                    first = oriented;
            }
            catch (EstimationException failure)
            {
                diagnostics.Add(Notices.NotIdentified($"The policy '{table.Name}'", failure.Message));
                effects.Add(new PolicyEffect(table.Name));
            }
        }
        return effects.DrainToImmutable();
    }

    private static PolicyEffect Difference(
        string name,
        MomentRatio policy,
        MomentRatio first,
        Func<Linearized, Linearized, Inference> subtract
    ) =>
        new(name)
        {
            Reach = subtract(policy.Denominator, first.Denominator),
            Ape = subtract(policy.Numerator, first.Numerator),
            Lape =
                policy.Denominator.Value == 0 || first.Denominator.Value == 0
                    ? Inference.None
                    : subtract(policy.Quotient(), first.Quotient()),
        };
}
