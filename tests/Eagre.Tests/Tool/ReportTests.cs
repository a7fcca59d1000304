using PuppeteerSharp;

namespace Eagre.Tests.Tool;

public class ReportTests : Workspace
{
    private const string Label = "</script><img src=x onerror=alert(1)> {{case}} & é";

    [Fact]
    public async Task The_page_plays_by_keyboard_on_a_narrow_screen_and_keeps_text_as_text()
    {
        string? chromium = Environment.GetEnvironmentVariable("EAGRE_BROWSER") ?? OnPath("chromium", "chromium-browser", "google-chrome");
        Need(chromium is not null, "Chromium, on the path or named by EAGRE_BROWSER");
        Run(
            SmallCase + $"[[measured]]\npoints = [[0, 1.2], [9, 1.3]]\nat = 0\nlabel = \"{Label}\"\n",
            "out",
            "--set",
            "time.end=15",
            "--set",
            "domain.bed=0.01*x"
        );
        Tool("plot", At("out"));

        string[] quiet = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
        await using IBrowser browser = await Puppeteer.LaunchAsync(
            new() { ExecutablePath = chromium, Args = Environment.IsPrivilegedProcess ? [.. quiet, "--no-sandbox"] : quiet }
        );
        await using IPage page = await browser.NewPageAsync();
        List<string> faults = [], requests = [];
        page.PageError += (_, e) => faults.Add(e.Message);
        page.Console += (_, e) => faults.Add(e.Message.Text);
        page.Request += (_, e) => requests.Add(e.Request.Url);
        await page.SetViewportAsync(new() { Width = 360, Height = 700 });
        await page.GoToAsync(new Uri(At("out/report.html")).AbsoluteUri);
        Task<T> Ask<T>(string expression) => page.EvaluateExpressionAsync<T>(expression);
        await page.WaitForExpressionAsync("document.querySelector('#clock').value === 't = 0'");
        string first = await Ask<string>("document.querySelector('#film').toDataURL()");

        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.PressAsync("Enter");
        await page.WaitForExpressionAsync("document.querySelector('#time').valueAsNumber > 2");
        await page.Keyboard.PressAsync("Space");
        Assert.Equal("Play", await Ask<string>("document.querySelector('#play').textContent"));
        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.PressAsync("End");
        Assert.Equal("t = 15", await Ask<string>("document.querySelector('#clock').value"));
        Assert.NotEqual(first, await Ask<string>("document.querySelector('#film').toDataURL()"));

        Assert.Contains(Label, await Ask<string>("document.querySelector('#records').textContent"));
        Assert.Contains(Label, await Ask<string>("document.querySelector('pre').textContent"));
        Assert.Contains("singular", await Ask<string>("document.querySelector('.warnings').textContent"));
        Assert.Equal((0, 7), (await Ask<int>("document.images.length"), await Ask<int>("document.querySelectorAll('canvas').length")));
        Assert.InRange(await Ask<int>("document.documentElement.scrollWidth"), 300, 360);
        Assert.Empty(faults);
        Assert.Single(requests, url => !url.StartsWith("data:", StringComparison.Ordinal));
        Assert.Contains(Label, System.Xml.Linq.XDocument.Load(At("out/gauges.svg")).Root!.Value);
    }

    [Fact]
    public void Plots_use_the_typeface_that_comes_with_the_tool_and_it_has_their_symbols()
    {
        Assert.Contains("Inter", Plots.Painter.Draw(new("", [new("ε", "x", "η", [new("ρ", [0, 1], [0, 1])])])).Svg);
        var typeface = ScottPlot.Fonts.GetTypeface(ScottPlot.Fonts.Default, false, false);
        Assert.Equal("Inter", typeface.FamilyName);
        Assert.True(typeface.ContainsGlyphs("εηρ√−×⁻⁰¹²³⁴⁹"));
    }

    [Fact]
    public void A_large_run_has_a_small_page()
    {
        string points = string.Join(',', Enumerable.Range(0, 1500).Select(k => $"[{k / 751.123}, {-1e-5 * Math.Sin(k)}]"));
        string records = string.Concat(Enumerable.Range(0, 26).Select(k => $"[[measured]]\npoints = [{points}]\nat = {k / 10.0}\nfield = \"u\"\n"));
        Run(SmallCase + "[output]\nevery = 0.002\ngauge-every = 0.0007\n" + records, "out", "--set", "domain.cells=3000");
        using var saved = new Eagre.Files.Results.SavedRun(At("out"));
        Assert.InRange(System.Text.Encoding.UTF8.GetByteCount(Plots.Report.Html(saved)), 1e6, 5e6);
    }
}
