package view_test

import (
	"errors"
	"fmt"
	"image"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

const (
	step     = 250 * time.Millisecond
	alphabet = "abcdefghijklmnopqrstuvwxyz"
)

// running is a live display on an emulated module.
type running struct {
	*live.Display
	t     *testing.T
	glass *vfdtest.Emulator
}

func run(t *testing.T, address string, test func(*testing.T, running)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		device, glass := open(t, address)
		d, err := live.New(func() (vfd.Display, error) { return device, nil }, nil)
		must(t, err)
		defer d.Close()
		must(t, d.Flush(t.Context()))
		test(t, running{d, t, glass})
	})
}

func (r running) set(rows ...view.Part) {
	r.t.Helper()
	must(r.t, r.Set(rows...))
	r.wait(0)
}

func (r running) wait(d time.Duration) {
	time.Sleep(d)
	synctest.Wait()
}

// watch returns what the glass reads for a time, without repeats. It calls each,
// which may be nil, ten times a second.
func (r running) watch(d time.Duration, each func(n int)) (seen []string) {
	for n := range int(d / (100 * time.Millisecond)) {
		if each != nil {
			each(n)
		}
		r.wait(50 * time.Millisecond)
		seen = append(seen, reading(r.glass))
		r.wait(50 * time.Millisecond)
	}
	return slices.Compact(seen)
}

func anyHas(seen []string, text string) bool {
	return slices.ContainsFunc(seen, func(s string) bool { return strings.Contains(s, text) })
}

func TestTextScrollsOnWhileValuesChange(t *testing.T) {
	name := alphabet + " and then the end"
	for i, screen := range []func(value string) view.Part{
		func(v string) view.Part { return view.Line(name, v) },
		func(v string) view.Part { return view.Text(v + " " + name) },
		func(v string) view.Part { return view.RightToLeft(view.Line(name, v)) },
		func(v string) view.Part { return view.List(0, view.Line(name, v)) },
		func(v string) view.Part { return view.Columns(view.Line("", v), view.Text(name)) },
		func(v string) view.Part { return view.Drift(view.Invert(view.Line(name, v))) },
		func(v string) view.Part { return view.Total(name, v) },
		func(v string) view.Part { return view.Cycle(time.Second, view.Line(name, v), view.Text(v)) },
	} {
		for _, address := range []string{small, cjk} {
			run(t, address, func(t *testing.T, r running) {
				if seen := r.watch(12*time.Second, func(n int) { r.set(screen(fmt.Sprint(n * n))) }); !anyHas(seen, " end") {
					t.Errorf("%s: screen %d came only to %q", address, i, seen[len(seen)-1])
				}
			})
		}
	}
}

func TestOnlyANewTextStartsAgain(t *testing.T) {
	run(t, pole, func(t *testing.T, r running) {
		r.set(view.Text(alphabet + " 9"))
		r.wait(3*(5+28+4)*step + 7*step)
		// After several rounds, a longer number must not make it jump.
		r.set(view.Text(alphabet+" 1,000"), view.Text(alphabet+" 7"))
		r.glass.Expect(t, alphabet[2:22], alphabet[:20])
		r.set(view.Text("_"+alphabet), view.Text(alphabet+" 8"))
		r.wait(6 * step)
		r.glass.Expect(t, alphabet[:20], alphabet[1:21])
		// An equal part goes on in another row.
		r.set(view.Text("new"), view.Text("_"+alphabet))
		r.glass.Expect(t, "new", alphabet[:20])
	})
}

func TestBlinkAndCycleGoOnWhileTheirPartsChange(t *testing.T) {
	run(t, pole, func(t *testing.T, r running) {
		for n := range 60 {
			word := alphabet[n%26:][:1]
			r.set(view.Blink(view.Text(word)), view.Cycle(2*time.Second, view.Text("A"+word), view.Text("B"+word)))
			r.glass.Expect(t, []string{word, ""}[n/5%2], []string{"A", "B"}[n/20%2]+word)
			r.wait(100 * time.Millisecond)
		}
		// A new one has its own time.
		pair := func(a, b string) view.Part { return view.Cycle(2*time.Second, view.Text(a), view.Text(b)) }
		r.set(pair("one", "two"), pair("A", "B"))
		r.glass.Expect(t, "one", "B")
	})
}

func TestOnlyTheSelectedRowScrolls(t *testing.T) {
	run(t, pole, func(t *testing.T, r running) {
		rows := []view.Part{view.Text(alphabet + "1"), view.Text(alphabet + "2"), view.Text(alphabet + "3")}
		r.set(view.List(1, rows...))
		r.wait(8 * step)
		r.glass.Expect(t, " "+alphabet[:19], ">"+alphabet[3:22])
		r.set(view.List(2, rows...))
		r.glass.Expect(t, " "+alphabet[:19], ">"+alphabet[:19])
	})
}

func TestTwoLongLabelsScrollBesideTheirAmounts(t *testing.T) {
	run(t, small, func(t *testing.T, r running) {
		r.set(view.Total("Total excl. tax", "1.234,50 €"), view.Total("Total incl. tax", "1.469,06 €"))
		if seen := r.watch(5*time.Second, nil); !anyHas(seen, "excl. 1.234,50 € incl. 1.469,06 €") {
			t.Errorf("the glass read %q", seen)
		}
	})
}

func TestWrapTurnsItsPages(t *testing.T) {
	message := func(n int) view.Part {
		return view.Wrap(fmt.Sprintf("Please remove it and try another card within %d s or pay at the desk now", n))
	}
	pages := []string{"Please remove it and try another", "card within 9 s or pay at the", "desk now"}
	run(t, small, func(t *testing.T, r running) {
		if seen := r.watch(8*time.Second, func(n int) { r.set(message(n % 10)) }); !anyHas(seen, pages[2]) || seen[len(seen)-1] != pages[0] {
			t.Errorf("with a countdown the glass read %q", seen)
		}
		r.set(view.Cycle(time.Second, message(9), view.Text("next")))
		if seen := r.watch(8*time.Second, nil); !slices.Equal(seen, append(pages, "next")) {
			t.Errorf("in a Cycle the glass read %q", seen)
		}
		r.set(view.Text("next"))
		must(t, r.Overlay(3*time.Second, message(9)))
		if seen := r.watch(3100*time.Millisecond, nil); !slices.Equal(seen, append(pages, "next")) {
			t.Errorf("in an overlay the glass read %q", seen)
		}
		must(t, r.Overlay(3*time.Second, view.Text("20 longer "+alphabet)))
		if seen := r.watch(3*time.Second, nil); !anyHas(seen, "xyz") {
			t.Errorf("an overlay that scrolls read %q", seen)
		}
	})
}

func TestDriftMovesOnceAMinuteAndCutsNothing(t *testing.T) {
	for _, address := range all {
		run(t, address, func(t *testing.T, r running) {
			r.wait(time.Until(time.Now().Truncate(time.Minute).Add(time.Minute + time.Second/4)))
			r.set(view.Drift(view.Center("Harbour"), view.Blink(view.Center("Café"))))
			r.wait(time.Second / 10)
			last, places := image.Rectangle{}, map[image.Point]bool{}
			for range 12 {
				box := allInk(r.glass)
				reads(t, r.glass, "Harbour Café")
				if box == last || !last.Empty() && box.Size() != last.Size() {
					t.Fatalf("%s: the rows went from %v to %v", address, last, box)
				}
				r.wait(time.Second * 59 / 2)
				if dark := allInk(r.glass); dark.Min != box.Min {
					t.Fatalf("%s: within a minute they went from %v to %v", address, box, dark)
				}
				r.wait(time.Second * 61 / 2)
				last, places[box.Min] = box, true
			}
			if len(places) < 8 {
				t.Errorf("%s: the rows stood only at %v", address, places)
			}
		})
	}
}

func TestALogoThatFillsTheScreenDriftsToo(t *testing.T) {
	run(t, cjk, func(t *testing.T, r running) {
		r.set(view.Drift(view.Beside(view.Picture(logo()), view.Center("City Parking"), view.Center("Welcome"))))
		before := allInk(r.glass)
		r.wait(time.Minute)
		if after := allInk(r.glass); after.Min.X == before.Min.X || after.Size() != before.Size() {
			t.Errorf("the screen went from %v to %v", before, after)
		}
		if got := reading(r.glass); !strings.Contains(got, "City Parking") {
			t.Errorf("the glass reads %q", got)
		}
	})
}

func TestClockFuncIsAskedOnceASecond(t *testing.T) {
	run(t, pole, func(t *testing.T, r running) {
		var calls atomic.Int32
		end := time.Now().Add(10 * time.Second)
		r.set(view.Text(alphabet), view.ClockFunc(func(now time.Time) string {
			calls.Add(1)
			left := end.Unix() - now.Unix()
			return fmt.Sprint("noch ", left*left/left) // which panics at the end
		}))
		for _, want := range []string{"noch 5", "", "noch -5"} {
			r.wait(5 * time.Second)
			if got := strings.TrimSpace(r.glass.Lines()[1]); got != want {
				t.Errorf("the row reads %q, want %q", got, want)
			}
			if s := r.Status(); !s.Online || s.Err != nil || strings.Contains(s.String(), "divide by zero") != (want == "") {
				t.Errorf("with %q on the glass the status is %q", want, s)
			}
		}
		if calls.Load() != 16 {
			t.Errorf("%d calls in 15 s", calls.Load())
		}
	})
}

// No test can set the host's clock, so this one asks when the next layout is due.
func TestAClockLooksAtTheTimeEverySecond(t *testing.T) {
	m := frame.Motion{Now: time.Date(2030, 1, 1, 9, 0, 0, 1e8, time.Local), Step: step}
	must(t, view.Clock("15:04").(frame.Source).Lay(&frame.Frame{}, frame.Target{Grid: frame.Grid{Cols: 20, Rows: 2}}, &m))
	if wait := m.Next.Sub(m.Now); wait != 900*time.Millisecond {
		t.Errorf("the next layout is in %v", wait)
	}
}

func TestSetReportsWhatTheGlassGets(t *testing.T) {
	nested := func(depth int) view.Part {
		p := view.Text("Tea")
		for range depth {
			p = view.First(view.Text("चाय"), p, view.Text("चाय"))
		}
		return p
	}
	turns := func(count int) view.Part {
		return view.Cycle(time.Hour, slices.Repeat([]view.Part{view.Text("Tea")}, count)...)
	}
	for _, address := range []string{pole, kiosk} {
		run(t, address, func(t *testing.T, r running) {
			for _, p := range []view.Part{nested(12), nested(100), turns(1000)} {
				r.set(p, view.Total("Total", "1"))
				r.wait(time.Second)
				reads(t, r.glass, "Tea Total 1")
			}
			for size := 1000; size < 50_000 && !testing.Short(); size *= 5 {
				for _, p := range []view.Part{nested(size), turns(size)} {
					want := "Tea Total 2"
					if err := r.Set(p, view.Total("Total", "2")); errors.Is(err, view.ErrNoRoom) {
						want = "Total 2"
					}
					r.wait(time.Second)
					reads(t, r.glass, want)
				}
			}
		})
	}
}
