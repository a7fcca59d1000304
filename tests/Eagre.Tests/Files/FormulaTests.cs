using Eagre.Files.Formulas;

namespace Eagre.Tests.Files;

public class FormulaTests
{
    [Theory]
    [
        InlineData("-x^2", -9),
        InlineData("2^3^2", 512),
        InlineData("2^-1", 0.5),
        InlineData("1 - 2 - 3", -4),
        InlineData("12/x/2", 2),
        InlineData("1 + 2*x", 7)
    ]
    [
        InlineData("if(x < 0, 1.5, 1)", 1),
        InlineData("x >= 3 and not x == 4 or 0", 1),
        InlineData("x != 3", 0),
        InlineData("if(x > 0, 1, sqrt(-1))", 1)
    ]
    [
        InlineData("min(5, x, 4) + max(1, 2)", 5),
        InlineData("g*cos(pi)", -10),
        InlineData(".5e1 + 1E-1", 5.1),
        InlineData("\u2212x", -3),
        InlineData("sign(-x)*abs(-2)", -2)
    ]
    [
        InlineData("erf(1)", 0.8427007929497149),
        InlineData("sech(x)*cosh(x) + tanh(1) - sinh(1)/cosh(1)", 1),
        InlineData("log(exp(x)) + tan(atan(2)) + sin(0) + sqrt(4)", 7)
    ]
    public void A_formula_means_what_it_does_in_mathematics(string text, double value) =>
        Assert.Equal(value, Formula.Parse(text, "x", 10).At(3), 1e-14);

    [Theory]
    [
        InlineData("2x", "character 2: an operator is missing"),
        InlineData("tanj(x)", "Did you mean \"tan"),
        InlineData("(1 + x", "\")\" is missing"),
        InlineData("x**2", "\"^\"")
    ]
    [
        InlineData("0 < x < 1", "and"),
        InlineData("sin(t)", "function of x"),
        InlineData("if(x, 1)", "3 arguments"),
        InlineData("", "ends too soon"),
        InlineData("1,5", "point"),
        InlineData("1.2.3", "not a number")
    ]
    public void A_bad_formula_is_explained(string text, string explanation) =>
        Assert.Contains(explanation, Assert.Throws<FormatException>(() => Formula.Parse(text, "x", 1)).Message);

    [Fact]
    public void A_long_formula_works_and_a_deep_one_is_refused()
    {
        Assert.Equal(40_000, Formula.Parse(string.Join('+', Enumerable.Repeat("x", 40_000)), "x", 1).At(1));
        foreach (string opening in new[] { "(", "-", "x^", "sin(", "not " })
            Assert.Contains(
                "limit",
                Assert.Throws<FormatException>(() => Formula.Parse(string.Concat(Enumerable.Repeat(opening, 20_000)) + "x", "x", 1)).Message
            );
    }

    [Fact]
    public void A_comparison_does_not_hide_NaN() => Assert.Equal(double.NaN, Formula.Parse("if(sqrt(x) > 1, 1, 2)", "x", 1).At(-1));
}
