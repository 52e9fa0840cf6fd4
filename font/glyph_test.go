package font_test

import (
	"errors"
	"image"
	"image/color"
	"slices"
	"strings"
	"testing"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/font"
)

func parse(t *testing.T, rows ...string) font.Glyph {
	t.Helper()
	g, err := font.ParseGlyph(rows...)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestParseGlyph(t *testing.T) {
	g := parse(t, "# .", ".##")
	if got := g.String(); got != "#..\n.##" {
		t.Errorf("String() = %q", got)
	}
	if got := g.Bounds(); got != image.Rect(0, 0, 3, 2) {
		t.Errorf("Bounds() = %v", got)
	}
	lit := []image.Point{{0, 0}, {1, 1}, {2, 1}}
	for y := -40; y < 40; y++ {
		for x := -40; x < 40; x++ {
			want := slices.Contains(lit, image.Pt(x, y))
			if white := g.At(x, y) == (color.Gray{Y: 0xFF}); g.Lit(x, y) != want || white != want {
				t.Fatalf("(%d, %d): Lit %v, At %v, want lit %v", x, y, g.Lit(x, y), g.At(x, y), want)
			}
		}
	}
	if g != parse(t, "#..", " ##") || g == parse(t, "#...", ".##.") {
		t.Error("== does not go by size and dots")
	}
	if full := parse(t, slices.Repeat([]string{strings.Repeat("#", 32)}, 32)...); !full.Lit(31, 31) {
		t.Error("the last dot of a 32×32 glyph is lost")
	}
}

func TestParseGlyphRefuses(t *testing.T) {
	for cause, rows := range map[string][]string{
		"0×0":         nil,
		"0×1":         {""},
		"33×1":        {strings.Repeat("#", 33)},
		"1×33":        slices.Repeat([]string{"#"}, 33),
		"row 1 has 1": {"##", "#"},
		"'█'":         {"#█"},
	} {
		if _, err := font.ParseGlyph(rows...); !errors.Is(err, vfd.ErrRange) || !strings.Contains(err.Error(), cause) {
			t.Errorf("ParseGlyph(%q) = %v, want ErrRange naming %s", rows, err, cause)
		}
	}
}

func TestGlyphFromImage(t *testing.T) {
	img := image.NewNRGBA(image.Rect(-7, 9, -2, 10))
	for i, c := range []color.NRGBA{{127, 127, 127, 255}, {128, 128, 128, 255}, {255, 255, 255, 0}, {0, 255, 0, 255}, {255, 0, 0, 255}} {
		img.SetNRGBA(-7+i, 9, c)
	}
	if g, err := font.GlyphFromImage(img); err != nil || g != parse(t, ".#.#.") {
		t.Errorf("got %q, %v", g, err)
	}
	for _, bad := range []image.Image{nil, &image.Gray{}, image.NewGray(image.Rect(0, 0, 33, 1)), image.White} {
		if _, err := font.GlyphFromImage(bad); !errors.Is(err, vfd.ErrRange) {
			t.Errorf("GlyphFromImage(%T) = %v, want ErrRange", bad, err)
		}
	}
}

func TestGlyphFromANilPointerIsRefused(t *testing.T) {
	if _, err := font.GlyphFromImage((*image.Gray)(nil)); !errors.Is(err, vfd.ErrRange) {
		t.Errorf("got %v, want ErrRange", err)
	}
}
