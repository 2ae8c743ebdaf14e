namespace Dispatch.Output;

/// <summary>Writes a folder that appears whole or not at all.</summary>
internal static class WholeFolder
{
    /// <summary>Fails now, before long work, if <see cref="Write"/> would refuse the path afterwards.</summary>
    public static void RequireFree(string path, bool replace)
    {
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path))
        {
            throw new OutputException($"'{path}'", "is not the name of a folder. Give a folder name.");
        }

        if (!replace && HasEntries(path))
        {
            throw OutputException.Exists(path);
        }
    }

    /// <summary>
    /// Has <paramref name="fill"/> write into a hidden folder, then moves that to <paramref name="path"/>. With
    /// <paramref name="replace"/>, entries of the same names give way and the user's other files stay.
    /// </summary>
    /// <exception cref="OutputException">The folder has entries and may not be replaced, or cannot be written.</exception>
    public static T Write<T>(string path, bool replace, Func<string, T> fill)
    {
        string? staged = null;
        try
        {
            RequireFree(path, replace);
            string target = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

            // An existing folder may be a mount point or a shell's working directory, so it is filled, not swapped.
            bool existed = Directory.Exists(target);
            staged = Staging.Reserve(existed ? Path.Combine(target, "entry") : target);
            Directory.CreateDirectory(staged);
            T result = fill(staged);
            if (existed)
            {
                MoveEntries(staged, target, replace);
            }
            else
            {
                Directory.Move(staged, target);
            }

            return result;
        }
        catch (Exception error) when (Staging.IsFileError(error))
        {
            throw OutputException.CannotWrite(path, error);
        }
        finally
        {
            if (staged is not null)
            {
                Staging.Discard(staged);
            }
        }
    }

    private static bool HasEntries(string path) =>
        Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any(entry => !entry.EndsWith(Staging.Suffix, StringComparison.Ordinal));

    private static void MoveEntries(string from, string to, bool replace)
    {
        foreach (string entry in Directory.GetFileSystemEntries(from))
        {
            string target = Path.Combine(to, Path.GetFileName(entry));
            if (File.Exists(entry))
            {
                File.Move(entry, target, replace);
            }
            else if (Directory.Exists(target))
            {
                MoveEntries(entry, target, replace);
            }
            else
            {
                Directory.Move(entry, target);
            }
        }
    }
}
