package leftovers

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

// What package live promises with its default options.
const (
	powerCutHeals = 10 * time.Second
	noiseHeals    = 30 * time.Second
	logoHeals     = 7 * time.Second // from when it is shown again
	longestWait   = 100 * time.Millisecond
)

// till is a live display on a link that takes its time.
type till struct {
	*live.Display
	glass *vfdtest.Emulator
	port  port
}

func (r rig) newTill(t *testing.T, glass *vfdtest.Emulator, opts live.Options) till {
	return r.tillOn(t, glass, r.link.plug(glass, r.glass), opts)
}

func (r rig) tillOn(t *testing.T, glass *vfdtest.Emulator, p port, opts live.Options) till {
	d := must(live.New(func() (vfd.Display, error) { return r.drive(p, r) }, &opts))
	t.Cleanup(func() { _ = d.Close() })
	return till{d, glass, p}
}

func flush(t *testing.T, d *live.Display) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	if err := d.Flush(ctx); err != nil {
		t.Fatal(err)
	}
}

// eachDay runs a test for each module and link, with default options. A larger
// scale adds days with other readings and fonts, and the links on which a timed
// refresh has the bytes of the plain UART.
func eachDay(t *testing.T, test func(*testing.T, rig, dice)) {
	for r := range rigs {
		for day := range *scale {
			r, d := r, newDice(0)
			if day > 0 {
				r, d = r.varied(day - 1)
			}
			if day > 0 || r.link.name != tcp.name && r.link.name != oneWayUART.name {
				r.run(t, func(t *testing.T) {
					t.Log(r)
					test(t, r, d)
				})
			}
		}
	}
}

var idleScreen = view.Beside(view.Picture(logo), view.Center("Harbour Café"), view.Clock("15:04"))

func item(name string, cents int) []view.Part {
	return []view.Part{view.Line(name, "2,60 €"), view.Total("Total", fmt.Sprintf("%d,%02d €", cents/100, cents%100))}
}

var payByQR = view.First(
	view.Beside(view.QR("https://pay.example/t/81"), view.Center("Scan"), view.Total("", "12,90 €")),
	view.Rows(view.Center("Pay by card"), view.Total("Total", "12,90 €")),
)

// serveCustomers shows sales on some tills alike, with pauses for the idle screen, until the test ends.
func serveCustomers(t *testing.T, d dice, tills ...till) {
	// The odd nanosecond keeps a scan from falling on one of live's own timers.
	show := func(pause time.Duration, parts ...view.Part) bool {
		for _, till := range tills {
			if err := till.Set(parts...); err != nil && t.Context().Err() == nil {
				t.Error(err)
			}
		}
		select {
		case <-time.After(pause/2 + time.Duration(d.Int64N(int64(pause))) + 1):
			return true
		case <-t.Context().Done():
			return false
		}
	}
	for {
		total := 0
		for range d.between(1, 5) {
			total += d.between(1, 2500)
			name := modeltest.Pick(d.Rand, "Milk 1 l", "Crème", "Чай", "Harbour Ginger Lemonade 750 ml, café size")
			if !show(modeltest.Pick(d.Rand, time.Second, 3*time.Second, 9*time.Second), item(name, total)...) {
				return
			}
		}
		if !show(modeltest.Pick(d.Rand, 8*time.Second, 30*time.Second), payByQR) {
			return
		}
	}
}

// survives has two tills serve the same customers. After each mishap to one, it
// must show what the other does from a time limit on.
func (r rig) survives(t *testing.T, d dice, glass *vfdtest.Emulator, mishaps int, limit time.Duration, mishap func(victim till) string) {
	opts := live.Options{IdleAfter: 14 * time.Second, Idle: idleScreen}
	victim, twin := r.newTill(t, glass, opts), r.newTill(t, r.newGlass(), opts)
	// These two trade their brightness for a steady screen, as their pages say.
	if r.name != "samsung160s" && r.name != "cd5220" {
		if err := errors.Join(victim.SetBrightness(50), twin.SetBrightness(50)); err != nil {
			t.Fatal(err)
		}
	}
	go serveCustomers(t, newDice(d.Int()), victim, twin)
	differ := func(after time.Duration) bool {
		time.Sleep(after)
		synctest.Wait()
		if r.caches() {
			victim.awaitSilence() // an emulator reads its glass in the font that is selected
		}
		return !r.alike(victim.glass, twin.glass)
	}
	if differ(limit) {
		t.Fatal("the tills differ before any mishap")
	}
	for range mishaps {
		time.Sleep(time.Duration(d.Int64N(int64(5 * time.Second))))
		before, what, at := twin.glass.Lines(), mishap(victim), time.Now()
		// A cache that was not renewed would show only in a later screen.
		for pause := limit; time.Since(at) < limit+4*time.Second; pause = time.Second {
			differs := differ(pause)
			if differs && r.caches() && strings.Contains(strings.Join(twin.glass.Lines(), ""), "Harbour Café") {
				differs = differ(logoHeals)
			}
			if differs {
				t.Fatalf("%v after %s under %q, the glass is\n%s\nand should be\n%s", time.Since(at), what, before, describe(victim.glass), describe(twin.glass))
			}
		}
	}
}

func TestAPowerCutHeals(t *testing.T) {
	eachDay(t, func(t *testing.T, r rig, d dice) {
		if r.name == "escpos" && !r.has("glyphs=0") {
			r.survives(t, d, r.newGlass(), 1, time.Hour+powerCutHeals, cutPower) // its glyphs take that long
			return
		}
		r.survives(t, d, r.newGlass(), 6, powerCutHeals, cutPower)
	})
}

func cutPower(victim till) string {
	victim.glass.PowerCycle()
	return "a power cut"
}

// A GP1212A02A starts such a macro at each power-on, so its leftovers come back.
func TestAPowerCutHealsWithAnotherProgramsMacro(t *testing.T) {
	eachDay(t, func(t *testing.T, r rig, d dice) {
		if r.name != "futaba1212" {
			return
		}
		glass := r.newGlass()
		var body []byte
		for _, c := range slices.Concat(d.program(drawing1212, 3), d.textBox1212(), d.scroll1212(), []command{d.cmd("1B 6A 77 0A")}) {
			if !outlastsTheTimer(c) {
				body = slices.Concat(body, c.code, c.data)
			}
		}
		macro := d.cmd("1B 6A 6D 31").counted(body)
		if err := r.link.send(glass, d, macro, macro.size()); err != nil {
			t.Fatal(err)
		}
		r.survives(t, d, glass, 2, powerCutHeals, cutPower)
	})
}

// awaitSilence returns at a moment between two of the driver's commands.
func (t till) awaitSilence() {
	for sent := -1; sent != t.port.Cost(); synctest.Wait() {
		sent = t.port.Cost()
		time.Sleep(5 * time.Millisecond)
	}
}

// halfCommand returns a command, and how many of its bytes noise makes. They do
// not end before a length of two bytes: the next update's would be taken for up to
// 64 KB, which the GP1212A02A's page states.
func (r rig) halfCommand(d dice) (command, int) {
	for {
		c := modeltest.Pick(d.Rand, d.program(r.habits, 1)...)
		// Only a clear ends a CD5220's whole-row mode, and its page says that a refresh sends none.
		startsWholeRows := bytes.HasPrefix(c.code, []byte{0x1B, 0x51}) && (r.has("sharedline") || r.has("wholerows=false"))
		// Nor does a refresh take a Logic Controls display back from its printer.
		selectsPrinter := r.name == "logic" && bytes.HasPrefix(c.code, []byte{0x01}) && !r.has("sharedline")
		// Nor does it push out a GP1212A02A's glyphs, or switch its tube on.
		outlasts := r.name == "futaba1212" && outlastsTheTimer(c)
		if len(c.code) == 0 || c.size() < 2 || startsWholeRows || selectsPrinter || outlasts {
			continue
		}
		if n := d.size(c.size() - 1); c.mayStopAfter(n) && (!c.endsInLength || n >= len(c.code)) {
			return c, n
		}
	}
}

func TestNoiseHeals(t *testing.T) {
	eachDay(t, func(t *testing.T, r rig, d dice) {
		if r.link.name == usb.name {
			t.Skip("USB delivers a report whole or not at all")
		}
		r.survives(t, d, r.newGlass(), 3, noiseHeals, func(victim till) string {
			victim.awaitSilence()
			c, n := r.halfCommand(d)
			if err := r.link.send(victim.glass, d, c, n); err != nil {
				t.Fatal(err)
			}
			return fmt.Sprintf("the noise % .12X (%d bytes)", slices.Concat(c.code, c.data)[:n], n)
		})
	})
}

// stills are screens with text only, with glyphs and a large total, with a picture, and with a QR code.
var stills = [][]view.Part{
	{view.Line("Milk 1 l", "2.60"), view.Line("Total", "12.90")},
	item("Crème", 1290),
	{view.Beside(view.Picture(logo), view.Center("Café"))},
	{payByQR},
}

func TestAnUpdateHardlyWaitsForUpkeep(t *testing.T) {
	eachDay(t, func(t *testing.T, r rig, d dice) {
		// One with no timer shows what the update itself takes.
		busy, quiet := r.newTill(t, r.newGlass(), live.Options{}), r.newTill(t, r.newGlass(), live.Options{RefreshEvery: -1})
		timed := func(till till, update func(till) error) time.Duration {
			start := time.Now()
			if err := update(till); err != nil {
				t.Fatal(err)
			}
			flush(t, till.Display)
			return time.Since(start)
		}
		for _, still := range stills {
			for _, each := range []till{busy, quiet} {
				flush(t, each.Display)
				timed(each, func(till till) error { return till.Set(still...) })
			}
			for i, end := 0, time.Now().Add(6*time.Second); time.Now().Before(end); i++ {
				time.Sleep(time.Duration(d.Int64N(int64(longestWait))))
				digit := func(till till) error { return till.PrintAt(till.Info().Cols-1, 0, fmt.Sprint(i%10)) }
				if waited := timed(busy, digit) - timed(quiet, digit); waited > longestWait {
					t.Fatalf("an update of %q waited %v", busy.glass.Lines(), waited)
				}
			}
		}
	})
}

func TestAStillScreenNeverChanges(t *testing.T) {
	eachDay(t, func(t *testing.T, r rig, d dice) {
		glass := r.newGlass()
		p := r.link.plug(glass, r.glass)
		var (
			want  atomic.Pointer[sight]
			looks atomic.Int64
		)
		afterEachByte := func() {
			if s := want.Load(); s != nil && looks.Add(1) > 0 && !look(glass).equal(*s) && want.Swap(nil) != nil {
				sent := p.Bytes()
				t.Errorf("after % X the glass changed to %s", sent[max(len(sent)-16, 0):], describe(glass))
			}
		}
		(&modeltest.Bench[vfd.Display]{Link: p.Slow}).Watch(func() {
			till := r.tillOn(t, glass, p, live.Options{})
			defer till.Close()
			for _, still := range stills {
				if err := errors.Join(till.SetBrightness(modeltest.Pick(d.Rand, 100, 50)), till.Set(still...)); err != nil {
					t.Fatal(err)
				}
				flush(t, till.Display)
				looks.Store(0)
				want.Store(new(look(glass)))
				time.Sleep(6500 * time.Millisecond)
				if want.Store(nil); looks.Load() == 0 {
					t.Error("no refresh was sent")
				}
			}
		}, afterEachByte)
	})
}
