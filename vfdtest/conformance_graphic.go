package vfdtest

import (
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/vfd/vfd"
)

func graphicRules() []rule {
	return []rule{
		{name: "DrawFollowsImageDraw", graphic: true, check: drawFollowsImageDraw},
		{name: "TextAndPicturesMix", graphic: true, check: textAndPicturesMix},
		{name: "CutBitmapsHeal", graphic: true, check: cutBitmapsHeal},
	}
}

// easel draws on the display, and with image/draw on a model of it.
type easel struct {
	*trial
	model  *image.Gray
	random *rand.Rand
}

func newEasel(c *trial) *easel {
	return &easel{c, image.NewGray(c.display.(vfd.Graphic).Bounds()), rand.New(rand.NewPCG(3, 4))}
}

func (e *easel) draw(r image.Rectangle, src image.Image, sp image.Point) error {
	draw.Draw(e.model, r, src, sp, draw.Src)
	return e.display.(vfd.Graphic).Draw(r, src, sp)
}

// expectDots compares the glass with the model within r.
func (e *easel) expectDots(r image.Rectangle) {
	e.Helper()
	want, got := image.NewGray(e.model.Rect), e.Glass.Dots()
	for i, v := range e.model.Pix {
		want.Pix[i] = v >> 7 * 0xFF
	}
	if e.Degrade != nil {
		e.Degrade(want)
	}
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			if got.GrayAt(x, y) != want.GrayAt(x, y) {
				e.Fatalf("dot (%d,%d) is %d, want %d", x, y, got.GrayAt(x, y).Y, want.GrayAt(x, y).Y)
			}
		}
	}
}

// picture returns random dots, sparse or dense, in one of several image types.
func (e *easel) picture(r image.Rectangle) image.Image {
	palette := color.Palette{color.Transparent, color.White, color.Gray{0x7F}, color.Gray{0x80}, color.RGBA{0, 0xFF, 0, 0xFF}, color.NRGBA{0xFF, 0xFF, 0xFF, 0x40}}
	images := []draw.Image{image.NewGray(r), image.NewRGBA(r), image.NewNRGBA(r), image.NewPaletted(r, palette), image.NewGray16(r)}
	img := images[e.random.IntN(len(images))]
	for range r.Dx() * r.Dy() >> (3 * e.random.IntN(4)) {
		img.Set(r.Min.X+e.random.IntN(r.Dx()), r.Min.Y+e.random.IntN(r.Dy()), palette[e.random.IntN(len(palette))])
	}
	return img
}

func drawFollowsImageDraw(c *trial) {
	e := newEasel(c)
	size := e.model.Rect.Size()
	point := func() image.Point { return image.Pt(e.random.IntN(size.X+20)-10, e.random.IntN(size.Y+20)-10) }
	for range 60 {
		r, origin := image.Rectangle{point(), point()}.Canon(), point()
		src := e.picture(image.Rectangle{origin, origin.Add(image.Pt(1+e.random.IntN(size.X), 1+e.random.IntN(size.Y)))})
		sp := origin.Add(image.Pt(e.random.IntN(9)-4, e.random.IntN(9)-4))
		switch e.random.IntN(10) {
		case 0:
			src = image.White
		case 1:
			src = image.Transparent
		case 2:
			r, src, sp = e.model.Rect, e.picture(e.model.Rect), image.Point{}
		}
		c.must(e.draw(r, src, sp))
		e.expectDots(e.model.Rect)
		c.silent("the same Draw", nil, func() error { return e.draw(r, src, sp) })
	}
	c.silent("drawing nil", vfd.ErrRange, func() error { return c.display.(vfd.Graphic).Draw(e.model.Rect, nil, image.Point{}) })
	c.must(c.display.(vfd.Graphic).Halt())
	c.expect()
}

func textAndPicturesMix(c *trial) {
	e := newEasel(c)
	below := e.model.Rect
	below.Min.Y = c.display.Info().CellHeight
	expect := func(line string) {
		c.Helper()
		e.expectDots(below)
		if got := strings.TrimRight(c.Glass.Lines()[0], " "); got != line {
			c.Fatalf("the first row is %q, want %q", got, line)
		}
	}
	c.show("Total 1.00")
	c.must(e.draw(below.Inset(3), e.picture(below), below.Min))
	expect("Total 1.00")
	c.must(c.display.PrintAt(6, 0, "25 €"))
	expect("Total 25 €")
	c.must(c.display.SetBrightness(50))
	expect("Total 25 €")
	c.Glass.PowerCycle()
	c.must(c.display.Refresh())
	expect("Total 25 €")

	c.show("OK")
	clear(e.model.Pix)
	expect("OK")
	c.must(e.draw(e.model.Rect, image.Black, image.Point{}))
	if slices.Max(c.Glass.Dots().Pix) != 0 {
		c.Error("black drawn over text leaves dots lit")
	}
}

func cutBitmapsHeal(c *trial) {
	e := newEasel(c)
	prepare := func() {
		c.must(e.draw(e.model.Rect, image.Black, image.Point{}))
		c.must(e.draw(image.Rect(12, 6, 18, 12), image.White, image.Point{}))
	}
	update := func() error { return e.draw(image.Rect(15, 3, 33, 21), image.White, image.Point{}) }
	c.cutEverywhere(prepare, update, func() {
		c.must(e.draw(image.Rect(0, 0, 2, 2), image.White, image.Point{}))
		e.expectDots(e.model.Rect)
	})
	c.cutEverywhere(prepare, update, func() {
		c.reopen()
		c.show("Next")
		c.expect("Next")
	})
}
