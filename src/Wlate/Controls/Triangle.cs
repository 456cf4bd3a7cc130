using Wlate.Numerics;

namespace Wlate.Controls;

/// <summary>R of the QR factorisation of a tall matrix, which is fed to it a block of rows at a time.</summary>
/// <remarks>
/// R′R is the matrix's cross-product, but is never formed, as that would square the condition number. Math.NET's
/// factorisation needs the whole matrix in memory.
/// </remarks>
internal sealed class Triangle(int size)
{
    /// <summary>Each column down to the diagonal. They have the lengths and angles of the matrix's own columns.</summary>
    public double[][] Columns { get; } = [.. Enumerable.Range(1, size).Select(rows => new double[rows])];

    /// <summary>Adds rows, given column after column, and overwrites them. A Householder reflection clears each column.</summary>
    public void Add(Span<double> block)
    {
        int rows = block.Length / size;
        for (int j = 0; j < size; j++)
        {
            ReadOnlySpan<double> cleared = block.Slice(j * rows, rows);
            double squares = Sums.Dot(cleared, cleared);
            if (squares == 0)
                continue;

            // The reflection is along v = (head, cleared), and v′v / 2 = −diagonal · head.
            double diagonal = -Math.CopySign(Math.Sqrt(Columns[j][j] * Columns[j][j] + squares), Columns[j][j]),
                head = Columns[j][j] - diagonal;
            Columns[j][j] = diagonal;
            for (int later = j + 1; later < size; later++)
            {
                Span<double> column = block.Slice(later * rows, rows);
                double multiple = (head * Columns[later][j] + Sums.Dot(cleared, column)) / -diagonal / head;
                Columns[later][j] -= multiple * head;
                Sums.Subtract(multiple, cleared, column);
            }
        }
    }

    /// <summary>Adds the rows that another was fed.</summary>
    public void Add(Triangle other)
    {
        double[] block = new double[size * size];
        for (int j = 0; j < size; j++)
            other.Columns[j].CopyTo(block, j * size);
        Add(block);
    }
}
