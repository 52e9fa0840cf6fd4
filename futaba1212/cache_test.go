package futaba1212_test

import (
	"bytes"
	"fmt"
	"image"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

const russian = "Итого: молоко, хлеб"

func (r rig) cost(call func() error) int {
	r.Helper()
	r.Link.Forget()
	r.Must(call())
	return r.Link.Cost()
}

func (r rig) show(screen ...view.Part) int {
	r.Helper()
	cost := r.cost(func() error { return view.Show(r.d, screen...) })
	r.ShowsDots(origin, asDots(r.T, screen))
	return cost
}

// warm fills the cache with large digits, as a till's first seconds do.
func (r rig) warm() {
	r.Helper()
	r.Must(view.Show(r.d, view.Total("", "1,00")), view.Show(r.d, item("Café", "1,00 €", "", "1,00 €")...))
	r.round(false, nil)
}

// eachReading runs a test on a UART, for each way in which RAM glyphs may behave.
func eachReading(t *testing.T, test func(*testing.T, *vfdtest.Emulator)) {
	for _, opts := range []vfdtest.Options{{}, {LiveGlyphs: true}, {RenewGlyphs: true, LiveGlyphs: true}} {
		modeltest.Run(t, fmt.Sprint("live ", opts.LiveGlyphs, " renew ", opts.RenewGlyphs), func(t *testing.T) {
			test(t, vfdtest.NewFutaba1212(&opts))
		})
	}
}

func TestWhatTheROMLacksIsSentOnce(t *testing.T) {
	on(t, "", uart, func(r rig) {
		r.Must(r.d.Show(russian), r.d.Clear())
		if cost := r.cost(func() error { return r.d.Show(russian) }); cost > 25 {
			r.Errorf("it costs %d bytes again", cost)
		}
		r.Shows(russian)
		r.Link.Forget()
		r.Must(r.d.Show(russian))
		r.Wrote()
	})
	modeltest.Run(t, "nocache", func(t *testing.T) {
		r := open(t, vfdtest.NewFutaba1212(&vfdtest.Options{NoRAMGlyphs: true, NoMemoryCopies: true}), uart, &futaba1212.Options{NoCache: true})
		r.warm()
		for range 3 {
			r.show(idle()...)
			r.show(item(russian, "2,50 €", "", "12,34 €")...)
		}
	})
}

func TestTheTimerDefinesOnlyWhatTheCacheHolds(t *testing.T) {
	for name, c := range map[string]struct {
		connect connector
		opts    futaba1212.Options
		screen  []view.Part
		want    int
	}{
		"USB":        {usb, futaba1212.Options{}, item("Café", "1,00 €", "", "1,00 €"), 0},
		"nocache":    {uart, futaba1212.Options{NoCache: true}, item("Café", "1,00 €", "", "1,00 €"), 0},
		"ASCII":      {uart, futaba1212.Options{}, []view.Part{view.Line("Tea", "1.00")}, 0},
		"é and €":    {uart, futaba1212.Options{}, []view.Part{view.Line("Café", "1,00 €")}, 2},
		"and totals": {uart, futaba1212.Options{}, item("Café", "1,00 €", "", "1,00 €"), 2 + 10 + 1},
	} {
		modeltest.Run(t, name, func(t *testing.T) {
			r := open(t, vfdtest.NewFutaba1212(nil), c.connect, &c.opts)
			definitions := func() int { return bytes.Count(r.Link.Bytes(), hex("1B 6A 47")) }
			r.Must(view.Show(r.d, c.screen...))
			r.round(false, nil)
			if c.opts.NoCache && definitions() > 0 {
				t.Errorf("the first screen and refresh define %d glyphs", definitions())
			}
			time.Sleep(time.Minute)
			r.Link.Forget()
			r.round(false, nil)
			if definitions() != c.want || bytes.Contains(r.Link.Bytes(), hex("1B 4A 42")) {
				t.Errorf("want %d definitions and no switch of the tube; got %d in % X", c.want, definitions(), r.Link.Bytes())
			}
		})
	}
}

func TestMoreCharactersThanSlots(t *testing.T) {
	letters := []rune("абвгдежзиклмнопрстуфéèñøß€×")
	eachReading(t, func(t *testing.T, glass *vfdtest.Emulator) {
		r, plain := open(t, glass, uart, nil), open(t, vfdtest.NewFutaba1212(nil), usb, nil)
		random := rand.New(rand.NewPCG(1, 1))
		for range 150 {
			var text strings.Builder
			for range 1 + random.IntN(14) {
				text.WriteRune(modeltest.Pick(random, letters...))
			}
			col, row, patch := random.IntN(30), random.IntN(4), modeltest.Place(random, 256, 20)
			call := modeltest.Pick(random,
				func(d vfd.Graphic) error { return d.Show(text.String(), "1 €") },
				func(d vfd.Graphic) error { return d.PrintAt(col, row, text.String()) },
				func(d vfd.Graphic) error { return d.PrintAt(0, row, text.String()) },
				func(d vfd.Graphic) error { return d.Draw(patch, noise(1, 20, 64), origin) })
			r.Must(call(r.d), call(plain.d))
			r.ShowsDots(origin, plain.Glass.Dots())
		}
		r.Lawful()
	})
}

func TestALargeTotalGoesAsText(t *testing.T) {
	on(t, "", uart, func(r rig) {
		r.warm()
		r.show(item("Tea", "1,00 €", "", "12,34 €")...)
		if cost := r.show(item("Tea", "1,00 €", "", "56,78 €")...); cost > 38 {
			r.Errorf("a new total costs %d bytes", cost)
		}
		r.Shows("Tea                       1,00 €", "", "", "Total 56,78 €")
		r.show(view.Total("", "12,34"))
		if cost := r.show(view.Total("", "90,78")); cost > 78 {
			r.Errorf("a doubled total costs %d bytes", cost)
		}
	})
}

func TestTheTotalChangesBeforeTheName(t *testing.T) {
	for _, warm := range []bool{false, true} {
		on(t, fmt.Sprint("warm ", warm), uart, func(r rig) {
			if warm {
				r.warm()
			}
			r.show(item("Tea", "1,00 €", "", "12,34 €")...)
			r.Must(r.d.Refresh())
			watcher := vfdtest.NewFutaba1212(nil)
			_, _ = watcher.Write(r.Link.Bytes())
			name := func(e *vfdtest.Emulator) []byte { return e.Dots().Pix[:16*256] }
			oldName := name(watcher)
			r.show(item("Müsli", "2,00 €", "", "56,78 €")...)
			for _, b := range r.Link.Bytes() {
				_, _ = watcher.Write([]byte{b})
				if !bytes.Equal(name(watcher), oldName) {
					break
				}
			}
			if lines := watcher.Lines(); !strings.HasSuffix(lines[3], "56,78 €") {
				r.Errorf("as the name starts to change, the glass reads %q", lines)
			}
		})
	}
}

func TestAChangedAmountIsWholeAfterAPowerCut(t *testing.T) {
	for name, connect := range connectors {
		for _, c := range []struct{ before, after, want string }{
			{"134,65", "149,21", "149,21"},
			{"-14,25 €", "-16,15 €", "-16,15"},
			{"1.112,34 €", "1.119,34 €", "1.119,34"},
			{"−14,25", "−16,15", "16,15"},
		} {
			on(t, name+" "+c.after, connect, func(r rig) {
				r.warm()
				r.show(item("Tea", c.before, "", c.before)...)
				r.Glass.PowerCycle()
				r.Must(view.Show(r.d, item("Café", c.after, "", c.after)...))
				lines := r.Glass.Lines()
				for _, line := range []string{lines[0], lines[3]} {
					if !strings.Contains(line, c.want) || strings.Contains(c.after, "−") && !strings.ContainsAny(line, "−-") {
						r.Errorf("the glass reads %q", lines)
					}
				}
			})
		}
	}
}

func TestACutWriteLeavesNoHalfGlyphInUse(t *testing.T) {
	screens := [][]view.Part{item("Żurek", "2,00 €", "", "56,78 €"), idle()}
	for cut := 0; cut < 900; cut += 37 {
		on(t, fmt.Sprint(cut), uart, func(r rig) {
			r.warm()
			r.Must(r.d.Refresh())
			r.Link.FailAfter(cut)
			if view.Show(r.d, screens[0]...) == nil {
				r.Fails(view.Show(r.d, screens[1]...), vfd.ErrLink)
			}
			for i := range 4 {
				r.show(screens[i%2]...)
			}
			r.Glass.ClearViolations()
		})
	}
}

func TestAPictureThatReturnsIsCopied(t *testing.T) {
	on(t, "a logo", uart, func(r rig) {
		r.show(idle()...)
		for n := range 6 {
			r.show(view.Beside(view.QR(fmt.Sprint("https://example.com/", n)), view.Center("Scan")))
			if cost := r.show(idle()...); cost > 100 {
				r.Errorf("the idle screen costs %d bytes", cost)
			}
		}
	})
	modeltest.Run(t, "but never a QR code, nor does one stay where a copy fails", func(t *testing.T) {
		r := open(t, vfdtest.NewFutaba1212(&vfdtest.Options{NoMemoryCopies: true}), uart, nil)
		for range 3 {
			r.show(view.Beside(view.QR("https://example.com/1"), view.Center("Harbour Café")))
			r.Must(view.Show(r.d, view.Beside(view.Picture(noise(7, 64, 64)), view.Center("Harbour Café"))))
			r.ShowsDots(origin, blank(64, 64))
		}
	})
}

func TestWhatTheProgramTookStaysItsOwn(t *testing.T) {
	busy := func(r rig) {
		for range 3 {
			r.show(idle()...)
			r.show(item(russian, "2,50 €", "", "12,34 €")...)
			r.round(false, nil)
		}
	}
	eachReading(t, func(t *testing.T, glass *vfdtest.Emulator) {
		r := open(t, glass, uart, nil)
		r.warm()
		busy(r)
		// These are the codes of the cache, of the sweep, and others.
		const own = "｡｢ｧｰｱﾀﾁﾏﾝ@#$%&*~"
		for i, c := range []rune(own) {
			r.Must(r.d.DefineGlyph(c, modeltest.NoiseGlyph(uint64(i), 8, 16)))
		}
		all := noise(1, 2560, 64)
		r.Must(r.d.WriteBitmap(memory, origin, all, vertical))
		busy(r)
		r.Must(r.d.Show(own))
		for i := range 16 {
			r.ShowsDots(image.Pt(8*i, 0), noise(uint64(i), 8, 16))
		}
		r.Must(r.bitmapBox(1, r.d.Bounds()).ShowMemory(image.Pt(2304, 0)))
		r.ShowsDots(origin, all.SubImage(image.Rect(2304, 0, 2560, 64)))
		r.Lawful()
	})
	for name, call := range map[string]func(rig) error{
		"katakana":    func(r rig) error { return r.d.Show("｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰ €") },
		"in its text": func(r rig) error { return r.d.WriteText(window, origin, "｡｢｣､", futaba1212.TextStyle{}) },
		"large ROM digits": func(r rig) error {
			return r.d.WriteText(window, origin, "0123456789", futaba1212.TextStyle{Font: futaba1212.Font16x32})
		},
		"a text box": func(r rig) error { return r.textBox(1, origin, 4, 1, futaba1212.Font12x24).WriteText("1234") },
		"the clock": func(r rig) error {
			return r.d.ShowClock(origin, futaba1212.ClockStyle{Font: futaba1212.Font16x32})
		},
		"a macro": func(r rig) error {
			r.Must(r.storeMacro(func(d *futaba1212.Device) error {
				r.Must(d.Show("", "", russian, "｡｢"))
				return d.WriteText(window, origin, "123", futaba1212.TextStyle{Font: futaba1212.Font16x32})
			}, false))
			return r.d.StartMacro()
		},
	} {
		on(t, name, uart, func(r rig) {
			fresh := open(r.T, vfdtest.NewFutaba1212(nil), usb, nil)
			r.warm()
			r.Must(r.d.Clear(), call(r), call(fresh))
			r.ShowsDots(origin, fresh.Glass.Dots())
		})
	}
}

func TestTheCacheStaysOutOfTheFlash(t *testing.T) {
	on(t, "StoreGlyphs", uart, func(r rig) {
		r.warm()
		r.Must(r.d.DefineGlyph('@', modeltest.NoiseGlyph(1, 6, 8)))
		r.Link.Forget()
		r.Must(r.d.StoreGlyphs(r.Context(), nil))
		r.Sent(fmt.Sprintf("1B 6A 45 32 1B 6A 47 30 40 %X 1B 6A 45 30", modeltest.NoiseBytes(1, 6)))
		r.show(item("Café", "2,00 €", "", "56,78 €")...)
	})
	on(t, "a macro", uart, func(r rig) {
		r.Must(r.storeMacro(func(d *futaba1212.Device) error {
			r.Must(view.Show(d, idle()...))
			return view.Show(d, item(russian, "2,50 €", "", "12,34 €")...)
		}, false))
		for _, command := range []string{"1B 6A 47", "1B 4A 31"} {
			if bytes.Contains(r.Link.Bytes(), hex(command)) {
				r.Errorf("the macro holds %s", command)
			}
		}
	})
}

type discard struct{}

func (discard) Write(p []byte) (int, error) { return len(p), nil }
func (discard) Close() error                { return nil }

func TestCachedUpdatesDoNotAllocate(t *testing.T) {
	d, err := futaba1212.New(discard{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	logo := noise(1, 64, 64)
	if n := testing.AllocsPerRun(50, func() {
		_ = d.Show(russian, "4,50 €")
		_ = d.Show("Crème brûlée")
		_ = d.Draw(logo.Rect, logo, origin)
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkItemScreen(b *testing.B) {
	d, err := futaba1212.New(discard{}, nil)
	if err != nil {
		b.Fatal(err)
	}
	random, total := rand.New(rand.NewPCG(1, 2)), 0
	var screens [64][]view.Part
	for i := range screens {
		screens[i] = scan(random, &total)
	}
	for i := 0; b.Loop(); i++ {
		if err := view.Show(d, screens[i%len(screens)]...); err != nil {
			b.Fatal(err)
		}
	}
}
