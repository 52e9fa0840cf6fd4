package futaba1202_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"slices"
	"testing"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/vfdtest"
)

type flashRig struct {
	*modeltest.Bench[vfd.Graphic]
	f *futaba1202.Flash
}

func openFlash(t *testing.T, glass *vfdtest.Emulator) flashRig {
	t.Helper()
	link := glass.HID()
	f, err := futaba1202.NewFlash(link)
	r := flashRig{&modeltest.Bench[vfd.Graphic]{T: t, Glass: glass, Link: link}, f}
	r.Must(err)
	r.Wrote("1A A0") // and nothing before it
	return r
}

func inFlashMode(t *testing.T, name string, test func(flashRig)) {
	t.Helper()
	modeltest.Run(t, name, func(t *testing.T) {
		r := openFlash(t, vfdtest.NewFutaba1202(nil))
		test(r)
		r.Lawful()
	})
}

func (r flashRig) store(images ...image.Image) []futaba1202.Picture {
	r.Helper()
	pictures, err := r.f.StorePictures(r.Context(), images, nil)
	r.Must(err)
	return pictures
}

// display leaves flash mode.
func (r flashRig) display(opts *futaba1202.Options) rig {
	r.Helper()
	r.Must(r.f.Close())
	return open(r.T, r.Glass, opts)
}

func TestFlashCommands(t *testing.T) {
	inFlashMode(t, "", func(r flashRig) {
		r.Has("flash mode", "on")
		r.store(modeltest.Bitmap(1, 3, hex("E0")), modeltest.Bitmap(2, 16, hex("01 02 03 04")))
		r.Wrote("1A A7 00", "1A A2 00 00 04 E0 01 02 03 04")
		r.Must(r.f.ErasePictures(r.Context(), nil), r.f.EraseGlyphs(r.Context(), nil), r.f.Close(), r.f.Close())
		r.Wrote("1A A7 00", "1A A7 01", "1A A1", "00", "1B 0C")
		r.Has("flash mode", "off")
		r.Fails(r.f.ErasePictures(r.Context(), nil), vfd.ErrClosed)
	})
}

func TestAFullFlash(t *testing.T) {
	inFlashMode(t, "", func(r flashRig) {
		images := append(slices.Repeat([]image.Image{blank(512, 64)}, 63), noise(1, 512, 64))
		var shares []float64
		pictures, err := r.f.StorePictures(r.Context(), images, func(done float64) { shares = append(shares, done) })
		r.Must(err)
		for block := range 4 {
			if !bytes.Contains(r.Link.Bytes(), hex(fmt.Sprintf("1A A2 0%d FF FF", block))) {
				r.Errorf("block %d was not written whole", block)
			}
		}
		if len(shares) < 100 || !slices.IsSorted(shares) || shares[0] != 0 || shares[len(shares)-1] != 1 {
			r.Errorf("the progress does not rise from 0 to 1 in small steps: %v", shares)
		}
		d := r.display(nil)
		r.Must(d.d.CopyPicture(origin, pictures[63]))
		d.Wrote("1B 2F 00 00 00 00 FF 07 03 F0 00", "1B 2F 01 00 00 00 FF 07 03 F8 00")
		r.Must(d.d.SetWindow(200))
		r.ShowsDots(origin, noise(1, 512, 64).SubImage(image.Rect(200, 0, 360, 64)))
	})
}

func TestShowPictureFollowsTheWindow(t *testing.T) {
	inFlashMode(t, "", func(r flashRig) {
		logo, at := noise(1, 40, 20), image.Pt(120, 8)
		p := r.store(blank(1, 1), logo)[1]
		d := r.display(nil)
		r.Must(d.d.SetWindow(100), d.d.ShowPicture(at, p), d.d.PrintAt(0, 1, "beside"))
		r.ShowsDots(at, logo)
		d.Restores()
	})
}

func TestGlyphs(t *testing.T) {
	inFlashMode(t, "", func(r flashRig) {
		glyphs := []futaba1202.Glyph{
			{Rune: 'A', Dots: modeltest.NoiseGlyph(1, 6, 8)}, {Rune: '🍺', Dots: modeltest.NoiseGlyph(2, 16, 16)},
			{Rune: 'A', Dots: modeltest.NoiseGlyph(3, 8, 16)}, {Rune: '合', Dots: modeltest.NoiseGlyph(4, 16, 16)},
			{Rune: 'B', Dots: modeltest.NoiseGlyph(5, 8, 16)},
		}
		wide, err := r.f.StoreGlyphs(r.Context(), glyphs, nil)
		r.Must(err)
		data := modeltest.NoiseBytes
		r.Wrote("1A A7 01", fmt.Sprintf("1A A3 01 %X %X", data(2, 32), data(4, 32)),
			fmt.Sprintf("1A A4 01 41 %X 42 %X", data(3, 16), data(5, 16)), fmt.Sprintf("1A A5 00 41 %X", data(1, 6)))

		d := r.display(&futaba1202.Options{WideGlyphs: wide})
		r.Must(d.d.Show("🍺合A"), d.d.WriteText(image.Pt(0, 16), "A", futaba1202.TextStyle{Font: futaba1202.Font6x8}))
		d.WroteAmong("FE A1 FE A2 41")
		for i, at := range []image.Point{{0, 16}, {0, 0}, {32, 0}, {16, 0}} {
			r.ShowsDots(at, glyphs[i].Dots)
		}
		d.Restores()
		r.Must(d.d.Show("🍺A"), d.d.SetUserGlyphs(false))
		r.Glass.Expect(r, "  A")
	})
}

func TestNothingIsErasedForBadInput(t *testing.T) {
	inFlashMode(t, "", func(r flashRig) {
		for _, images := range [][]image.Image{nil, {nil}, {blank(513, 8)}, {blank(1, 65)}, {blank(0, 0)}, slices.Repeat([]image.Image{blank(160, 64)}, 205)} {
			r.Fails(errOf(r.f.StorePictures(r.Context(), images, nil)), vfd.ErrRange)
		}
		narrow, wide := modeltest.NoiseGlyph(1, 8, 16), modeltest.NoiseGlyph(1, 16, 16)
		var tooMany []futaba1202.Glyph
		for i := range rune(17) {
			tooMany = append(tooMany, futaba1202.Glyph{Rune: 'A' + i, Dots: narrow})
		}
		for _, glyphs := range [][]futaba1202.Glyph{
			nil, tooMany, {tooMany[0], tooMany[0]}, {{Rune: 'A'}},
			{{Rune: ' ', Dots: narrow}}, {{Rune: '€', Dots: narrow}}, {{Rune: 'A', Dots: wide}},
		} {
			r.Fails(errOf(r.f.StoreGlyphs(r.Context(), glyphs, nil)), vfd.ErrRange)
		}
		r.Wrote()
	})
}

// healed checks that the next flash write works.
func (r flashRig) healed() {
	r.Helper()
	img := noise(2, 8, 8)
	pictures, err := r.f.StorePictures(r.Context(), []image.Image{img}, nil)
	if errors.Is(err, vfd.ErrState) {
		time.Sleep(12 * time.Second) // the module is still erasing or writing
		pictures, err = r.f.StorePictures(r.Context(), []image.Image{img}, nil)
	}
	r.Must(err)
	r.Glass.ClearViolations() // filler is not framed as the rest of a command
	r.Must(r.display(nil).d.ShowPicture(origin, pictures[0]))
	r.ShowsDots(origin, img)
}

func TestAFlashWriteCancelledAnywhere(t *testing.T) {
	images := []image.Image{noise(1, 512, 64)}
	for steps, cancelled := 0, true; cancelled && !t.Failed(); steps++ {
		inFlashMode(t, fmt.Sprint(steps), func(r flashRig) {
			ctx, cancel := context.WithCancel(r.Context())
			defer cancel()
			left := steps
			_, err := r.f.StorePictures(ctx, images, func(float64) {
				if left--; left < 0 {
					cancel()
				}
			})
			if cancelled = err != nil; cancelled || steps < 100 {
				r.Fails(err, context.Canceled)
			}
			r.healed()
		})
	}
}

func TestAFlashWriteCutAnywhere(t *testing.T) {
	images := []image.Image{noise(1, 512, 64)}
	for cut := 0; cut < 3+5+4096; cut += 63 {
		for _, closes := range []bool{false, true} {
			inFlashMode(t, fmt.Sprint(cut, closes), func(r flashRig) {
				r.Link.FailAfter(cut)
				r.Fails(errOf(r.f.StorePictures(r.Context(), images, nil)), vfd.ErrLink)
				if !closes {
					r.healed()
					return
				}
				r.Must(r.f.Close())
				r.Has("flash mode", "off")
				r.Glass.ClearViolations()
			})
		}
	}
}
