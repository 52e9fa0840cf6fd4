package futaba1202_test

import (
	"errors"
	"fmt"
	"image"
	"math/rand/v2"
	"sync"
	"testing"
	"time"

	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/vfdtest"
)

const seeds, steps = 12, 60

type (
	device = futaba1202.Device
	mix    struct {
		modeltest.Twins
		t     *testing.T
		sides [2]*device
		logo  futaba1202.Picture
	}
)

func (m *mix) call(name string, call func(*device) error) {
	m.Call(name, func(i int) error { return call(m.sides[i]) })
}

func (m *mix) text() string {
	return modeltest.Pick(m.Random, "", "Total", "总计 合計 합계", `9,99 € a\b`, "a long line of text")
}

func (m *mix) write() {
	r, text := modeltest.Place(m.Random, modeltest.Pick(m.Random, 200, 512), 200), m.text()
	at, img := image.Pt(min(r.Min.X, 470), min(r.Min.Y, 48)), noise(m.Random.Uint64(), r.Dx(), r.Dy())
	style := futaba1202.TextStyle{Font: futaba1202.Font(m.Random.IntN(2))}
	switch m.Random.IntN(4) {
	case 0:
		m.call("WriteBitmap", func(d *device) error { return d.WriteBitmap(r.Min, img) })
	case 1:
		m.call("WriteText", func(d *device) error { return d.WriteText(at, text, style) })
	case 2:
		m.call("CopyPicture", func(d *device) error { return d.CopyPicture(at, m.logo) })
	default:
		m.call("ShowPicture", func(d *device) error { return d.ShowPicture(image.Pt(at.X%120, at.Y), m.logo) })
	}
}

func (m *mix) setWindow() {
	x := modeltest.Pick(m.Random, 0, 160, m.Random.IntN(512))
	m.call(fmt.Sprint("SetWindow", x), func(d *device) error { return d.SetWindow(x) })
	m.Moving[0] = image.Rectangle{}
}

func (m *mix) scroll() {
	f, text := futaba1202.Font(m.Random.IntN(2)), m.text()
	r := image.Rect(0, 0, 60, 16>>f).Add(image.Pt(m.Random.IntN(101), 8*m.Random.IntN(7)))
	if m.Random.IntN(3) == 0 {
		m.call("StopScroll", (*device).StopScroll)
		r = image.Rectangle{}
	} else {
		m.call("ScrollText", func(d *device) error { return d.ScrollText(r, text, f, futaba1202.Scroll{}) })
	}
	m.Moving[0] = r
}

func (m *mix) setting() {
	n := m.Random.IntN(101)
	switch m.Random.IntN(7) {
	case 0:
		m.call("SetBrightness", func(d *device) error { return d.SetBrightness(n) })
	case 1:
		m.call("SetBlink", func(d *device) error { return d.SetBlink(futaba1202.BlinkMode(n%3), 500*time.Millisecond) })
	case 2:
		m.call("SetPower", func(d *device) error { return d.SetPower(n%2 == 0) })
	case 3:
		m.call("SetLanguage", func(d *device) error { return d.SetLanguage(futaba1202.Language(n % 4)) })
	case 4:
		m.call("SetUserGlyphs", func(d *device) error { return d.SetUserGlyphs(n%2 == 0) })
	case 5:
		m.call("ClearMemory", (*device).ClearMemory)
		m.Moving[0] = image.Rectangle{}
	default:
		m.call("Reset", func(d *device) error { return d.Reset(m.t.Context()) })
		m.Moving[0] = image.Rectangle{}
	}
}

func (m *mix) batch() {
	lines, img := []string{m.text(), m.text(), m.text()}, noise(m.Random.Uint64(), 40, 24)
	m.call("Batch", func(d *device) error { return compose(d, img, lines...) })
	m.Moving[0] = image.Rectangle{}
}

func (m *mix) renew() {
	slices, asked := m.Random.IntN(30), modeltest.Flip(m.Random)
	m.call("Renew", func(d *device) error { return modeltest.Renewing(d, slices, asked) })
}

func TestAnyMixOfCallsAndFaults(t *testing.T) {
	for seed := range uint64(seeds) {
		modeltest.Run(t, fmt.Sprint(seed), func(t *testing.T) {
			m := &mix{t: t}
			m.Random = rand.New(rand.NewPCG(seed, 0))
			m.Settings = []string{"brightness", "power", "window", "blink", "user font", "scroll"}
			for i := range m.sides {
				now, plainSizes := time.Now, seed%4 == 0
				flash := openFlash(t, vfdtest.NewFutaba1202(&vfdtest.Options{PlainSizes: plainSizes, Now: func() time.Time { return now() }}))
				m.logo = flash.store(noise(1, 40, 16))[0]
				r := flash.display(&futaba1202.Options{PlainSizes: plainSizes})
				now = m.Now
				m.Benches[i], m.sides[i] = r.Bench, r.d
			}
			show, printAt := func() { m.Show(m.text(), "", m.text()) }, func() { m.PrintAt(m.text()) }
			for range steps {
				modeltest.Pick(m.Random, show, printAt, m.Draw, m.write, m.write, m.setWindow, m.scroll, m.setting, m.renew, m.batch)()
				m.Check()
			}
		})
	}
}

func TestTypedCallsFromManyGoroutines(t *testing.T) {
	run(t, "", func(r rig) {
		var wg sync.WaitGroup
		for _, call := range []func(i int) error{
			func(int) error { return errors.Join(r.d.Show("合計"), r.d.Refresh()) },
			func(i int) error { return errors.Join(r.d.SetWindow(40*i), r.d.SetLanguage(futaba1202.Language(i%4))) },
			func(int) error { return errors.Join(r.scroll("合計"), r.d.WriteText(origin, "合計", plain)) },
			func(int) error {
				if missing := r.d.Missing("合計"); len(missing) > 0 {
					return fmt.Errorf("%q are missing", missing)
				}
				return r.d.ShowPicture(origin, futaba1202.Picture{Width: 8, Height: 8})
			},
		} {
			wg.Go(func() {
				for i := range 10 {
					if err := call(i); err != nil {
						r.Error(err)
					}
				}
			})
		}
		wg.Wait()
		r.Must(r.d.Show("Total"))
		r.Glass.Expect(r, "Total")
	})
}
