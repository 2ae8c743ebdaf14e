using System.Runtime.CompilerServices;

namespace Dispatch.Testing;

/// <summary>Finds files of the checkout and of the outside data.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string File(string relative) => Path.GetFullPath(relative, Root);

    /// <summary>A path in the outside data. Without that folder the test is skipped, unless DISPATCH_REQUIRE_ALL is set.</summary>
    public static string Data(string relative)
    {
        string folder = File(Environment.GetEnvironmentVariable("DISPATCH_DATA") ?? "../shared/data");
        Require(Directory.Exists(folder), "The outside data is absent: set DISPATCH_DATA to its folder.");
        return Path.Combine(folder, relative);
    }

    /// <summary>Skips the test when something it needs is absent, or fails it where CI has promised that thing.</summary>
    public static void Require(bool present, string reason)
    {
        Assert.False(!present && Environment.GetEnvironmentVariable("DISPATCH_REQUIRE_ALL") is not null, reason);
        Assert.SkipUnless(present, reason);
    }

    /// <summary>Keeps tests out of the user's own map cache.</summary>
    [ModuleInitializer]
    internal static void UseOwnCache() => Environment.SetEnvironmentVariable("DISPATCH_CACHE", Path.Combine(AppContext.BaseDirectory, "map-cache"));

    private static string FindRoot()
    {
        DirectoryInfo? folder = new(AppContext.BaseDirectory);
        while (folder is not null && !System.IO.File.Exists(Path.Combine(folder.FullName, "Dispatch.sln")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? throw new InvalidOperationException("The tests run outside the checkout.");
    }
}
