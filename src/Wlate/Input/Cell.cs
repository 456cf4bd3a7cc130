using System.Collections.Immutable;

namespace Wlate;

/// <summary>One combination of the discrete covariates, or the pool of thin cells.</summary>
public sealed class Cell
{
    private const string PooledLabel = "(pooled)";

    /// <summary>A cell by its labels, as for evaluating a <see cref="WeightedEstimand"/> on known jumps.</summary>
    public Cell(ImmutableArray<string> labels) => (Labels, Members) = (labels, []);

    private Cell(ImmutableArray<Cell> members) => (Labels, Members) = ([.. members[0].Labels.Select(_ => PooledLabel)], members);

    /// <summary>The level of each covariate, in the order of <see cref="SampleSummary.CellColumns"/>.</summary>
    public ImmutableArray<string> Labels { get; }

    /// <summary>The cells that were merged into this one; empty unless it is the pool of thin cells.</summary>
    public ImmutableArray<Cell> Members { get; }

    /// <summary>The labels as one text, such as <c>coast / 1</c>.</summary>
    public string Name => Members.IsEmpty ? NameOf(Labels) : PooledLabel;

    /// <inheritdoc cref="Name"/>
    public override string ToString() => Name;

    internal static Cell Pool(IEnumerable<Cell> members) => new(members.ToImmutableArray());

    internal static string NameOf(IEnumerable<string> labels) => string.Join(" / ", labels);
}
