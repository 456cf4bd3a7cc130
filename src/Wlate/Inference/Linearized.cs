namespace Wlate;

/// <summary>A function of the cells' jumps and shares, to first order: all that inference needs to know of it.</summary>
internal sealed record Linearized(double Value, double Corrected, CellGradient[] Gradient)
{
    /// <summary>βᵇᶜ = β − Σ g_j · (δ_j − δᵇᶜ_j) − Σ ∂β/∂π_j (π_j − πᵇᶜ_j).</summary>
    public static Linearized Of(double value, CellGradient[] gradient, CellSystem cells, CellShares shares)
    {
        double corrected = value;
        for (int j = 0; j < gradient.Length; j++)
        {
            Jump jump = cells.Fits[j].Jump;
            corrected -=
                gradient[j].Jumps.Dot(jump.Value - jump.Corrected) + gradient[j].Share * (shares.Value[j] - shares.Corrected[j]);
        }
        return new Linearized(value, corrected, gradient);
    }

    public static Linearized Sum(double a, Linearized first, double b, Linearized second) =>
        new(
            a * first.Value + b * second.Value,
            a * first.Corrected + b * second.Corrected,
            [
                .. first.Gradient.Zip(second.Gradient, (f, s) =>
                    new CellGradient(
                        a * f.ReducedForm + b * s.ReducedForm,
                        a * f.FirstStage + b * s.FirstStage,
                        a * f.Share + b * s.Share
                    )
                ),
            ]
        );

    public Linearized Times(double scale) => Sum(scale, this, 0, this);
}

/// <summary>An estimand that is a ratio of two moments, and so has an Anderson–Rubin set.</summary>
internal sealed record MomentRatio(Linearized Numerator, Linearized Denominator)
{
    public Linearized Quotient()
    {
        double ratio = Numerator.Value / Denominator.Value;
        Linearized change = Linearized.Sum(1 / Denominator.Value, Numerator, -ratio / Denominator.Value, Denominator);
        return new Linearized(ratio, ratio + change.Corrected, change.Gradient);
    }
}
