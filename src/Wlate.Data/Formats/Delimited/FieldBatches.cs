using System.Runtime.CompilerServices;

namespace Wlate.Data;

/// <summary>Hands fields to their columns in batches, so that other threads parse one batch while the next is being split.</summary>
/// <remarks>Each column still gets its values in order, from one thread at a time.</remarks>
internal sealed class FieldBatches(ColumnBuilder[] columns, int threads)
{
    private const int FieldsPerBatch = 1 << 15,
        CharactersPerBatch = 1 << 19;

    private Batch _filling = new(),
        _parsing = new();
    private Task _pending = Task.CompletedTask;

    /// <summary>Adds the next field: row by row, and within a row in the order of the columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<char> field) => _filling.Add(field);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndRow()
    {
        if (_filling.Fields >= FieldsPerBatch || _filling.Characters >= CharactersPerBatch)
            Dispatch(inBackground: threads > 1);
    }

    /// <summary>Returns when the columns have every field so far.</summary>
    public void Flush() => Dispatch(inBackground: false);

    private void Dispatch(bool inBackground)
    {
        _pending.GetAwaiter().GetResult();
        (_filling, _parsing) = (_parsing, _filling);
        _filling.Clear();
        Batch batch = _parsing;
        if (inBackground)
        {
            int jobs = Math.Min(threads, columns.Length);
            _pending = Task.WhenAll(Enumerable.Range(0, jobs).Select(job => Task.Run(() => batch.Parse(columns, job, jobs))));
        }
        else
        {
            batch.Parse(columns, 0, 1);
        }
    }

    private sealed class Batch
    {
        private char[] _text = new char[1 << 12];
        private int[] _ends = new int[1 << 10];

        public int Fields { get; private set; }

        public int Characters { get; private set; }

        public void Clear() => (Fields, Characters) = (0, 0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(ReadOnlySpan<char> field)
        {
            if (Characters + field.Length > _text.Length)
                Array.Resize(ref _text, 4 * (Characters + field.Length));
            if (Fields + 1 == _ends.Length)
                Array.Resize(ref _ends, 4 * _ends.Length);
            field.CopyTo(_text.AsSpan(Characters));
            _ends[++Fields] = Characters += field.Length;
        }

        /// <summary>Gives the fields to every <paramref name="step"/>-th column from <paramref name="first"/> on.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Parse(ColumnBuilder[] columns, int first, int step)
        {
            (char[] text, int[] ends, int fields) = (_text, _ends, Fields);
            for (int index = first; index < columns.Length; index += step)
            {
                for (int field = index; field < fields; field += columns.Length)
                    columns[index].Add(text.AsSpan(ends[field], ends[field + 1] - ends[field]));
            }
        }
    }
}
