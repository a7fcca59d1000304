namespace Eagre.Tests.Tool;

public class BadInputTests : Workspace
{
    [Theory]
    [InlineData("epsilon = 1", "epsilom = 1", ":3: model.epsilom: unknown key. Did you mean \"epsilon\"?")]
    [InlineData("epsilon = 1", "cells = 1", ":3: model.cells: unknown key. Did you mean to put it under [domain]?")]
    [InlineData("[domain]", "[domian]", ":5: domian: unknown key. Did you mean \"domain\"?")]
    [InlineData("\"rsv\"", "\"sgn\"", ":3: model.epsilon: the model sgn does not use this key. Remove it")]
    [InlineData("cells = 256", "cells = \"many\"", ":7: domain.cells: this is the text \"many\". Give a")]
    [InlineData("epsilon = 1", "epsilon = nan", ":3: model.epsilon: this is the number NaN")]
    [InlineData("epsilon = 1", "epsilon = -1", ":3: model.epsilon: epsilon is -1, but must be 0 or more")]
    [InlineData("epsilon = 1", "epsilon = 0,5", ":3: \"epsilon = 0,5\" is not valid TOML")]
    [InlineData("epsilon = 1", "epsilon = 1\nepsilon = 2", ":4: \"epsilon\" is given twice")]
    [InlineData("epsilon = 1", "epsilon = 1\nbreaking = true", ":4: model.breaking: rsv is not dispersive")]
    [InlineData(
        "\"rsv\"\nepsilon = 1",
        "\"gsgn\"\nbeta1 = -1\nbeta2 = 0",
        ":3: model.beta1: beta1 = -1 makes the equations ill-posed. Choose beta1 above -2/3"
    )]
    [InlineData("tanh(x)", "tanh(x", ":9: initial.depth: in the formula")]
    [InlineData("tanh(x)", "sqrt(x)", ":9: initial.depth: depth is NaN at x = -24.9")]
    [InlineData("1.25 -", "0.1 -", ":9: initial.depth: depth is -0.0")]
    [InlineData("[time]", "surface = 1\n[time]", ":10: initial.surface: this cannot stand beside depth")]
    [InlineData("[time]", "[boundary]\nleft = \"periodic\"\n[time]", ":11: boundary.left: only one end is periodic")]
    [InlineData("[time]", "[output]\ngauges = [30]\n[time]", ":11: output.gauges: 30 is outside the channel. Choose from -25 to 25")]
    [InlineData(
        "[time]",
        "[boundary]\nleft = { waves = { file = \"short.csv\" } }\n[time]",
        ":11: boundary.left.waves.file: the series covers t from 0 to 1, but the run goes from 0 to 2"
    )]
    [InlineData(
        "[time]",
        "[boundary]\nleft = { surface = \"sqrt(1 - t)\" }\n[time]",
        ":11: boundary.left.surface: this is NaN at t = 1.002"
    )]
    [InlineData(
        "[time]",
        "[[initial.solitary]]\namplitude = -2\nat = 0\n[time]",
        ":10: initial.solitary: rsv has no solitary wave of amplitude -2. They exist for"
    )]
    [InlineData(
        "cells = 256",
        "cells = 256\nbed = { file = \"short.csv\" }",
        ":8: domain.bed.file: the table covers x from 0 to 1, but the channel"
    )]
    [InlineData("cells = 256", "cells = 256\nbed = { file = \"none.csv\" }", ":8: domain.bed.file: there is no file")]
    [InlineData(
        "cells = 256",
        "cells = 1000\n[scheme]\nname = \"spectral\"",
        ":7: domain.cells: the spectral scheme needs a power of two from 16 to 1048576, not 1000. The nearest is 1024"
    )]
    [InlineData(
        "cells = 256",
        "cells = 256\nbed = \"0.01*abs(x)\"\n[scheme]\nname = \"spectral\"",
        ":8: domain.bed: the spectral scheme needs a smooth bed"
    )]
    [InlineData(
        "cells = 256",
        "cells = 256\nmanning = 0.01\n[scheme]\nname = \"spectral\"",
        ":8: domain.manning: the spectral scheme has no friction"
    )]
    [InlineData("cells = 256", "cells = 2000000000", ":7: domain.cells: 2000000000 is outside the limits")]
    [InlineData("cells = 256", "cells = 20000000\n[output]\nevery = 0.001", ":9: output.every: 2001 snapshots of 20000000 cells take 1281 GB")]
    [InlineData("[time]", "[output]\nevery = 1e-9\n[time]", ":11: output.every: this makes 2E+09 snapshots")]
    [InlineData("[time]", "[output]\ngauges = [0]\ngauge-every = 1e-12\n[time]", ":12: output.gauge-every: this makes")]
    [InlineData("end = 2", "end = 1e30", ":11: time.end: a wave crosses a cell")]
    [InlineData("end = 2", "", ":10: time.end: this is missing")]
    public void A_bad_case_exits_with_2_before_any_work(string good, string bad, string message)
    {
        Write("short.csv", "0,0\n1,0\n");
        string file = Write("case.toml", SmallCase.Replace(good, bad));
        var result = Tool("run", file, "--out", At("out"));
        Assert.StartsWith($"error: {file}{message}", result.Errors);
        Assert.Equal(2, result.Status);
        Assert.False(Directory.Exists(At("out")));
    }

    [Theory]
    [
        InlineData("rnu", "Did you mean run?"),
        InlineData("run", "--help"),
        InlineData("run nowhere.toml", "no such file"),
        InlineData("new dambreak", "\"dam-break\"")
    ]
    [InlineData("paper --no-plot", "--no-plots"), InlineData("paper --threads 0", "1 or more"), InlineData("plot nowhere", "fields.nc")]
    [
        InlineData("exact solitary --amplitude -0.1", "amplitudes above 0"),
        InlineData("exact solitary --model sv --amplitude 0.1", "They exist for sgn")
    ]
    [
        InlineData("exact periodic --amplitude 0.01 --period 1 --gravity 1", "can be between 3.6"),
        InlineData("exact front --epsilon 1 --left 1 --right 1", "two different depths")
    ]
    [
        InlineData("exact front --left 2 --right 1", "--epsilon: this is missing"),
        InlineData("exact riemann --left 0,5 --right 1", "--left: this is the text")
    ]
    public void A_bad_command_exits_with_2(string command, string cure)
    {
        var result = Tool(command.Split(' '));
        Assert.Contains(cure, result.Errors);
        Assert.Equal(2, result.Status);
    }

    [Theory]
    [InlineData("a = \"\\"), InlineData("a = \"\\uD800\""), InlineData("a = \"C:\\Users\\bed.csv\"")]
    public void A_broken_escape_is_explained(string text) => Assert.Contains(":1: ", Tool("run", Write("case.toml", text)).Errors);

    [Fact]
    public void Deep_nesting_is_refused_and_does_not_overflow_the_stack()
    {
        foreach (string opening in new[] { "[", "{a=" })
            Assert.Equal(2, Tool("run", Write("case.toml", "x = " + string.Concat(Enumerable.Repeat(opening, 100_000)))).Status);
    }
}
