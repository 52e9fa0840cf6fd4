package picture_test

import (
	"errors"
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/picture"
)

var screenSize = image.Pt(256, 64)

func fit(t *testing.T, src image.Image, opts *picture.FitOptions) *image.Gray {
	t.Helper()
	got, err := picture.Fit(src, screenSize, opts)
	if err != nil {
		t.Fatal(err)
	}
	if got.Rect != (image.Rectangle{Max: screenSize}) || slices.ContainsFunc(got.Pix, func(v uint8) bool { return v != 0 && v != 255 }) {
		t.Fatalf("the result, of %v, is not one screen of black and white", got.Rect)
	}
	return got
}

// litDots returns the bounds and number of the white pixels.
func litDots(img *image.Gray) (box image.Rectangle, n int) {
	for y := img.Rect.Min.Y; y < img.Rect.Max.Y; y++ {
		for x := img.Rect.Min.X; x < img.Rect.Max.X; x++ {
			if img.GrayAt(x, y).Y == 255 {
				box, n = box.Union(image.Rect(x, y, x+1, y+1)), n+1
			}
		}
	}
	return box, n
}

func wantDots(t *testing.T, got *image.Gray, lit func(x, y int) bool) {
	t.Helper()
	for y := got.Rect.Min.Y; y < got.Rect.Max.Y; y++ {
		for x := got.Rect.Min.X; x < got.Rect.Max.X; x++ {
			if (got.GrayAt(x, y).Y == 255) != lit(x, y) {
				t.Fatalf("dot (%d, %d) is %d, want lit %v", x, y, got.GrayAt(x, y).Y, lit(x, y))
			}
		}
	}
}

func inside(r image.Rectangle) func(x, y int) bool {
	return func(x, y int) bool { return image.Pt(x, y).In(r) }
}

// computed is an image that takes no memory and has no fast paths.
type computed struct {
	bounds image.Rectangle
	at     func(x, y int) color.Color
}

func (c computed) ColorModel() color.Model { return color.RGBA64Model }
func (c computed) Bounds() image.Rectangle { return c.bounds }
func (c computed) At(x, y int) color.Color { return c.at(x, y) }

func twoTone(bounds image.Rectangle, on, off color.Color, isOn func(x, y int) bool) computed {
	return computed{bounds, func(x, y int) color.Color {
		if isOn(x, y) {
			return on
		}
		return off
	}}
}

func solid(bounds image.Rectangle, c color.Color) computed {
	return twoTone(bounds, c, c, inside(bounds))
}

func TestFitPassesExactSizeThrough(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	origin := image.Pt(-30, 17)
	src := image.NewNRGBA(image.Rectangle{Max: screenSize}.Add(origin))
	for i := range src.Pix {
		src.Pix[i] = uint8(rng.Uint32())
	}
	for _, invert := range []bool{false, true} {
		wantDots(t, fit(t, src, &picture.FitOptions{Invert: invert}), func(x, y int) bool {
			return (color.GrayModel.Convert(src.At(origin.X+x, origin.Y+y)).(color.Gray).Y >= 128) != invert
		})
	}
}

func TestFitKeepsProportionAndCentres(t *testing.T) {
	for from, want := range map[image.Rectangle]image.Rectangle{
		image.Rect(0, 0, 333, 333):       image.Rect(96, 0, 160, 64),
		image.Rect(-500, -7, 524, 57):    image.Rect(0, 24, 256, 40),
		image.Rect(0, 0, 100_000, 1):     image.Rect(0, 31, 256, 32),
		image.Rect(5, 5, 6, 6):           image.Rect(96, 0, 160, 64),
		image.Rect(0, 0, 250, 60):        image.Rect(3, 2, 253, 62),
		image.Rect(-1e9, -1e9, 1e9, 1e9): image.Rect(96, 0, 160, 64),
		image.Rect(3, 3, 3, 90):          {},
	} {
		t.Run(from.String(), func(t *testing.T) {
			wantDots(t, fit(t, solid(from, color.White), nil), inside(want))
			wantDots(t, fit(t, solid(from, color.Black), &picture.FitOptions{Invert: true}), inside(want))
			wantDots(t, fit(t, solid(from, color.Black), nil), inside(image.Rectangle{}))
			wantDots(t, fit(t, solid(from, color.Transparent), nil), inside(image.Rectangle{}))
		})
	}
}

func TestFitEnlargesAPhotoToFill(t *testing.T) {
	photo := computed{image.Rect(0, 0, 40, 40), func(x, y int) color.Color { return color.Gray{Y: uint8(170 + (x+y)/4)} }}
	wantDots(t, fit(t, photo, nil), inside(image.Rect(96, 0, 160, 64)))
}

func TestFitKeepsPixelArtCrisp(t *testing.T) {
	checks := func(side int) func(x, y int) bool {
		return func(x, y int) bool { return (x/side+y/side)%2 == 0 }
	}
	for _, opts := range []*picture.FitOptions{nil, {Dither: true}} {
		small := twoTone(image.Rect(0, 0, 20, 20), color.White, color.Black, checks(1))
		wantDots(t, fit(t, small, opts), func(x, y int) bool {
			return inside(image.Rect(98, 2, 158, 62))(x, y) && checks(3)(x-98, y-2)
		})
		for _, factor := range []int{2, 11} {
			enlarged := twoTone(image.Rectangle{Max: screenSize.Mul(factor)}, color.White, color.Black, checks(factor))
			wantDots(t, fit(t, enlarged, opts), checks(1))
		}
	}
}

func TestFitShowsLogosOnATransparentGround(t *testing.T) {
	mark := image.Rect(40, 8, 200, 48)
	for name, c := range map[string]color.Color{
		"black": color.Black, "white": color.White, "navy": color.RGBA{0, 0, 128, 255},
		"red": color.RGBA{255, 0, 0, 255}, "faint black": color.NRGBA{A: 90},
	} {
		t.Run(name, func(t *testing.T) {
			for _, factor := range []int{1, 2} {
				logo := twoTone(image.Rectangle{Max: screenSize.Mul(factor)}, c, color.Transparent, func(x, y int) bool {
					return inside(mark)(x/factor, y/factor)
				})
				wantDots(t, fit(t, logo, nil), inside(mark))
			}
		})
	}
}

func TestFitJudgesEachShapeOfALogo(t *testing.T) {
	emblem, emblemLetter := image.Rect(0, 0, 60, 60), image.Rect(20, 20, 40, 40)
	badge, badgeLetter := image.Rect(100, 10, 256, 50), image.Rect(120, 20, 140, 40)
	logo := image.NewNRGBA(image.Rectangle{Max: screenSize.Mul(2)})
	paint := func(r image.Rectangle, c color.Color) {
		draw.Draw(logo, image.Rectangle{r.Min.Mul(2), r.Max.Mul(2)}, image.NewUniform(c), image.Point{}, draw.Src)
	}
	paint(emblem, color.RGBA{255, 160, 0, 255})
	paint(emblemLetter, color.Black)
	paint(badge, color.Black)
	paint(badgeLetter, color.White)
	wantDots(t, fit(t, logo, nil), func(x, y int) bool {
		p := image.Pt(x, y)
		return p.In(emblem) && !p.In(emblemLetter) || p.In(badge) && !p.In(badgeLetter)
	})
}

func TestFitKeepsThinLinesOnATransparentGround(t *testing.T) {
	frame := twoTone(image.Rect(0, 0, 512, 512), color.Black, color.Transparent, func(x, y int) bool {
		return x == 0 || x == 511 || y == 0 || y == 511
	})
	if box, n := litDots(fit(t, frame, nil)); box != image.Rect(96, 0, 160, 64) || n != 4*63 {
		t.Errorf("%d dots in %v, want a square outline", n, box)
	}
}

func TestFitDithersToTheShade(t *testing.T) {
	for _, shade := range []int{0, 64, 128, 192, 255} {
		src := solid(image.Rect(0, 0, 512, 128), color.Gray{Y: uint8(shade)})
		_, n := litDots(fit(t, src, &picture.FitOptions{Dither: true}))
		if got := n * 255 / (256 * 64); got < shade-3 || got > shade+3 {
			t.Errorf("shade %d came out as %d", shade, got)
		}
	}
}

func TestFitReadsLittleOfAHugeImage(t *testing.T) {
	reads := 0
	stripes := twoTone(image.Rect(0, 0, 16384, 16384), color.White, color.Black, func(x, _ int) bool {
		reads++
		return x%2 == 0
	})
	_, n := litDots(fit(t, stripes, &picture.FitOptions{Dither: true}))
	if reads > 1<<21 || n < 64*64*45/100 || n > 64*64*55/100 {
		t.Errorf("%d reads lit %d of %d dots, want about half", reads, n, 64*64)
	}
}

func TestFitRefuses(t *testing.T) {
	for _, src := range []image.Image{nil, (*image.Gray)(nil)} {
		if _, err := picture.Fit(src, screenSize, nil); !errors.Is(err, vfd.ErrRange) {
			t.Errorf("nil %T: %v", src, err)
		}
	}
	for _, size := range []image.Point{{}, {-1, 5}, {5, 0}, {1 << 30, 1 << 30}} {
		if _, err := picture.Fit(image.White, size, nil); !errors.Is(err, vfd.ErrRange) {
			t.Errorf("size %v: %v", size, err)
		}
	}
}

func BenchmarkFit48Megapixels(b *testing.B) {
	photo := image.NewYCbCr(image.Rect(0, 0, 8000, 6000), image.YCbCrSubsampleRatio420)
	for b.Loop() {
		if _, err := picture.Fit(photo, screenSize, &picture.FitOptions{Dither: true}); err != nil {
			b.Fatal(err)
		}
	}
}

func TestFitKeepsALogoOfLowContrast(t *testing.T) {
	for _, c := range []struct {
		name               string
		ground, logo       color.Color
		wantEdge, wantLogo uint8
	}{
		{"red on black", color.Black, color.RGBA{0xFF, 0, 0, 0xFF}, 0, 0xFF},
		{"yellow on white", color.White, color.RGBA{0xFF, 0xFF, 0, 0xFF}, 0xFF, 0},
		{"faint noise on black", color.Black, color.Gray{10}, 0, 0},
	} {
		src := image.NewRGBA(image.Rect(0, 0, 200, 200))
		draw.Draw(src, src.Rect, image.NewUniform(c.ground), image.Point{}, draw.Src)
		draw.Draw(src, src.Rect.Inset(50), image.NewUniform(c.logo), image.Point{}, draw.Src)
		got, err := picture.Fit(src, image.Pt(64, 64), nil)
		if err != nil {
			t.Fatal(err)
		}
		if edge, logo := got.GrayAt(2, 2).Y, got.GrayAt(32, 32).Y; edge != c.wantEdge || logo != c.wantLogo {
			t.Errorf("%s: the ground is %d and the logo %d, want %d and %d", c.name, edge, logo, c.wantEdge, c.wantLogo)
		}
	}
}
