using Wlate.Sorting;

namespace Wlate.Fitting;

/// <summary>Row weights of the form k_i P(z_i), or a sum of such terms. Every estimate is Σ w_i V_i for some of these.</summary>
internal sealed class RowWeights
{
    private readonly (Window Window, Series Series)[] _terms;

    public RowWeights(Window window, Series series) => _terms = [(window, series)];

    private RowWeights((Window, Series)[] terms) => _terms = terms;

    public RowWeights Plus(double scale, RowWeights other)
    {
        (Window Window, Series Series)[] terms = [.. _terms, .. other._terms];
        foreach (ref (Window Window, Series Series) term in terms.AsSpan(_terms.Length))
            term.Series = term.Series.Times(scale);
        return new(terms);
    }

    /// <summary>The weights of a block of rows, which may be any rows of the same side.</summary>
    public void Fill(SideRows rows, int start, Span<double> weights)
    {
        weights.Clear();
        foreach ((Window window, Series series) in _terms)
        {
            if (window.Contains(rows.Z(start)))
                series.AddWeighted(rows, start, window, weights);
        }
    }
}
