using System.Runtime.ExceptionServices;
using Wlate.Messages;

namespace Wlate.Numerics;

/// <summary>
/// Runs independent jobs on several threads. The jobs are the same on any number of threads, so it changes no digit.
/// </summary>
internal readonly struct Workers
{
    // Below this many rows, waking a thread costs more than it saves.
    private const int RowsWorthSharing = 50_000;

    private readonly int _threads;

    public Workers(int? maxThreads, int rows)
    {
        if (maxThreads < 1)
            throw new InputException($"{Option.Threads} must be at least 1, not {maxThreads}.");
        _threads = rows < RowsWorthSharing ? 1 : maxThreads ?? Environment.ProcessorCount;
    }

    public Sides<T> Both<T>(Func<Side, T> job)
    {
        T[] results = Map(2, side => job(side == 0 ? Side.Left : Side.Right));
        return new Sides<T>(results[0], results[1]);
    }

    public T[] Map<T>(int count, Func<int, T> job)
    {
        var results = new T[count];
        Each(count, index => results[index] = job(index));
        return results;
    }

    /// <summary>Runs every job. If some fail, throws what a plain loop would have thrown.</summary>
    public void Each(int count, Action<int> job)
    {
        if (_threads <= 1 || count <= 1)
        {
            for (int index = 0; index < count; index++)
                job(index);
            return;
        }

        var failures = new Exception?[count];
        Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = _threads }, index =>
        {
            try
            {
                job(index);
            }
            catch (Exception failure)
            {
                failures[index] = failure;
            }
        });
        if (Array.Find(failures, failure => failure is not null) is { } first)
            ExceptionDispatchInfo.Throw(first);
    }
}
