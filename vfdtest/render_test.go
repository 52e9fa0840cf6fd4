package vfdtest_test

import (
	"image"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/vfd/vfd/vfdtest"
)

var models = []func(*vfdtest.Options) *vfdtest.Emulator{
	vfdtest.NewSamsung20L2, vfdtest.NewSamsung16T2, vfdtest.NewSamsung160S, vfdtest.NewFutaba1202, vfdtest.NewFutaba1212,
}

var ansiColour = regexp.MustCompile("\x1b\\[[0-9;]*m")

func rendered(t *testing.T, e *vfdtest.Emulator, columns int) []string {
	t.Helper()
	var out strings.Builder
	noError(t, e.Render(&out, columns))
	return strings.Split(strings.TrimSuffix(ansiColour.ReplaceAllString(out.String(), ""), "\n"), "\n")
}

func TestRenderFits(t *testing.T) {
	for _, model := range models {
		for _, columns := range []int{1, 40, 80, 120, 300} {
			for _, line := range rendered(t, model(nil), columns) {
				if n := utf8.RuneCountInString(line); n == 0 || n > columns {
					t.Fatalf("a line of %d characters in %d columns", n, columns)
				}
			}
		}
	}
}

func TestRenderShowsTheDots(t *testing.T) {
	e := vfdtest.NewSamsung20L2(nil)
	sendWire(t, e, dollarGlyph+userGlyphs+"20 20 1F 23 01 02")
	lines := rendered(t, e, 120)
	wantEqual(t, "width", utf8.RuneCountInString(lines[0]), 119)
	for i, want := range []string{" ▄█▄▄  ▄█▄▄", "▀▄█▄  ▀▄█▄", "▄▄█▄▀ ▄▄█▄▀", "  ▀     ▀", "", "", "", "", "", "       ▀▀▀"} {
		wantEqual(t, "line", strings.TrimRight(lines[i], " "), want)
	}
	wantEqual(t, "braille", string([]rune(rendered(t, e, 80)[0])[:3]), "⢔⣗⠂")

	sendWire(t, e, "1F 45 FF")
	wantEqual(t, "a dark tube", strings.TrimSpace(strings.Join(rendered(t, e, 0), "")), "")
}

func brightest(img image.Image) (red, green uint32) {
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			if r, g, _, _ := img.At(x, y).RGBA(); g>>8 > green {
				red, green = r>>8, g>>8
			}
		}
	}
	return red, green
}

func TestImageFollowsBrightness(t *testing.T) {
	e := vfdtest.NewSamsung20L2(nil)
	sendWire(t, e, "'8'")
	red, full := brightest(e.Image())
	sendWire(t, e, "1F 58 01")
	_, dim := brightest(e.Image())
	sendWire(t, e, "1F 45 FF")
	_, dark := brightest(e.Image())
	if red > 150 || full < 230 || dim > full-40 || dim < 100 || dark > 40 {
		t.Errorf("green is %d at full (red %d), %d when dim and %d when dark", full, red, dim, dark)
	}
}
