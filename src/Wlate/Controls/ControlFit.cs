using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Controls;

/// <summary>
/// The controls' coefficients γ, from the kernel-weighted regression on each side's polynomial and the controls.
/// </summary>
/// <remarks>
/// Calonico, Cattaneo, Farrell and Titiunik (2019). Estimation goes on with Y − (C − C̄)′γ_Y and X − (C − C̄)′γ_X, where C̄
/// is the kernel-weighted mean. A level that has no row in the window has no known effect, and is given the mean one.
/// </remarks>
internal sealed class ControlFit
{
    private readonly ControlDesign _design;
    private readonly ControlSet _controls;
    private readonly LeastSquares _solver;
    private readonly double[] _means;
    private readonly Pair[] _slopes;
    private readonly LevelEffects[] _levels;

    /// <param name="design">The rows.</param>
    /// <param name="order">The polynomial's order, at most the design's.</param>
    /// <exception cref="EstimationException">The absorbed factor explains the polynomial.</exception>
    public ControlFit(ControlDesign design, int order)
    {
        (_design, _controls) = (design, design.Controls);
        int[] polynomials = [.. design.Polynomials(order)],
            columns = [.. Enumerable.Range(design.FirstControl, _controls.Count)];
        _solver = new LeastSquares(design.Triangle, [.. polynomials, .. columns], design.Errors);

        // Absorbed effects take the place of one intercept, and must take nothing else of the polynomials.
        if (_controls.Absorbed is { } absorbed && polynomials.Count(column => !_solver.IsKept(column)) > 1)
        {
            throw new EstimationException(
                $"Near the cutoff, the level of '{_controls.Factors[absorbed].Name}' is fixed by the score or "
                    + "its side (cell_fixed_by_score), "
                    + "so as a control it would absorb the jump. Use covariates that are set before treatment "
                    + "and occur on both sides."
            );
        }

        (double[] y, double[] x) = (_solver.Solve(design.Outcome), _solver.Solve(design.Outcome + 1));
        _slopes = Array.ConvertAll(columns, column => new Pair(y[column], x[column]));
        _means = [.. Enumerable.Range(0, _controls.Count).Select(design.Mean)];
        _levels =
        [
            .. Enumerable
                .Range(0, _controls.Factors.Length)
                .Select(factor => factor == _controls.Absorbed ? Absorbed(y, x) : FromDummies(factor)),
        ];
    }

    /// <summary>
    /// What to add to the adjusted variables to have them where numeric controls are 0, and factors at their commonest level.
    /// </summary>
    public Pair AtBase =>
        _controls
            .Numeric.Select((_, control) => -_means[control] * _slopes[control])
            .Concat(_levels.Select((levels, factor) => levels.Effects[_controls.Commonest(factor)]))
            .Aggregate((sum, term) => sum + term);

    /// <summary>The controls left out because the polynomial and the other controls explain them.</summary>
    public string[] Dropped => [.. Coefficients(allLevels: false).Where(each => each.Outcome is null).Select(each => each.Name)];

    /// <summary>
    /// The regression of <c>standard_adjusted</c>: both sides at once, on the user's controls or else on the cells.
    /// </summary>
    /// <remarks>Each side's kernel is K(z / h) / h, which matters to γ when the two bandwidths differ.</remarks>
    public static ControlFit Pooled(SortedColumns columns, Sides<Window> windows, int order, Workers workers)
    {
        Sides<WeightedSide> sides = columns.Rows.Select(side => new WeightedSide(
            side,
            windows[side.Side],
            windows.Right.Bandwidth / windows[side.Side].Bandwidth
        ));
        ControlSet controls = ControlSet.Of(columns) ?? ControlSet.OfCells(columns.Cells!);
        return new ControlFit(new ControlDesign(controls, order, sides.All, workers), order);
    }

    /// <summary>The numeric controls, then the levels of each factor that have rows in the window.</summary>
    /// <param name="allLevels">False leaves out the absorbed factor, which may have very many.</param>
    public IEnumerable<ControlCoefficient> Coefficients(bool allLevels = true) =>
        _controls
            .Numeric.Select((control, at) => Coefficient(control.Name, null, IsKept(at) ? _slopes[at] : null))
            .Concat(
                Enumerable
                    .Range(0, _levels.Length)
                    .Where(factor => allLevels || factor != _controls.Absorbed)
                    .SelectMany(LevelsOf)
            );

    /// <summary>The rows net of the controls, plus a constant, written into the two buffers.</summary>
    [MethodImpl(Lanes.Hot)]
    public SideRows Apply(SideRows rows, double[] outcome, double[] treatment, Pair constant = default)
    {
        foreach ((int start, int count) in new Blocks(rows.Count))
        {
            Span<double> y = outcome.AsSpan(start, count),
                x = treatment.AsSpan(start, count);
            Sums.Centre(rows.Outcome.Span.Slice(start, count), -constant.Y, y);
            Sums.Centre(rows.Treatment.Span.Slice(start, count), -constant.X, x);
            for (int control = 0; control < _controls.Numeric.Length; control++)
            {
                Subtract(
                    _controls.Numeric[control].Values[rows.Side].Span.Slice(start, count),
                    _means[control],
                    _slopes[control],
                    y,
                    x
                );
            }
            for (int factor = 0; factor < _levels.Length; factor++)
            {
                ReadOnlySpan<int> codes = _controls.Factors[factor].Codes[rows.Side].Span.Slice(start, count);
                Pair[] effects = _levels[factor].Effects;
                for (int i = 0; i < codes.Length; i++)
                {
                    Pair effect = effects[codes[i]];
                    (y[i], x[i]) = (y[i] - effect.Y, x[i] - effect.X);
                }
            }
        }
        return rows.With(outcome, treatment);
    }

    [MethodImpl(Lanes.Hot)]
    private static void Subtract(ReadOnlySpan<double> control, double mean, Pair slope, Span<double> y, Span<double> x)
    {
        y = y[..control.Length];
        x = x[..control.Length];
        (Vector256<double> means, Vector256<double> ofY, Vector256<double> ofX, int i) = (
            Vector256.Create(mean),
            Vector256.Create(slope.Y),
            Vector256.Create(slope.X),
            0
        );
        for (; i <= control.Length - Lanes.Count; i += Lanes.Count)
        {
            Vector256<double> centred = Lanes.LoadWhole(control, i) - means;
            Lanes.StoreWhole(Lanes.LoadWhole(y, i) - centred * ofY, y, i);
            Lanes.StoreWhole(Lanes.LoadWhole(x, i) - centred * ofX, x, i);
        }
        for (; i < control.Length; i++)
            (y[i], x[i]) = (y[i] - (control[i] - mean) * slope.Y, x[i] - (control[i] - mean) * slope.X);
    }

    private static ControlCoefficient Coefficient(string control, string? level, Pair? slope) =>
        new(control, level) { Outcome = slope?.Y + 0.0, Treatment = slope?.X + 0.0 };

    private bool IsKept(int control) => _solver.IsKept(_design.FirstControl + control);

    private IEnumerable<ControlCoefficient> LevelsOf(int factor)
    {
        (SortedFactor column, LevelEffects levels) = (_controls.Factors[factor], _levels[factor]);
        int[] present = [.. Enumerable.Range(0, levels.Weights.Length).Where(level => levels.Weights[level] > 0)];
        int first = present.First(level => !levels.Collinear.Contains(level));
        return present.Select(level =>
            Coefficient(
                column.Name,
                column.Levels[level].Name,
                levels.Collinear.Contains(level) ? null : levels.Effects[level] - levels.Effects[first]
            )
        );
    }

    private LevelEffects Absorbed(double[] y, double[] x) =>
        new(
            [
                .. _design
                    .LevelResiduals(_design.Outcome, y)
                    .Zip(_design.LevelResiduals(_design.Outcome + 1, x), (a, b) => new Pair(a, b)),
            ],
            _design.LevelWeights,
            []
        );

    /// <summary>
    /// A factor's dummies add up to the intercept, so the last that is present is always dropped, and is not collinear.
    /// </summary>
    private LevelEffects FromDummies(int factor)
    {
        var effects = new Pair[_controls.Factors[factor].Levels.Length];
        double[] shares = new double[effects.Length];
        List<int> dropped = [];
        foreach ((int at, (_, int level)) in _controls.Dummies.Index().Where(dummy => dummy.Item.Factor == factor))
        {
            int control = _controls.Numeric.Length + at;
            (effects[level], shares[level]) = (_slopes[control], _means[control]);
            if (shares[level] > 0 && !IsKept(control))
                dropped.Add(level);
        }
        return new LevelEffects(effects, shares, [.. dropped.SkipLast(1)]);
    }

    /// <summary>A factor's effects, centred on their weighted mean.</summary>
    private sealed class LevelEffects
    {
        public LevelEffects(Pair[] effects, double[] weights, HashSet<int> collinear)
        {
            Pair mean =
                1
                / weights.Sum()
                * effects.Zip(weights, (effect, weight) => weight * effect).Aggregate((sum, term) => sum + term);
            (Weights, Collinear) = (weights, collinear);
            Effects = [.. effects.Zip(weights, (effect, weight) => weight > 0 ? effect - mean : default)];
        }

        public Pair[] Effects { get; }

        public double[] Weights { get; }

        public HashSet<int> Collinear { get; }
    }
}
