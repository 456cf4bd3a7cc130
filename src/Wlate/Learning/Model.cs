namespace Wlate.Learning;

/// <summary>How the covariates move one variable's lines, as fitted on one fold's training rows. It has mean zero.</summary>
internal sealed class Model
{
    private readonly (Term Term, Lines[] Effect)[] _terms;

    private Model(IEnumerable<TermFit> fits, Func<TermFit, Lines[]> effect) =>
        _terms = [.. fits.Select(fit => (fit.Term, Centre(fit.Term, effect(fit))))];

    public bool IsEmpty => _terms.Length == 0;

    /// <summary>The model of finished fits, whose effects it takes over.</summary>
    public static Model Of(IEnumerable<TermFit> fits) => new(fits, fit => fit.Effect);

    /// <summary>The model in which a factor's level keeps 1 − (1 − k)² of its effect, in place of k (Tukey's twicing).</summary>
    /// <remarks>
    /// The best prediction makes the most precise score. But with sparse levels it is so much flatter than the first stages
    /// that its estimand lies well toward the unconditional LATE. Twicing closes about half of that gap for 2% of the
    /// interval's length, and it is the most that never does worse than a constant score.
    /// </remarks>
    public static Model Twiced(IEnumerable<TermFit> fits) =>
        new(fits, fit => fit is FactorFit factor ? factor.Twiced() : [.. fit.Effect]);

    /// <summary>The prediction for one of the <see cref="LearningRows"/>.</summary>
    public Lines At(int row)
    {
        Lines sum = default;
        foreach ((Term term, Lines[] effect) in _terms)
            sum += effect[term.BinOf(row)];
        return sum;
    }

    /// <summary>
    /// Adds to each covariate the variance of its terms' part in a prediction. An interaction's is split equally.
    /// </summary>
    public void AddImportance(double[] importance, Func<Lines, double> part)
    {
        foreach ((Term term, Lines[] effect) in _terms)
        {
            double variance = 0;
            for (int bin = 0; bin < effect.Length; bin++)
                variance += term.Moments[bin].Weight * part(effect[bin]) * part(effect[bin]);
            foreach (int source in term.Sources)
                importance[source] += variance / term.Sources.Length;
        }
    }

    private static Lines[] Centre(Term term, Lines[] effect)
    {
        (Lines sum, double total) = (default, 0);
        for (int bin = 0; bin < effect.Length; bin++)
            (sum, total) = (sum + term.Moments[bin].Weight * effect[bin], total + term.Moments[bin].Weight);
        foreach (ref Lines lines in effect.AsSpan())
            lines -= 1 / total * sum;
        return effect;
    }
}
