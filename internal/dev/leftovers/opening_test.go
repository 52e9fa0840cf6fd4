package leftovers

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

// sight is what the customer sees.
type sight struct {
	dots       *image.Gray
	brightness int
	marks      []bool
}

func look(glass *vfdtest.Emulator) sight {
	return sight{glass.Dots(), glass.Brightness(), glass.Annunciators()}
}

func (s sight) equal(to sight) bool {
	return bytes.Equal(s.dots.Pix, to.dots.Pix) && s.brightness == to.brightness && slices.Equal(s.marks, to.marks)
}

func describe(glass *vfdtest.Emulator) string {
	return fmt.Sprintf("%q at %d%%, with %v", glass.Lines(), glass.Brightness(), glass.Settings())
}

var logo = modeltest.Noise(1, 40, 32)

func showParts(d vfd.Display, parts ...view.Part) error {
	if err := view.Show(d, parts...); !errors.Is(err, view.ErrNoRoom) {
		return err
	}
	return nil
}

// screens are what a shop's program may begin with.
var screens = []func(vfd.Display) error{
	func(d vfd.Display) error { return d.Show("Total 11.10", "2345 6789,00") },
	func(d vfd.Display) error {
		return d.Show("#$@[\\]^`{|}~ ｱｲｳ", "合計 980円 é", "ﾀﾁﾂﾃﾄﾊﾏﾗﾝ")
	},
	func(d vfd.Display) error {
		return showParts(d, view.Line("Crème brûlée", "5,20 €"), view.Optional(view.Text("2 × 2,60 €")), view.Total("Total", "1234,50 €"))
	},
	func(d vfd.Display) error {
		return showParts(d, view.Line("Чай Café", "7,80 €"), view.Total("Total", "67,89 €"))
	},
	func(d vfd.Display) error {
		return showParts(d, view.Beside(view.Picture(logo), view.Center("Harbour Café")))
	},
	func(d vfd.Display) error { return d.PrintAt(2, 1, "9,99 €") },
}

// rounds is so many timed refreshes, in which a cache is filled.
func rounds(n int) func(vfd.Display) error {
	return func(d vfd.Display) (err error) {
		for range n {
			err = errors.Join(err, modeltest.Renewing(d, 1000, false))
		}
		return err
	}
}

func wait(d time.Duration) func(vfd.Display) error {
	return func(vfd.Display) error {
		time.Sleep(d)
		return nil
	}
}

// alike compares dots. But where a GP1212A02A has lost a cached digit, the ROM's
// shows until a refresh. So to the right of a logo or QR code, it need only read the same.
func (r rig) alike(a, b *vfdtest.Emulator) bool {
	if look(a).equal(look(b)) {
		return true
	}
	hasTotal := strings.HasSuffix(strings.TrimSpace(strings.Join(b.Lines()[1:], "")), "€")
	if !r.caches() || !hasTotal || a.Brightness() != b.Brightness() {
		return false
	}
	return bytes.Equal(leftDots(a), leftDots(b)) && slices.Equal(withoutSigns(a), withoutSigns(b))
}

func leftDots(glass *vfdtest.Emulator) []byte {
	left := image.NewGray(image.Rect(0, 0, 64, 64))
	draw.Draw(left, left.Rect, glass.Dots(), image.Point{}, draw.Src)
	return left.Pix
}

func (r rig) caches() bool {
	return r.name == "futaba1212" && r.link.name != usb.name && !r.has("nocache")
}

// withoutSigns is the words on the glass, but for currency signs and what a lost one shows as.
func withoutSigns(glass *vfdtest.Emulator) []string {
	return strings.Fields(strings.NewReplacer("€", "", "ﾞ", "", "ﾟ", "").Replace(strings.Join(glass.Lines(), " ")))
}

// firstScreens opens a used module and a fresh one, and says where they come to differ.
func (r rig) firstScreens(used *vfdtest.Emulator, d dice, open func(*vfdtest.Emulator) (vfd.Display, error)) error {
	fresh := r.newGlass()
	got, err := open(used)
	if err != nil {
		return err
	}
	defer got.Close()
	want := must(r.open(fresh))
	defer want.Close()

	type step struct {
		name string
		do   func(vfd.Display) error
	}
	order := d.Perm(len(screens))
	steps := []step{
		{"the first screen", screens[order[0]]}, {"a moment later", wait(370 * time.Millisecond)},
		{"the second screen", screens[order[1]]}, {"a moment later", wait(610 * time.Millisecond)}, {"a minute later", wait(time.Minute)},
	}
	if d.IntN(6) == 0 {
		steps = append(steps, step{"after three refreshes", rounds(3)}, step{"a total after those", screens[2]}, step{"another total", screens[3]})
	}
	for i, s := range steps {
		if err := errors.Join(s.do(got), s.do(want)); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
		if i == 0 {
			used.ClearViolations() // what ends half a command cannot be lawful
		}
		if !r.alike(used, fresh) || used.Settings()["cursor"] != fresh.Settings()["cursor"] {
			return fmt.Errorf("%s is\n%s\nand on a fresh module\n%s", s.name, describe(used), describe(fresh))
		}
		if fresh.Brightness() != 100 || !slices.Contains(fresh.Dots().Pix, 0xFF) {
			return fmt.Errorf("%s is dim or blank even on a fresh module", s.name)
		}
	}
	if broken := slices.Concat(used.Violations(), fresh.Violations()); len(broken) > 0 {
		return fmt.Errorf("after opening, the driver broke the protocol: %q", broken)
	}
	return nil
}

// runAnotherProgram plays commands from all of the datasheet, and returns the last of
// them. Each habit in turn comes last, so that nothing undoes it.
func (r rig) runAnotherProgram(glass *vfdtest.Emulator, d dice, turn int) string {
	var program []command
	if r.name == "futaba1202" && d.IntN(2) == 0 {
		program = d.flash1202()
	}
	if len(program) == 0 || d.IntN(4) > 0 {
		program = slices.Concat(program, d.program(r.habits, d.size(24)-1), r.habits[turn%len(r.habits)](d))
	}
	if r.has("nocache") {
		// That option forbids the glyphs that would push these out.
		program = slices.DeleteFunc(program, func(c command) bool { return bytes.Contains(slices.Concat(c.code, c.data), definesGlyph) })
	}
	killed := d.IntN(2) == 0
	var log []string
	for i, c := range program {
		n := c.size()
		if killed && i == len(program)-1 {
			if stop := d.size(n) - 1; c.mayStopAfter(stop) {
				n = stop
			}
		}
		if err := r.link.send(glass, d, c, n); err != nil {
			panic(err)
		}
		time.Sleep(c.wait + 2*time.Millisecond)
		log = append(log, fmt.Sprintf("% .12X (%d of %d bytes)", slices.Concat(c.code, c.data), n, c.size()))
	}
	if !killed && d.IntN(8) == 0 {
		glass.PowerCycle() // which starts a macro
		log = append(log, "a power cut")
	}
	// The GP1212A02A's tube may be switched again only after 10 s.
	time.Sleep(10*time.Second + time.Duration(d.IntN(2000))*time.Millisecond)
	return strings.Join(log[max(len(log)-12, 0):], "\n")
}

// seeds shares a number of them among a module's links.
func (r rig) seeds(n int) int {
	if testing.Short() {
		return 2
	}
	return n * *scale / len(r.links)
}

func TestFirstScreenAfterAnotherProgram(t *testing.T) {
	eachRig(t, func(t *testing.T, r rig) {
		for seed := range max(r.seeds(48), len(r.habits)) {
			r, d := r.varied(seed)
			glass := r.newGlass()
			log := r.runAnotherProgram(glass, d, seed)
			if err := r.firstScreens(glass, d, r.open); err != nil {
				t.Fatalf("seed %d, %v, after\n%s\n%v", seed, r, log, err)
			}
		}
	})
}

// With no opening after the other program, the same comparison must fail.
func TestLeftoversShowWithoutAnOpening(t *testing.T) {
	eachRig(t, func(t *testing.T, r rig) {
		const seeds = 6
		for seed := range seeds {
			r, d := r.varied(seed)
			glass := r.newGlass()
			display := must(r.open(glass))
			if err := display.Clear(); err != nil {
				t.Fatal(err)
			}
			r.runAnotherProgram(glass, d, seed)
			if r.firstScreens(glass, d, func(*vfdtest.Emulator) (vfd.Display, error) { return display, nil }) != nil {
				return
			}
		}
		t.Errorf("none of %d programs left anything that shows", seeds)
	})
}

// runOwnProgram draws, in any font, until it is killed after some byte. It returns that byte's number.
func (r rig) runOwnProgram(glass *vfdtest.Emulator, d dice) (killedAfter int) {
	r.font = modeltest.Pick(d.Rand, r.font, d.IntN(max(len(r.fonts), 1)))
	p := r.link.plug(glass, r.glass)
	display := must(r.drive(p, r))
	calls := append(slices.Clone(screens), rounds(2), vfd.Display.Refresh, func(display vfd.Display) error { return display.SetBrightness(d.IntN(101)) })
	for range d.IntN(5) {
		if err := modeltest.Pick(d.Rand, calls...)(display); err != nil {
			panic(err)
		}
	}
	killedAfter = d.size(2500) - 1
	// The driver gets no second call, in which it would mend what it cut short.
	p.Link.(interface{ FailAfter(int) }).FailAfter(killedAfter)
	calls[len(screens)] = func(d vfd.Display) error { return modeltest.Renewing(d, 1000, false) }
	for modeltest.Pick(d.Rand, calls...)(display) == nil {
	}
	return killedAfter
}

func TestFirstScreenAfterOurOwnProgramWasKilled(t *testing.T) {
	eachRig(t, func(t *testing.T, r rig) {
		for seed := range r.seeds(24) {
			r, d := r.varied(seed)
			glass := r.newGlass()
			n := r.runOwnProgram(glass, d)
			time.Sleep(time.Second)
			if err := r.firstScreens(glass, d, r.open); err != nil {
				t.Fatalf("seed %d, %v, killed after %d bytes: %v", seed, r, n, err)
			}
		}
	})
}
