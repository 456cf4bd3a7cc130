namespace Wlate.Cli;

/// <summary>A file that is written whole or not at all, and never over an input.</summary>
internal sealed class OutputFile
{
    private readonly string _path;

    /// <summary>Checks the path at once, so that a mistake shows before any long computation.</summary>
    /// <param name="path">Where to write.</param>
    /// <param name="inputs">The files that the command reads.</param>
    public OutputFile(string path, params IEnumerable<string> inputs)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new InputException("The output path is empty. Give a file name.");
        _path = Resolve(path);
        if (Directory.Exists(_path))
            throw new InputException($"'{path}' is a folder. Give the name of a file to write.");
        if (!Directory.Exists(Path.GetDirectoryName(_path)))
            throw new InputException($"Cannot write '{path}': its folder does not exist. Create the folder first.");
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

        // Standard input may itself be a file that the shell opened.
        inputs = inputs.Select(input => input is "-" or "/dev/stdin" && OperatingSystem.IsLinux() ? "/proc/self/fd/0" : input);
        if (!IsDevice && inputs.Any(input => input.Length > 0 && string.Equals(Resolve(input), _path, comparison)))
        {
            throw new InputException(
                $"'{path}' is an input of this command, and wlate never writes over its input. Choose another name."
            );
        }
    }

    /// <summary>The full path, for a writer that renames its own draft there.</summary>
    public string RegularPath =>
        IsDevice ? throw new InputException($"'{_path}' is a device. Give the name of a file to write.") : _path;

    /// <summary>Renaming over a device such as /dev/null would replace it, so it is written directly.</summary>
    private bool IsDevice =>
        Path.GetDirectoryName(_path) is "/dev" or "/dev/fd" || _path.StartsWith("/proc/", StringComparison.Ordinal);

    public void WriteText(Action<TextWriter> write) =>
        Write(stream =>
        {
            using var writer = new StreamWriter(stream, Terminal.Utf8, bufferSize: 1 << 16, leaveOpen: true);
            write(writer);
        });

    public void Write(Action<Stream> write)
    {
        string draft = IsDevice ? _path : Path.Combine(Path.GetDirectoryName(_path)!, $".wlate-{Guid.NewGuid():N}.tmp");
        try
        {
            using (var stream = new FileStream(draft, IsDevice ? FileMode.Open : FileMode.CreateNew, FileAccess.Write))
                write(stream);
            if (!IsDevice)
                File.Move(draft, _path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"Cannot write '{_path}': {error.Message} Check the folder's permissions and free space.",
                error
            );
        }
        finally
        {
            if (!IsDevice && File.Exists(draft))
                File.Delete(draft);
        }
    }

    /// <summary>The full path, with links followed in every part of it.</summary>
    private static string Resolve(string path)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder || folder is "/dev" or "/dev/fd")
            return full;
        var file = new FileInfo(Path.Combine(Resolve(folder), Path.GetFileName(full)));
        return file.LinkTarget is null ? file.FullName : Resolve(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
