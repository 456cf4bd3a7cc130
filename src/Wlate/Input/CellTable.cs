namespace Wlate;

/// <summary>A number for each cell: a policy's probabilities, an instrument's values or a user's weights.</summary>
/// <param name="Name">The name used in results and messages.</param>
/// <param name="Entries">At most one entry per cell.</param>
public sealed record CellTable(string Name, IReadOnlyList<CellEntry> Entries);

/// <summary>One line of a <see cref="CellTable"/>.</summary>
/// <param name="Labels">The cell's level of each covariate, in the order of <see cref="RdData.Cells"/>.</param>
/// <param name="Value">The number for that cell.</param>
public sealed record CellEntry(IReadOnlyList<string> Labels, double Value);
