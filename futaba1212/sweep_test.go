package futaba1212_test

import (
	"fmt"
	"image"
	"math/rand/v2"
	"testing"

	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

// leaveGlyphs fills every narrow size with solid glyphs, as an earlier program might.
// Some have the codes that the driver uses itself.
func leaveGlyphs(glass *vfdtest.Emulator, random *rand.Rand) {
	for size, length := range []int{6, 16, 36, 64} {
		for n := range 24 {
			code := fmt.Sprintf("%02X", modeltest.Pick(random, '0'+random.IntN(10), 0xA1+random.IntN(16), 0xB1+random.IntN(31), 0xB1+random.IntN(31), ' '))
			if n == 22 {
				code = "31"
			}
			_, _ = glass.Write(hex(fmt.Sprintf("1B 6A 47 3%d %s FF*%d", size, code, length)))
		}
	}
}

func TestLeftoverGlyphsChangeNothing(t *testing.T) {
	draw := func(r rig, f futaba1212.Font) {
		r.Must(r.d.Show("Total 11.10 €", "合計"), r.d.WriteText(window, image.Pt(128, 32), "1合", futaba1212.TextStyle{Font: f}))
	}
	eachReading(t, func(t *testing.T, glass *vfdtest.Emulator) {
		random := rand.New(rand.NewPCG(1, 1))
		for n := range 12 {
			opts := &futaba1212.Options{Font: futaba1212.Font(n % 4)}
			leaveGlyphs(glass, random)
			r, fresh := open(t, glass, []connector{usb, uart, i2cBus}[n%3], opts), open(t, vfdtest.NewFutaba1212(nil), usb, opts)
			draw(r, futaba1212.Font(n/3))
			draw(fresh, futaba1212.Font(n/3))
			r.ShowsDots(origin, fresh.Glass.Dots())

			leaveGlyphs(glass, random)
			r = open(t, glass, uart, nil)
			r.Must(view.Show(r.d, item("Café", "1,11 €", "", "10,23")...))
			// A large digit that took a leftover's place may be pushed out, and show as the ROM's.
			r.Shows("Café\t1,11 €", "", "", "Total\t10,23")
			r.warm()
			r.warm()
			r.warm()
			r.show(item(russian, "1,11 €", "", "456,79 €")...)
			r.Lawful()
		}
	})
}

func TestGlyphsThatAnEarlierProgramStored(t *testing.T) {
	onEachLink(t, func(r rig) {
		_, _ = r.Glass.Write(hex("1B 6A 45 32 1B 6A 47 31 41 FF*16 1B 6A 47 33 41 FF*64 1B 6A 45 30"))
		r = open(r.T, r.Glass, uart, nil)
		r.warm()
		r.Must(r.d.Show("A €"))
		r.Shows("A €")
		check := func() {
			r.Must(r.d.LoadGlyphs(), r.d.Show("A €"), r.d.WriteText(window, image.Pt(0, 32), "A", futaba1212.TextStyle{Font: futaba1212.Font16x32}))
			r.ShowsDots(origin, modeltest.Negative(blank(8, 16)))
			r.ShowsDots(image.Pt(0, 32), modeltest.Negative(blank(16, 32)))
			r.Restores()
		}
		check()
		r.Must(r.d.StoreGlyphs(r.Context(), nil), r.d.DefineGlyph('B', modeltest.NoiseGlyph(1, 8, 16)))
		r.Link.Forget()
		r.Must(r.d.StoreGlyphs(r.Context(), nil))
		r.Sent("1B 6A 45 30")
		r.Glass.ClearViolations() // the flowchart erases first
	})
	run(t, "none", func(r rig) {
		r.Must(r.d.LoadGlyphs(), r.d.DefineGlyph('A', modeltest.NoiseGlyph(1, 8, 16)), r.d.StoreGlyphs(r.Context(), nil))
		r.Must(r.d.Reset(r.Context()), r.d.LoadGlyphs(), r.d.Show("A"))
		r.ShowsDots(origin, noise(1, 8, 16))
	})
	run(t, "this one can add to its own", func(r rig) {
		for i := range rune(2) {
			r.Must(r.d.DefineGlyph('A'+i, modeltest.NoiseGlyph(uint64(i), 8, 16)), r.d.StoreGlyphs(r.Context(), nil), r.d.Reset(r.Context()), r.d.LoadGlyphs())
		}
		r.Must(r.d.Show("AB"))
		r.ShowsDots(origin, noise(0, 8, 16))
		r.ShowsDots(image.Pt(8, 0), noise(1, 8, 16))
	})
}
