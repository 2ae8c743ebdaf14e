using Dispatch.Input;

namespace Dispatch.Benchmarks;

/// <summary>Finds the outside data that the benchmarks run on.</summary>
internal static class OutsideData
{
    public static string Path(string relative)
    {
        string path = System.IO.Path.Combine(Environment.GetEnvironmentVariable("DISPATCH_DATA") ?? "../shared/data", relative);
        return System.IO.Path.Exists(path)
            ? System.IO.Path.GetFullPath(path)
            : throw new InputException(path, "not found. Set DISPATCH_DATA to the folder of outside data (see docs/test-data.md).");
    }
}
