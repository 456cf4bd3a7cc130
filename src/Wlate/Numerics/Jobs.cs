namespace Wlate.Numerics;

/// <summary>Jobs of several kinds, gathered so that they can share the threads.</summary>
internal sealed class Jobs
{
    private readonly List<Action> _jobs = [];

    /// <summary>Adds a job. The function that is returned gives its result, after <see cref="Run"/>.</summary>
    public Func<T> Add<T>(Func<T> job)
    {
        T result = default!;
        _jobs.Add(() => result = job());
        return () => result;
    }

    public void Run(Workers workers) => workers.Each(_jobs.Count, job => _jobs[job]());
}
