using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Fitting;

/// <summary>The one pass over the rows that a local fit makes.</summary>
internal static class FitMoments
{
    // Two vectors a turn, a and b, halve the loads and stores of the sums, and fill each other's waits.
    private const int Turn = 2 * Lanes.Count;

    /// <summary>
    /// The moments of a local fit in the Chebyshev basis: Σ k T_j for j up to 2o + 1, and Σ k T_j (V − origin) for j up
    /// to o. As 2 T_i T_j = T_(i+j) + T_|i−j|, the first give the whole Gram matrix and the bias constant.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static void Sum(SideRows rows, Window window, Basis basis, Pair origin, Span<double> design, Span<Pair> response)
    {
        Span<Moment> sums = stackalloc Moment[response.Length];
        ReadOnlySpan<double> score = rows.Score.Span,
            weight = rows.Weight.IsEmpty ? default : rows.Weight.Span[..score.Length],
            outcome = rows.Outcome.Span[..score.Length],
            treatment = rows.Treatment.Span[..score.Length];
        int whole = score.Length & -Turn;
        var frame = new Frame(window, basis, rows.Cutoff, origin);
        Add(frame, score[..whole], weight, outcome, treatment, sums);
        if (whole < score.Length)
        {
            // The last rows are made up to a turn with rows of no weight.
            Span<double> last = stackalloc double[4 * Turn];
            for (int i = 0; i < Turn; i++)
            {
                int row = Math.Min(whole + i, score.Length - 1);
                (last[i], last[2 * Turn + i], last[3 * Turn + i]) = (score[row], outcome[row], treatment[row]);
                last[Turn + i] =
                    row < whole + i ? 0
                    : weight.IsEmpty ? 1
                    : weight[row];
            }
            Add(frame, last[..Turn], last[Turn..], last[(2 * Turn)..], last[(3 * Turn)..], sums);
        }
        for (int j = 0; j < sums.Length; j++)
        {
            (design[j], design[sums.Length + j]) = (Lanes.Sum(sums[j].Low), Lanes.Sum(sums[j].High));
            response[j] = new Pair(Lanes.Sum(sums[j].Y), Lanes.Sum(sums[j].X));
        }
    }

    /// <summary>Adds whole turns of rows. No other column may be shorter than the score, but the weights may be empty.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void Add(
        in Frame frame,
        ReadOnlySpan<double> score,
        ReadOnlySpan<double> weight,
        ReadOnlySpan<double> outcome,
        ReadOnlySpan<double> treatment,
        Span<Moment> sums
    )
    {
        for (int i = 0; i < score.Length; i += Turn)
        {
            Vector256<double> zA = Lanes.LoadWhole(score, i) - frame.Cutoff,
                zB = Lanes.LoadWhole(score, i + Lanes.Count) - frame.Cutoff,
                a = frame.Kernel.Weigh(zA),
                b = frame.Kernel.Weigh(zB),
                tA = frame.Basis.Map(zA),
                tB = frame.Basis.Map(zB),
                yA = Lanes.LoadWhole(outcome, i) - frame.OriginY,
                yB = Lanes.LoadWhole(outcome, i + Lanes.Count) - frame.OriginY,
                xA = Lanes.LoadWhole(treatment, i) - frame.OriginX,
                xB = Lanes.LoadWhole(treatment, i + Lanes.Count) - frame.OriginX;
            if (!weight.IsEmpty)
                (a, b) = (a * Lanes.LoadWhole(weight, i), b * Lanes.LoadWhole(weight, i + Lanes.Count));

            // The recurrence T_(j+1) = 2 t T_j − T_(j−1) also holds for k T_j, starting from T_(−1) = t.
            (Vector256<double> beforeA, Vector256<double> beforeB) = (a * tA, b * tB);
            (tA, tB) = (tA + tA, tB + tB);
            foreach (ref Moment sum in sums)
            {
                sum.Low += a + b;
                sum.Y += a * yA + b * yB;
                sum.X += a * xA + b * xB;
                (a, beforeA, b, beforeB) = (tA * a - beforeA, a, tB * b - beforeB, b);
            }
            foreach (ref Moment sum in sums)
            {
                sum.High += a + b;
                (a, beforeA, b, beforeB) = (tA * a - beforeA, a, tB * b - beforeB, b);
            }
        }
    }

    /// <summary>Σ k T_j, Σ k T_(j+o+1), Σ k T_j (Y − origin) and Σ k T_j (X − origin), in each lane.</summary>
    private record struct Moment(Vector256<double> Low, Vector256<double> High, Vector256<double> Y, Vector256<double> X);

    private readonly struct Frame(Window window, Basis basis, double cutoff, Pair origin)
    {
        public readonly KernelLanes Kernel = window.InLanes;
        public readonly BasisLanes Basis = new(basis);
        public readonly Vector256<double> Cutoff = Vector256.Create(cutoff),
            OriginY = Vector256.Create(origin.Y),
            OriginX = Vector256.Create(origin.X);
    }
}
