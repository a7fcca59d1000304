using Eagre.Plots;
using SkiaSharp;

namespace Eagre.Tests.Tool;

public class LetteringTests
{
    [Theory]
    [InlineData("Müller η")]
    [InlineData("水位 1")]
    [InlineData("منسوب الماء")]
    public void Every_letter_of_a_label_shows_as_itself_or_as_its_number(string label)
    {
        Typeface.Register();
        var lettering = new Lettering(label);
        Assert.All(label.EnumerateRunes(), letter => Assert.True(lettering.Text.Contains($"‹{letter.Value:X4}›") || lettering.Text.Contains(letter.ToString())));

        using var bitmap = new SKBitmap(400, 40);
        using var canvas = new SKCanvas(bitmap);
        using var ink = new SKPaint();
        canvas.Clear(SKColors.White);
        Assert.InRange(lettering.Draw(canvas, 2, 28, 16, ink), 16, 800);
        Assert.Contains(SKColors.Black, bitmap.Pixels);
    }

    [Fact]
    public void A_letter_that_no_typeface_has_leaves_the_others_as_they_are()
    {
        Typeface.Register();
        Assert.Equal("η ‹10FFFD› Москва", new Lettering("η \U0010FFFD Москва").Text);
    }
}
