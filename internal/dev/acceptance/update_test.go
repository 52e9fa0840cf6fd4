package acceptance

import (
	"image"
	"image/draw"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/vfd/vfd"
)

type dice struct{ *rand.Rand }

func newDice(seed uint64) dice { return dice{rand.New(rand.NewPCG(seed, seed))} }

// words is text as a till has it, with no more characters outside the ROM than
// the pole display has slots.
func (r dice) words() string {
	all := []string{"Total", "12.50", "3,20 €", "Käse", "ж", "合計", "  ", "   ", "x", "~", "😀", "Łódź"}
	var s strings.Builder
	for range r.IntN(6) {
		s.WriteString(all[r.IntN(len(all))] + " ")
	}
	return s.String()
}

func (r dice) picture(bounds image.Rectangle) *image.Gray {
	img := image.NewGray(bounds)
	for range r.IntN(4) {
		draw.Draw(img, r.rect(bounds), image.White, image.Point{}, draw.Src)
	}
	for range len(img.Pix) >> (2 * r.IntN(8)) {
		img.Pix[r.IntN(len(img.Pix))] ^= 0xFF
	}
	return img
}

func (r dice) rect(bounds image.Rectangle) image.Rectangle {
	at := image.Pt(r.IntN(bounds.Dx()), r.IntN(bounds.Dy()))
	return image.Rectangle{at, at.Add(image.Pt(1+r.IntN(60), 1+r.IntN(30)))}.Intersect(bounds)
}

// update returns a random call.
func (r dice) update(d vfd.Display) func() error {
	g, graphic := d.(vfd.Graphic)
	switch n := r.IntN(10); {
	case n == 0:
		return d.Clear
	case n < 4:
		lines := []string{r.words(), r.words(), r.words()}
		return func() error { return d.Show(lines...) }
	case n < 7 && graphic:
		where, img := r.rect(g.Bounds()), r.picture(g.Bounds())
		return func() error { return g.Draw(where, img, where.Min) }
	}
	col, row, text := r.IntN(d.Info().Cols), r.IntN(d.Info().Rows), r.words()
	return func() error { return d.PrintAt(col, row, text) }
}

var busyRigs = append([]rig{s16t2Nibbles, s160sSerial, f1212USB, escpos, cd5220, logic}, modules...)

func TestPlannedUpdatesEqualFullRedraws(t *testing.T) {
	each(t, busyRigs, func(t *testing.T, b *bench) {
		r := newDice(2)
		for round := range rounds(150) {
			for range 1 + r.IntN(6) {
				b.must(r.update(b.Display)())
			}
			planned, lines := b.glass.Dots(), b.glass.Lines()
			b.glass.PowerCycle()
			b.must(b.Refresh())
			if !slices.Equal(planned.Pix, b.glass.Dots().Pix) || len(b.glass.Violations()) > 0 {
				t.Fatalf("round %d: planned %q, redrawn %q, violations %q", round, lines, b.glass.Lines(), b.glass.Violations())
			}
		}
	})
}

// Drawing over part of a character keeps the rest of it.
func TestDrawChangesOnlyItsRectangle(t *testing.T) {
	each(t, []rig{s160s, f1202, f1212, f1212USB}, func(t *testing.T, b *bench) {
		r, g := newDice(3), b.Display.(vfd.Graphic)
		for round := range rounds(200) {
			b.must(r.update(g)())
			want, where, img := b.glass.Dots(), r.rect(g.Bounds()), r.picture(g.Bounds())
			draw.Draw(want, where, img, where.Min, draw.Src)
			if b.must(g.Draw(where, img, where.Min)); !slices.Equal(want.Pix, b.glass.Dots().Pix) {
				t.Fatalf("round %d: drawing in %v gave other dots", round, where)
			}
		}
	})
}

// mustNotFlicker fails if a dot that is lit before and after call is dark, or
// the module is, after any command in between.
func mustNotFlicker(b *bench, call func() error) {
	b.t.Helper()
	before := b.glass.Dots()
	darkAfter := make([]string, len(before.Pix))
	b.watch = func(command string) {
		dark := b.glass.Brightness() == 0
		for i, v := range b.glass.Dots().Pix {
			if before.Pix[i] != 0 && (v == 0 || dark) {
				darkAfter[i] = command
			}
		}
	}
	b.must(call())
	b.watch = nil
	after := b.glass.Dots()
	for i, command := range darkAfter {
		if command != "" && after.Pix[i] != 0 {
			b.t.Fatalf("dot %d of %q went dark after %s", i, b.glass.Lines(), command)
		}
	}
}

func TestUpdatesDoNotFlicker(t *testing.T) {
	each(t, []rig{pole, escpos, cd5220, logic, s16t2, f1202, f1212}, func(t *testing.T, b *bench) {
		r := newDice(4)
		for range 60 {
			mustNotFlicker(b, r.update(b.Display))
		}
	})
	// Only a change between text and dots clears the 160S321B1.
	each(t, []rig{s160s, s160sSerial}, func(t *testing.T, b *bench) {
		for _, sign := range []string{"$", "€"} {
			b.must(b.Show("Total 1.00"+sign, "Thank you"))
			mustNotFlicker(b, func() error { return b.Show("Total 23.50"+sign, "Thank you!") })
		}
	})
}

func TestRefreshDoesNotBlankARightScreen(t *testing.T) {
	each(t, []rig{pole, escpos, cd5220, logic, s16t2, f1202, f1212, f1212USB}, func(t *testing.T, b *bench) {
		b.must(b.Show("Käse 3,20 €", "Total ж"))
		if g, ok := b.Display.(vfd.Graphic); ok {
			b.must(g.Draw(image.Rect(100, 35, 140, 60), image.White, image.Point{}))
		}
		mustNotFlicker(b, b.Refresh)
	})
	each(t, []rig{s160s}, func(t *testing.T, b *bench) {
		b.must(b.Show("Total 3.20"))
		mustNotFlicker(b, b.Refresh)
	})
}

func TestNeverWorseThanAFullRedraw(t *testing.T) {
	for _, c := range []struct {
		rig  rig
		full int
	}{{pole, 48}, {escpos, 48}, {cd5220, 48}, {logic, 44}, {s16t2, 34}, {s160sSerial, 647}, {s160s, 646}, {f1202, 21}, {f1212, 2056}, {f1212USB, 33}} {
		each(t, []rig{c.rig}, func(t *testing.T, b *bench) {
			r := newDice(5)
			b.must(b.Clear())
			for round := range rounds(150) {
				cost := b.cost(func() error {
					if g, ok := b.Display.(vfd.Graphic); ok {
						img := r.picture(g.Bounds())
						img.Pix[0] = 0xFF
						return g.Draw(g.Bounds(), img, image.Point{})
					}
					row := make([]byte, 40)
					for i := range row {
						row[i] = "  ab1"[r.IntN(5)]
					}
					return b.Show(string(row[:20]), string(row[20:]))
				})
				if cost > c.full {
					t.Fatalf("round %d cost %d, over a full redraw's %d", round, cost, c.full)
				}
			}
		})
	}
}

func TestAnUpdateIsOneWriteOnAUART(t *testing.T) {
	each(t, []rig{pole, escpos, cd5220, logic, f1212, s160sSerial}, func(t *testing.T, b *bench) {
		link := b.meter.(interface {
			Writes() [][]byte
			Forget()
		})
		r := newDice(6)
		b.must(b.Show("€"))
		for range 50 {
			link.Forget()
			if b.must(b.Show("€"+r.words(), r.words())); len(link.Writes()) > 1 {
				t.Fatalf("an update took %d writes", len(link.Writes()))
			}
		}
	})
}
