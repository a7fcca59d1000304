using System.Text.RegularExpressions;
using PuppeteerSharp;

namespace Eagre.Tests.Tool;

public class ReportTests : Workspace
{
    private const string Label = "</script><img src=x onerror=alert(1)> {{case}} & é";

    [Fact]
    public async Task The_page_plays_by_keyboard_on_a_narrow_screen_and_keeps_text_as_text()
    {
        Run(
            SmallCase + $"[[measured]]\npoints = [[0, 1.2], [9, 1.3]]\nat = 0\nlabel = \"{Label}\"\n",
            "out",
            "--set",
            "time.end=15",
            "--set",
            "domain.bed=0.01*x"
        );
        Tool("plot", At("out"));

        await using IBrowser browser = await Browser();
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

    [Fact]
    public async Task A_basin_s_page_plays_reads_under_the_pointer_and_draws_a_dragged_profile()
    {
        Run(SmallBasin, "out");
        Tool("plot", At("out"));
        await using IBrowser browser = await Browser();
        await using IPage page = await browser.NewPageAsync();
        List<string> faults = [];
        page.PageError += (_, e) => faults.Add(e.Message);
        page.Console += (_, e) => faults.Add(e.Message.Text);
        await page.SetViewportAsync(new() { Width = 900, Height = 1200 });
        await page.GoToAsync(new Uri(At("out/report.html")).AbsoluteUri);
        await page.WaitForExpressionAsync("document.querySelector('#clock').value === 't = 0'");
        Task<T> Ask<T>(string expression) => page.EvaluateExpressionAsync<T>(expression);
        Task<string> Picture(string id) => Ask<string>($"document.querySelector('#{id}').toDataURL()");
        async Task<double[]> Point(decimal x, decimal y)
        {
            decimal[] box = await Ask<decimal[]>("(({left, top}) => [left, top])(document.querySelector('#film').getBoundingClientRect())");
            await page.Mouse.MoveAsync(box[0] + x, box[1] + y);
            string reading = (await Ask<string>("document.querySelector('#reading').textContent")).Replace('−', '-');
            return [.. Regex.Matches(reading, "= ([-0-9.e]+)").Select(match => double.Parse(match.Groups[1].Value, null))];
        }

        // x, y, the surface, the depth, the speed and the bed. The map has one scale along both axes.
        (double[] first, double[] second) = (await Point(335, 215), await Point(435, 315));
        (double x, double y) = (Math.Floor(first[0] * 2) / 2 + 0.25, Math.Floor(first[1] * 2.5) / 2.5 + 0.2);
        Assert.Equal(0.1 * Basins.Plane.Bump(x + 3, y - 1, 2), first[2], 1e-5);
        Assert.InRange(first[2], 0.05, 0.1);
        Assert.Equal(first[2] - first[5], first[3], 3e-4);
        Assert.Equal(second[0] - first[0], first[1] - second[1], 0.03);

        (string map, string profile) = (await Picture("film"), await Picture("profile"));
        await page.Mouse.DownAsync();
        await Point(335, 215);
        await page.Mouse.UpAsync();
        Assert.Equal([second[0], second[1], first[0], first[1]], await Ask<double[]>("[...document.querySelectorAll('#ends [type=number]')].map(i => i.valueAsNumber)"));
        Assert.NotEqual(profile, await Picture("profile"));
        (map, profile) = (await Picture("film"), await Picture("profile"));
        await page.ClickAsync("#play");
        await page.WaitForExpressionAsync("document.querySelector('#time').valueAsNumber > 3");
        Assert.NotEqual(map, await Picture("film"));
        Assert.NotEqual(profile, await Picture("profile"));
        await page.SelectAsync("#layer", "hm0");
        Assert.Equal("Hm0 (m):", await Ask<string>("document.querySelector('#key-name').textContent"));
        Assert.Empty(faults);
    }

    [Fact, Trait("Category", "Long")]
    public void A_large_basin_of_noise_has_a_page_under_30_MB()
    {
        string[] noise = ["model.name=sv", "domain.cells=[300, 220]", "domain.bed=-2 + 0.5*sin(9e3*x*y)", "initial.surface=0.1*sin(7e3*x*y)", "output.every=0.001"];
        Run(SmallBasin, "out", Sets([.. noise, "time.end=0.05", "output.statistics-from=0"]));
        using var saved = new Eagre.Files.Results.SavedRun(At("out"));
        Assert.InRange(System.Text.Encoding.UTF8.GetByteCount(Plots.Report.Html(saved)), 10e6, 30e6);
    }

    private static Task<IBrowser> Browser()
    {
        string? chromium = Environment.GetEnvironmentVariable("EAGRE_BROWSER") ?? OnPath("chromium", "chromium-browser", "google-chrome");
        Need(chromium is not null, "Chromium, on the path or named by EAGRE_BROWSER");
        string[] quiet = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
        return Puppeteer.LaunchAsync(new() { ExecutablePath = chromium, Args = Environment.IsPrivilegedProcess ? [.. quiet, "--no-sandbox"] : quiet });
    }
}
