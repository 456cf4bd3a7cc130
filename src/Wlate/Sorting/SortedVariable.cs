using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Wlate.Numerics;

namespace Wlate.Sorting;

/// <summary>A numeric column in the order of a sample's rows.</summary>
internal sealed record SortedVariable(string Name, Sides<ReadOnlyMemory<double>> Values)
{
    public static SortedVariable Of(Variable column, RowOrder order) => new(column.Name, order.Arrange(column.Values));

    /// <summary>Sorts a column within its own memory, which it overwrites. It needs spare room for the rows.</summary>
    public static SortedVariable InPlace(Variable column, RowOrder order, Memory<double> spare) =>
        new(column.Name, order.ArrangeInPlace(MemoryMarshal.AsMemory(column.Values), spare));

    public SortedVariable Part(RowSelection selection) => this with { Values = selection.Of(Values) };
}

/// <summary>A categorical column in the order of a sample's rows, with the data's own codes. A negative one is missing.</summary>
internal sealed record SortedCodes(string Name, Sides<ReadOnlyMemory<int>> Codes, ImmutableArray<string> Levels);
