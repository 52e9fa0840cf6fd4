package futaba1212_test

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

var goods = []string{
	"Smørrebrød", "Żurek 500 ml", "Piña colada", "Crêpe à l'orange", "Bananas", "Weißbier", "Çay", "Tomatoes, 1 kg",
	"Knäckebröd", "Harbour Sparkling Elderflower Cordial 750 ml", "Oat milk", "Pão de queijo",
}

func euros(cents int) string { return fmt.Sprintf("%d,%02d €", cents/100, cents%100) }

func item(name, amount, detail, total string) []view.Part {
	return []view.Part{view.Line(name, amount), view.Optional(view.Text(detail)), view.Total("Total", total)}
}

func idle() []view.Part {
	return []view.Part{view.Beside(view.Picture(noise(7, 64, 64)), view.Center("Harbour Café"), view.Center("12:34"))}
}

// scan returns a random item's screen, and adds the item to a total.
func scan(random *rand.Rand, total *int) []view.Part {
	count, price, detail := 1+random.IntN(3), 50+random.IntN(1100), ""
	if count > 1 {
		detail = fmt.Sprintf("%d × %s", count, euros(price))
	}
	*total += count * price
	return item(modeltest.Pick(random, goods...), euros(count*price), detail, euros(*total))
}

// till is a live display on a 9600-baud wire with no way back.
type till struct {
	*testing.T
	*live.Display
	glass *vfdtest.Emulator
	wire  *vfdtest.Wire
}

func openTill(t *testing.T) till {
	glass := vfdtest.NewFutaba1212(&vfdtest.Options{LiveGlyphs: true})
	wire := glass.Wire(9600)
	d, err := live.New(func() (vfd.Display, error) {
		return futaba1212.New(struct {
			io.WriteCloser
			transport.Rated
		}{wire, wire}, nil)
	}, nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { d.Close() })
	return till{t, d, glass, wire}
}

// set returns the time that a screen takes to the glass.
func (t till) set(screen []view.Part) time.Duration {
	t.Helper()
	start := time.Now()
	if err := t.Set(screen...); err != nil {
		t.Fatal(err)
	}
	if err := t.Flush(t.Context()); err != nil {
		t.Fatal(err)
	}
	return time.Since(start)
}

// asDots returns a screen as a module with no cache shows it.
func asDots(t *testing.T, screen []view.Part) *image.Gray {
	r := open(t, vfdtest.NewFutaba1212(nil), usb, &futaba1212.Options{NoCache: true})
	r.Must(view.Show(r.d, screen...))
	return r.Glass.Dots()
}

func (t till) shows(screen []view.Part) bool {
	return bytes.Equal(t.glass.Dots().Pix, asDots(t.T, screen).Pix)
}

func TestScanToGlass(t *testing.T) {
	modeltest.Run(t, "", func(t *testing.T) {
		till, random := openTill(t), rand.New(rand.NewPCG(1, 2))
		var scans, idles []time.Duration
		for sale := range 24 {
			total := 0
			for n := range 2 + random.IntN(9) {
				time.Sleep(time.Duration(900+random.IntN(3100)) * time.Millisecond)
				if took := till.set(scan(random, &total)); sale > 0 && n > 0 {
					scans = append(scans, took)
				}
			}
			time.Sleep(3 * time.Second)
			if sale%3 == 1 {
				till.set([]view.Part{view.Line("Cash", "200,00 €"), view.Total("Change", euros(20000-total))})
			} else {
				till.set([]view.Part{view.Beside(view.QR(fmt.Sprint("https://example.com/p/", total)), view.Center("Scan to pay"), view.Total("", euros(total)))})
			}
			time.Sleep(8 * time.Second)
			if took := till.set(idle()); sale > 0 {
				idles = append(idles, took)
			}
			if !till.shows(idle()) {
				t.Fatalf("after sale %d the glass reads %q", sale, till.glass.Lines())
			}
		}
		till.wire.Forget()
		time.Sleep(time.Minute)
		slices.Sort(scans)
		slices.Sort(idles)
		median, worst, back := scans[len(scans)/2], slices.Max(scans), idles[len(idles)/2]
		t.Logf("median %v, worst %v, idle screen %v (worst %v); upkeep takes %d%% of the wire", median, worst, back, slices.Max(idles), till.wire.Cost()/576)
		if median > 100*time.Millisecond || worst > 400*time.Millisecond || back > 150*time.Millisecond {
			t.Error("the limits are 100, 400 and 150 ms")
		}
		if list := till.glass.Violations(); len(list) > 0 {
			t.Error(list)
		}
	})
}

// trouble strikes a busy till at moments all through a round of its refresh.
func trouble(t *testing.T, name string, heals time.Duration, strike func(*vfdtest.Emulator)) {
	modeltest.Run(t, name, func(t *testing.T) {
		till, random := openTill(t), rand.New(rand.NewPCG(3, 4))
		till.set(idle())
		for range 12 {
			total := 0
			time.Sleep(time.Duration(random.IntN(5000)) * time.Millisecond)
			strike(till.glass)
			end := time.Now().Add(heals)
			for time.Until(end) > 2*time.Second {
				till.set(scan(random, &total))
				time.Sleep(time.Second)
			}
			screen := item("Çay", "1,00 €", "", "12,34 €")
			till.set(screen)
			time.Sleep(time.Until(end))
			if !till.shows(screen) {
				t.Fatalf("after %v the glass reads %q", heals, till.glass.Lines())
			}
			// Letters and these digits are back with it. A logo is back with the next refresh.
			screen = item("Żurek", "2,00 €", "2 × 1,00 €", "567,89 €")
			till.set(screen)
			if !till.shows(screen) {
				t.Fatalf("the next screen reads %q", till.glass.Lines())
			}
			till.set(idle())
			time.Sleep(7 * time.Second)
			if !till.shows(idle()) {
				t.Fatalf("the idle screen reads %q", till.glass.Lines())
			}
		}
	})
}

func TestATillHealsByItself(t *testing.T) {
	trouble(t, "power cut", 10*time.Second, (*vfdtest.Emulator).PowerCycle)
	for name, half := range map[string]string{
		"half a bitmap":  "1B 4A 30 00 00 30 00 08",
		"half a letter":  "1B 6A 47 31 C1 FF",
		"half a large 2": "1B 6A 47 33 32 FF",
	} {
		trouble(t, name, 30*time.Second, func(glass *vfdtest.Emulator) { _, _ = glass.Write(hex(half)) })
	}
}

func TestAWholePictureHealsUnderAMarquee(t *testing.T) {
	modeltest.Run(t, "", func(t *testing.T) {
		till, picture := openTill(t), noise(1, 256, 64)
		for _, screen := range [][]view.Part{idle(), {view.Total("", "12,34")}, item("Çay", "1,00 €", "", "12,34 €")} {
			till.set(screen)
			time.Sleep(10 * time.Second)
		}
		if err := errors.Join(till.Draw(picture.Rect, picture, origin), till.Marquee(3, strings.Repeat("Crème brûlée 4,50 € ", 3))); err != nil {
			t.Fatal(err)
		}
		time.Sleep(20 * time.Second)
		var longest time.Duration
		for n := range 40 {
			time.Sleep(time.Duration(n) * 100 * time.Millisecond)
			till.glass.PowerCycle()
			start := time.Now()
			for time.Since(start) < time.Minute && !bytes.HasPrefix(till.glass.Dots().Pix, picture.Pix[:48*256]) {
				time.Sleep(100 * time.Millisecond)
			}
			longest = max(longest, time.Since(start))
		}
		if t.Log(longest); longest > 10*time.Second {
			t.Error("that is over 10 s")
		}
	})
}
