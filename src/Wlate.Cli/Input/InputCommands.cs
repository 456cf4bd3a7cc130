using System.CommandLine;

namespace Wlate.Cli;

internal static class InputCommands
{
    public static IEnumerable<Command> Create(Terminal terminal) => terminal is null ? [] : [];
}
