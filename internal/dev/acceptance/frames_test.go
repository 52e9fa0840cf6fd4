package acceptance

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"math/rand/v2"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

// screenMaker makes up frames, each much like the one before so that parts stay.
type screenMaker struct {
	*rand.Rand
	info  vfd.Info
	parts [3]view.Part
}

func (m *screenMaker) oneOf(choices ...string) string { return choices[m.IntN(len(choices))] }

// name needs so few glyphs that all get one. Beyond that, who does depends on the screens before.
func (m *screenMaker) name() string {
	return m.oneOf("", "Milk 1 l", "Café", "Crème", "Чай", "Harbour Ginger Lemonade 750 ml and more", "合計")
}

func (m *screenMaker) amount() string {
	return fmt.Sprintf("%s%d,%02d%s", m.oneOf("", "", "-"), m.IntN(1+m.IntN(1500)), m.IntN(100), m.oneOf(" €", " €", ""))
}

func (m *screenMaker) noise(size image.Point) *image.Gray {
	img := image.NewGray(image.Rectangle{Max: size})
	for i := range img.Pix {
		img.Pix[i] = byte(m.IntN(2) * 0xFF)
	}
	return img
}

func (m *screenMaker) part() view.Part {
	switch m.IntN(20) {
	case 0:
		return view.Center(m.name())
	case 1:
		return view.Optional(view.Text(m.name()))
	case 2:
		return view.Bar(m.Float64())
	case 3:
		return view.Beside(view.QR(m.amount()), view.Total("", m.amount()))
	case 4:
		return view.Beside(view.Picture(m.noise(image.Pt(16, 16))), view.Text(m.name()))
	case 5:
		return nil
	case 6, 7, 8:
		return view.Total("Total", m.amount())
	case 9:
		return view.Large(m.oneOf("A 107", "CLOSED", m.amount()))
	case 10:
		return view.Wrap(m.name())
	case 11:
		return view.Columns(m.part(), m.part())
	case 12:
		return view.List(m.IntN(4)-1, view.Text(m.name()), view.Line(m.name(), m.amount()), view.Rows(m.part()))
	case 13:
		return view.Invert(m.part())
	case 14:
		return view.RightToLeft(m.part())
	case 15:
		return view.First(view.Still(m.part()), view.Drift(m.part()))
	case 16:
		name := m.name()
		return view.ClockFunc(func(time.Time) string { return name })
	}
	return view.Line(m.name(), m.amount())
}

// next returns a call that replaces the screen.
func (m *screenMaker) next() func(vfd.Display) error {
	m.parts[m.IntN(len(m.parts))] = m.part()
	parts, name, amount, kind := m.parts, m.name(), m.amount(), m.IntN(8)
	at, patch := image.Pt(m.IntN(150), m.IntN(30)), m.noise(image.Pt(m.IntN(30), m.IntN(20)))
	show := func(d vfd.Display) error {
		if err := view.Show(d, parts[:]...); !errors.Is(err, view.ErrNoRoom) {
			return err
		}
		return nil
	}
	switch {
	case kind == 0:
		return func(d vfd.Display) error { return d.Show(name, amount) }
	case kind > 1:
		return show
	}
	return func(d vfd.Display) error {
		return vfd.Batch(d, func(d vfd.Display) error {
			err := errors.Join(show(d), d.PrintAt(at.X%m.info.Cols, 1, amount))
			if g, ok := d.(vfd.Graphic); ok {
				err = errors.Join(err, g.Draw(patch.Rect.Add(at), patch, image.Point{}))
			}
			return err
		})
	}
}

// film opens a display whose glass is recorded after every command.
func (r rig) film(t *testing.T, shots *[]*image.Gray) (vfd.Display, *vfdtest.Emulator) {
	t.Helper()
	var glass *vfdtest.Emulator
	reading := r.reading
	if shots != nil {
		reading.Trace = func(string) { *shots = append(*shots, glass.Dots()) }
	}
	glass = r.emulator(&reading)
	d, _, err := r.open(glass)
	if err != nil {
		t.Fatal(err)
	}
	return d, glass
}

// blanked returns a cell that is lit and alike in before and after, but not in shot.
func blanked(before, shot, after *image.Gray, block image.Point) (image.Rectangle, bool) {
	for y := 0; y+block.Y <= before.Rect.Dy(); y += block.Y {
		for x := 0; x+block.X <= before.Rect.Dx(); x += block.X {
			stays, lit, shown := true, false, false
			for row := y; row < y+block.Y; row++ {
				line := func(img *image.Gray) []byte { return img.Pix[img.PixOffset(x, row):][:block.X] }
				stays = stays && bytes.Equal(line(before), line(after))
				lit = lit || bytes.Contains(line(before), []byte{0xFF})
				shown = shown || bytes.Contains(line(shot), []byte{0xFF})
			}
			if stays && lit && !shown {
				return image.Rect(x, y, x+block.X, y+block.Y), true
			}
		}
	}
	return image.Rectangle{}, false
}

func TestAnyFramesEndAsOnAFreshDisplayAndBlankNothingThatStays(t *testing.T) {
	for _, r := range append([]rig{s160sSerial, f1212USB}, modules...) {
		t.Run(r.name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				var shots []*image.Gray
				d, glass := r.film(t, &shots)
				info := d.Info()
				cell := image.Pt(glass.Dots().Rect.Dx()/info.Cols, glass.Dots().Rect.Dy()/info.Rows)
				maker := screenMaker{Rand: rand.New(rand.NewPCG(11, 0)), info: info}
				for n := range rounds(150) {
					call, before := maker.next(), glass.Dots()
					fresh, want := r.film(t, nil)
					shots = nil
					if err := errors.Join(call(d), call(fresh)); err != nil {
						t.Fatal(err)
					}
					after := glass.Dots()
					if !bytes.Equal(after.Pix, want.Dots().Pix) || len(glass.Violations()) > 0 {
						t.Fatalf("frame %d shows %q with violations %q, and afresh %q", n, glass.Lines(), glass.Violations(), want.Lines())
					}
					for _, shot := range shots {
						if where, ok := blanked(before, shot, after, cell); ok {
							t.Fatalf("frame %d, %q, blanked %v on its way", n, glass.Lines(), where)
						}
					}
				}
			})
		})
	}
}

// wrapped hides all but the ordinary methods of a display.
func wrapped(d vfd.Display) vfd.Display {
	type missing interface{ Missing(string) []string }
	if g, ok := d.(vfd.Graphic); ok {
		return struct {
			vfd.Graphic
			missing
		}{g, d.(missing)}
	}
	return struct {
		vfd.Display
		missing
	}{d, d.(missing)}
}

func TestAWrappedDisplayEndsWithTheSameScreen(t *testing.T) {
	for _, r := range modules {
		t.Run(r.name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				d, glass := r.film(t, nil)
				plain, want := r.film(t, nil)
				maker := screenMaker{Rand: rand.New(rand.NewPCG(12, 0)), info: d.Info()}
				for n := range rounds(150) {
					call := maker.next()
					if err := errors.Join(call(wrapped(d)), call(plain)); err != nil {
						t.Fatal(err)
					}
					if !bytes.Equal(glass.Dots().Pix, want.Dots().Pix) {
						t.Fatalf("frame %d shows %q, and unwrapped %q", n, glass.Lines(), want.Lines())
					}
				}
			})
		})
	}
}
