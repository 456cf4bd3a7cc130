using System.CommandLine;

namespace Wlate.Cli;

internal static class ReviewCommands
{
    public static IEnumerable<Command> Create(Terminal terminal) => terminal is null ? [] : [];
}
