namespace Dispatch.Input;

/// <summary>Calls a library that reads a binary format, and that throws exceptions of any type when the file is damaged.</summary>
internal static class Library
{
    /// <summary>
    /// The result of <paramref name="read"/>; for any failure, an <see cref="InputException"/> with the <paramref name="problem"/>.
    /// </summary>
    public static T Call<T>(string path, string problem, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            throw new InputException(path, problem, error);
        }
    }
}
