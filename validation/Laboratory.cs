using Eagre.Exact;
using Eagre.Files.Tables;
using MathNet.Numerics;

namespace Eagre.Validation;

/// <summary>The studies against published data, which are read from a folder that is not part of the repository.</summary>
internal sealed class Laboratory(string folder)
{
    public static readonly OrderedDictionary<string, Func<Laboratory, Study>> All = new()
    {
        ["macdonald"] = lab => lab.MacDonald(),
        ["dingemans"] = lab => lab.Dingemans(),
        ["synolakis"] = lab => lab.SynolakisAnalytic(),
        ["synolakis-lab"] = lab => lab.SynolakisMeasured(),
        ["hansen-svendsen"] = lab => new Surf(lab.Folder).HansenSvendsen(),
        ["mase-kirby"] = lab => new Surf(lab.Folder).MaseKirby(),
        ["favre"] = lab => lab.Favre(),
        ["triangle"] = lab => lab.Triangle(),
        ["ea-1"] = lab => new Floods(lab.Folder).Ponds(),
        ["ea-3"] = lab => new Floods(lab.Folder).Obstruction(),
    };

    /// <summary>Those of the above, and of the theory, that the tests leave to the CI script, since they take a while.</summary>
    public static readonly string[] Slow = ["dingemans", "synolakis-lab", "hansen-svendsen", "mase-kirby", "favre", "ea-1", "wavemaker"];

    /// <summary>Those that take minutes, and so are left out of the tests.</summary>
    public static readonly OrderedDictionary<string, Func<Laboratory, Study>> Long = new()
    {
        ["berkhoff"] = lab => new WaveBasins(lab.Folder).Berkhoff(),
        ["conical-island"] = lab => new WaveBasins(lab.Folder).ConicalIsland(),
        ["monai"] = lab => new Floods(lab.Folder).Monai(),
        ["malpasset"] = lab => new Floods(lab.Folder).Malpasset(),
        ["ea-5"] = lab => new Floods(lab.Folder).Valley(),
        ["ea-8a"] = lab => new Floods(lab.Folder).Town(),
        ["hilo"] = lab => new Floods(lab.Folder).Hilo(),
        ["merewether"] = lab => new Floods(lab.Folder).Merewether(),
        ["storm"] = lab => new Floods(lab.Folder).Storm(),
    };

    private string Folder => folder;

    private Study MacDonald()
    {
        Polyline exact = Read("swashes/MacDo_flu_tor_flu_Man.dat", 1, 3);
        Example run = new Example("macdonald").To();
        return new(
            "MacDonald's jump with friction",
            "`macdonald`, on 100 cells, against the solution tabulated by SWASHES (Delestre et al. 2013).",
            [Check.AtMost("mean error of the depth (m)", run.MeanError(exact.At), 1.3e-2)],
            new(
                "macdonald",
                [
                    new(
                        "",
                        "x (m)",
                        "depth (m)",
                        [
                            new("SWASHES", exact.X, exact.Y, Colour: Curve.Black),
                            new("Eagre", run.X, run.Run.Depth.ToArray(), Stroke.Points, 1),
                        ]
                    ),
                ]
            )
            {
                PanelHeight = 300,
            }
        );
    }

    private Study Dingemans()
    {
        double period = 2.02 * Math.Sqrt(2), from = 70 - 7 * period;
        Example run = new Example("dingemans").To();
        double[] x = run.Positions;
        double[][] measured =
        [
            .. x.Select((_, k) => Read("dingemans-bar/Dingemans.csv", 1, k + 2))
                .Select(record => Harmonics.Amplitudes(record.X, record.Y, from, period, 4)),
        ];
        double[][] model = [.. x.Select((_, k) => Harmonics.Amplitudes(run.Times, run.Gauge(k, reading => reading.Surface), from, period, 4))];
        double rms = Math.Sqrt(measured.SelectMany(a => a).Zip(model.SelectMany(a => a), (a, b) => (a - b) * (a - b)).Average());
        Panel Harmonic(int n) =>
            new(
                Invariant($"harmonic {n + 1}"),
                "x (m)",
                "amplitude (mm)",
                [
                    new("Eagre, coastal", x, [.. model.Select(a => 1000 * a[n])], Stroke.Joined),
                    new("Dingemans (1994)", x, [.. measured.Select(a => 1000 * a[n])], Stroke.Points),
                ]
            )
            {
                XRange = (0, 40),
                YRange = (0, 27),
            };
        return new(
            "Dingemans' bar",
            "`dingemans`, with 24 cells to the length of the incoming wave's third harmonic, against the measurements of Dingemans (1994, Delft Hydraulics report H1684.12). Four harmonics are fitted at each of six gauges over the last seven periods.",
            [Check.AtMost("rms error of the 24 amplitudes (mm)", 1000 * rms, 1.3)],
            new("dingemans", [.. Enumerable.Range(0, 4).Select(Harmonic)], 2) { PanelHeight = 240 }
        );
    }

    private Study SynolakisAnalytic()
    {
        var run = new Example("synolakis");
        Panel Profile(int time)
        {
            Polyline exact = Read("synolakis-runup/analytic/canonical_profiles.txt", "x/d", Invariant($"t/tau={time}"));
            return new(
                Invariant($"t √(g/d) = {time}"),
                "x/d",
                "η/d",
                [new("Eagre, sv", run.X, run.To(time).Surface), new("Synolakis (1987)", exact.X, exact.Y, Stroke.Dashed)]
            )
            {
                XRange = (-2, 12),
            };
        }
        Panel[] profiles = [Profile(45), Profile(55), Profile(65), Profile(70)];
        Check Peak(int gauge) =>
            Check.Near(
                Invariant($"peak at x = {run.Positions[gauge]}"),
                run.Gauge(gauge, reading => reading.Surface).Max(),
                Read("synolakis-runup/analytic/canonical_ts.txt", 2 * gauge + 1, 2 * gauge + 2).Y.Max(),
                2
            );
        return new(
            "Synolakis' beach, analytic",
            "`synolakis`, with cells of 0.01 depths, against the solution of Synolakis (1987, J. Fluid Mech. 185) as tabulated for the NTHMP benchmarks.",
            [Check.Near("run-up", run.To().Run.GetEnvelope().RunUp!.Value, 0.091, 3), Peak(0), Peak(1)],
            new("synolakis", profiles, 2) { PanelHeight = 240 }
        );
    }

    private Study SynolakisMeasured()
    {
        (Check, Panel[]) Wave(string example, double depth, string file, int[] times, double runUp)
        {
            var run = new Example(example);
            Panel Profile(int time)
            {
                Polyline measured = Read(Invariant($"synolakis-runup/lab/{file}.t={time}"), 1, 2);
                double[] x = [.. run.X.Select(place => place / depth)],
                    eta = [.. run.To(time * Math.Sqrt(depth / 9.81)).Surface.Select(level => level / depth)];
                return new(
                    Invariant($"{example}, t √(g/d) = {time}"),
                    "x/d",
                    "η/d",
                    [new("Eagre, isgn", x, eta), new("Synolakis (1987)", measured.X, measured.Y, Stroke.Points)]
                )
                {
                    XRange = (-8, 20),
                };
            }
            Panel[] panels = [.. times.Select(Profile)];
            return (Check.Near($"run-up over the depth, `{example}`", run.To().Run.GetEnvelope().RunUp!.Value / depth, runUp, 10), panels);
        }
        (Check gentle, Panel[] left) = Wave("synolakis-lab", 0.3, "Case0_0185", [30, 50, 60], 0.076);
        (Check breaking, Panel[] right) = Wave("synolakis-breaking", 0.15, "Case0_3", [15, 20, 30], 0.55);
        double Refined(int cells) => new Example("synolakis-breaking", $"domain.cells={cells}").To().Run.GetEnvelope().RunUp!.Value / 0.15;
        return new("Synolakis' beach, laboratory",
            "Waves of 0.0185 and 0.3 depths, against the measurements of Synolakis (1987). Both use `isgn` with breaking and Manning's n = 0.01, a value for a smooth flume. Where it breaks, the model's front is a sharp bore, and the real one a roller.",
            [gentle, breaking, Check.Near("breaking run-up on 4,800 cells, against that on 1,200", Refined(4800), Refined(1200), 3)],
            new("synolakis-lab", [.. left.Zip(right).SelectMany(pair => new[] { pair.First, pair.Second })], 2) { PanelHeight = 230 });
    }

    private Study Favre()
    {
        const double Breaks = 1.26;
        string[] files = ["Favre_amplmax_100", "Favre_amplmax_200", "Treske_amplmax_80", "Treske_amplmax_160"];
        (double Froude, double Crest)[] measured =
        [
            .. files.Select(file => Read($"favre-bore/{file}.txt", 1, 2)).SelectMany(record => record.X.Zip(record.Y)),
        ];
        (double Froude, double Crest)[] whole = [.. measured.Where(point => point.Froude < Breaks)];
        (double intercept, double slope) = Fit.Line([.. whole.Select(point => point.Froude)], [.. whole.Select(point => point.Crest)]);
        double[] steps = [0.06, 0.14, 0.22, 0.30];
        Bore[] bores = [.. steps.Select(step => Bore.Into(Model.SaintVenant(1), 1 + step, 1))];
        double[] froude = [.. bores.Select(bore => bore.Speed)], line = [.. froude.Select(speed => intercept + slope * speed)];
        double[] crests =
        [
            .. bores.Select(bore =>
                new Example(
                    "favre",
                    $"initial.depth=1 + {bore.Left - 1}*(1 - tanh(x/5))/2",
                    $"initial.velocity={bore.LeftVelocity}*(1 - tanh(x/5))/2",
                    $"time.end={317 / bore.Speed}"
                )
                    .To()
                    .Surface.Max() - 1
            ),
        ];
        return new(
            "Favre's and Treske's undular bores",
            "`favre`, for four steps, after 317 depths. The measurements are those of Favre (1935) and Treske (1994, J. Hydraul. Res. 32), digitised by Ranocha & Ricchiuto. The line is fitted to those below a Froude number of 1.26, where the bore does not break.",
            [
                .. steps.Select(
                    (step, k) =>
                        Check.AtMost(
                            Invariant($"step of {step}: leading crest {crests[k]:F3} depths, distance from the line"),
                            Math.Abs(crests[k] - line[k]),
                            0.03
                        )
                ),
            ],
            new(
                "favre",
                [
                    new(
                        "",
                        "Froude number",
                        "leading crest / depth",
                        [
                            new("Eagre, sgn", froude, crests, Stroke.Joined),
                            new(
                                "Favre (1935), Treske (1994)",
                                [.. measured.Select(point => point.Froude)],
                                [.. measured.Select(point => point.Crest)],
                                Stroke.Points
                            ),
                            new("line", froude, line, Stroke.Dashed, Curve.Black),
                        ]
                    )
                    {
                        XRange = (1, 1.4),
                    },
                ]
            )
            {
                PanelHeight = 340,
            }
        );
    }

    private Study Triangle()
    {
        Example run = new Example("triangle").To();
        (Check Check, Panel Panel) Gauge((string Name, double Limit) gauge, int number)
        {
            (Polyline measured, Polyline model) = (
                Read($"dambreak-triangle/{gauge.Name}_Experimental.csv", 1, 2),
                new(run.Times, run.Gauge(number, reading => reading.Depth))
            );
            return (
                Check.AtMost(
                    $"mean error at {gauge.Name} (m)",
                    measured.X.Zip(measured.Y, (t, h) => Math.Abs(model.At(t) - h)).Average(),
                    gauge.Limit
                ),
                new(
                    gauge.Name,
                    "t (s)",
                    "depth (m)",
                    [new("Eagre, sv", model.X, model.Y), new("CADAM experiment", measured.X, measured.Y, Stroke.Points)]
                )
            );
        }
        (Check Check, Panel Panel)[] gauges = [.. new[] { ("G4", 0.045), ("G10", 0.06), ("G13", 0.025), ("G20", 0.03) }.Select(Gauge)];
        return new(
            "A dam break over a triangle",
            "`triangle`, against the CADAM experiment, digitised to 1 cm by Ersing, Goldberg & Winters (2025).",
            [.. gauges.Select(gauge => gauge.Check)],
            new("triangle", [.. gauges.Select(gauge => gauge.Panel)], 2) { PanelHeight = 240 }
        );
    }

    private Polyline Read(string file, object x, object y)
    {
        TableData table = TableReader.Read(Path.Combine(folder, file), new([x, y]));
        return new(table.X, table.Y);
    }
}
