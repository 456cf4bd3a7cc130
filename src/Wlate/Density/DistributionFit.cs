using System.Runtime.CompilerServices;
using Wlate.Fitting;
using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Density;

/// <summary>A coefficient of a local polynomial in the score's distribution function (Cattaneo, Jansson and Ma 2020).</summary>
/// <remarks>
/// With F_i the share of other rows at or below z_i, the coefficient is Σ w_i F_i = Σ T_i / (N − 1), where T_i sums w over
/// the other rows at or above z_i. As Σ w = 0, T is 0 outside the window and is a running sum within it, so F is never
/// formed. The jackknife variance is Σ T_i² / (N − 1)².
/// </remarks>
internal sealed class DistributionFit
{
    private readonly RowWeights _weights;

    /// <summary>The fit around the cutoff of <paramref name="side"/>, for the coefficient of (z / h)^power.</summary>
    /// <exception cref="EstimationException">The window holds too few scores. The message ends with the remedy.</exception>
    public DistributionFit(SideRows side, Window window, int order, int power, string remedy)
    {
        LocalFit fit = LocalFit.Create(side with { Weight = default }, window, order, remedy);
        (Rows, _weights) = (fit.Rows, fit.Weights(power, window.Bandwidth));
    }

    /// <summary>Receives the T of a block of rows.</summary>
    public delegate void Reader(int start, ReadOnlySpan<double> terms);

    /// <summary>The rows in the window.</summary>
    public SideRows Rows { get; }

    /// <summary>Whether rows with one score are each at or above the others. Otherwise their sorted order decides.</summary>
    public bool SharesTies { get; init; } = true;

    /// <summary>Whether T_i also has the row's own w_i, as in the curve's standard errors. Σ T stays the same.</summary>
    public bool CountsOwnRow { get; init; }

    /// <summary>Σ T and Σ T².</summary>
    public (double Sum, double Squares) Totals()
    {
        (double sum, double squares) = (0, 0);
        Walk((_, terms) => (sum, squares) = (sum + Sums.Total(terms), squares + Sums.Dot(terms, terms)));
        return (sum, squares);
    }

    /// <summary>Gives every T in turn, from the cutoff outwards.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Walk(Reader read)
    {
        ReadOnlySpan<double> score = Rows.Score.Span;
        Span<double> buffer = stackalloc double[Lanes.BlockRows];
        (bool isLeft, int own) = (Rows.Side == Side.Left, CountsOwnRow ? 1 : 0);
        (double nearer, double term, int endOfTie) = (0, 0, 0);
        foreach ((int start, int count) in new Blocks(Rows.Count))
        {
            Span<double> terms = buffer[..count];
            _weights.Fill(Rows, start, terms);
            ReadOnlySpan<double> withNext = score[start..Math.Min(start + count + 1, score.Length)];
            if (start == endOfTie && (!SharesTies || Sums.Spread(withNext, 0).Distinct == withNext.Length))
            {
                (nearer, endOfTie) = (WithoutTies(terms, nearer, isLeft ? 1 : -1, isLeft ? own : own - 1), start + count);
                read(start, terms);
                continue;
            }
            for (int i = 0, row = start; i < count; i++, row++)
            {
                if (row == endOfTie)
                {
                    bool isTied = SharesTies && row + 1 < score.Length && score[row + 1] == score[row];
                    int tied = isTied ? score.Length - row - SideRows.AfterTies(score[row..]).Length : 1;

                    // Higher scores are the nearer rows on the left. On the right they are all but the nearer rows.
                    term = isLeft ? nearer + (tied - 1 + own) * terms[i] : (own - 1) * terms[i] - nearer;
                    (nearer, endOfTie) = (nearer + tied * terms[i], row + tied);
                }
                terms[i] = term;
            }
            read(start, terms);
        }
    }

    /// <summary>
    /// Replaces each w by sign · (the sum of the nearer rows' w) + own · w, and returns the sum after the last.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private static double WithoutTies(Span<double> terms, double nearer, double sign, double own)
    {
        foreach (ref double term in terms)
            (term, nearer) = (sign * nearer + own * term, nearer + term);
        return nearer;
    }
}
