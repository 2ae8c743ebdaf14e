using System.Drawing;
using System.Text.Json.Nodes;
using OpenQA.Selenium;
using OpenQA.Selenium.Chrome;
using OpenQA.Selenium.Interactions;

namespace Dispatch.Browser.Tests;

/// <summary>One headless Chromium for a class of tests. It is started on first use, from PATH, and downloads nothing.</summary>
public sealed class Chromium : IDisposable
{
    private static readonly string[] Flags =
    [
        "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
        "--disable-sync", "--disable-dev-shm-usage",
    ];

    private ChromeDriver? _driver;
    private string? _address;

    public ChromeDriver Driver => _driver ??= Start();

    public IWebElement this[string selector] => Driver.FindElement(By.CssSelector(selector));

    /// <summary>Opens a folder's report in a window of this width.</summary>
    public void Open(string folder, int width = 1366)
    {
        Driver.Navigate().GoToUrl("about:blank");
        Driver.ExecuteCdpCommand(
            "Emulation.setDeviceMetricsOverride", new() { ["width"] = width, ["height"] = 1100, ["deviceScaleFactor"] = 1, ["mobile"] = false });
        Driver.Manage().Logs.GetLog(LogType.Performance);
        Driver.Manage().Logs.GetLog(LogType.Browser);
        _address = new Uri(Path.Combine(folder, "report.html")).AbsoluteUri;
        Driver.Navigate().GoToUrl(_address);
    }

    public JsonNode Evaluate(string expression) => JsonNode.Parse((string)Driver.ExecuteScript($"return JSON.stringify({expression});")!)!;

    public string[] Texts(string selector) => [.. Driver.FindElements(By.CssSelector(selector)).Select(element => element.Text)];

    public void WaitUntil(string condition) =>
        Driver.ExecuteAsyncScript($"const done = arguments[0]; (function check() {{ ({condition}) ? done() : setTimeout(check, 20); }})();");

    /// <summary>Clicks, as a mouse does, where a pane shows the point that an expression gives.</summary>
    public void ClickOnMap(int pane, string point)
    {
        IWebElement canvas = Driver.FindElements(By.CssSelector("canvas"))[pane];
        JsonNode pixel = Evaluate($"player.view.pixelOf({point})");
        Size size = canvas.Size;
        new Actions(Driver)
            .MoveToElement(canvas, (int)((double)pixel[0]! - (size.Width / 2.0)), (int)((double)pixel[1]! - (size.Height / 2.0))).Click().Perform();
    }

    /// <summary>Since the page was opened: nothing in the console, no request but for the page itself, and no sideways scrolling.</summary>
    public void AssertClean()
    {
        Assert.Empty(Driver.Manage().Logs.GetLog(LogType.Browser).Select(entry => entry.Message));
        IEnumerable<string> requested =
            from entry in Driver.Manage().Logs.GetLog(LogType.Performance)
            let message = JsonNode.Parse(entry.Message)!["message"]!
            where (string?)message["method"] == "Network.requestWillBeSent"
            select (string)message["params"]!["request"]!["url"]!;
        Assert.Equal([_address], requested.Where(address => address != "data:,"));
        Assert.True((bool)Evaluate("document.documentElement.scrollWidth <= innerWidth"), "The page is wider than the window.");
    }

    public void Dispose() => _driver?.Quit();

    private static ChromeDriver Start()
    {
        (string? browser, string? driver) = (Find("chromium", "chromium-browser", "google-chrome"), Find("chromedriver"));
        Repository.Require(browser is not null
            && driver is not null, "Chromium and chromedriver are not both on PATH: install chromium and chromium-driver.");
        ChromeOptions options = new() { BinaryLocation = browser };
        options.AddArguments(Flags);

        // Chromium refuses to start its sandbox as root.
        options.AddArguments(Environment.IsPrivilegedProcess ? ["--no-sandbox"] : []);
        options.SetLoggingPreference(LogType.Browser, LogLevel.All);
        options.SetLoggingPreference(LogType.Performance, LogLevel.All);
        ChromeDriverService service = ChromeDriverService.CreateDefaultService(Path.GetDirectoryName(driver), Path.GetFileName(driver));
        service.InitializationTimeout = TimeSpan.FromMinutes(1);
        return new ChromeDriver(service, options, TimeSpan.FromMinutes(3));
    }

    private static string? Find(params string[] programs) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .SelectMany(folder => programs.Select(program => Path.Combine(folder, program))).FirstOrDefault(File.Exists);
}
