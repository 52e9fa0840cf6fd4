package live_test

import (
	"context"
	"errors"
	"fmt"
	"image"
	"strings"
	"testing"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/samsung160s"
	"github.com/vfd/vfd/samsung20l2"
	"github.com/vfd/vfd/view"
)

func TestNameScrollsBesideAFixedPrice(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		r.flush()
		loop := alphabet + "    " + alphabet
		for range 2 {
			for n := range 5 + 30 {
				// An equal part does not start again, whatever the other rows do.
				r.must(r.Set(view.Line(alphabet, "5,20"), view.Total("", fmt.Sprint(n))))
				r.after(0)
				offset := max(0, n-5)
				r.glass.Expect(t, loop[offset:offset+15]+" 5,20", fmt.Sprintf("%20d", n))
				r.after(step)
			}
		}
		r.after(3 * time.Second)
		r.must(r.Set(view.Line(alphabet, "5,21")))
		r.after(0)
		r.glass.Expect(t, alphabet[7:22]+" 5,21")
		r.must(r.Close())
		r.glass.Expect(t, alphabet[:15]+" 5,21")
	})
}

func TestCycleBlinkAndClockMoveByThemselves(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		r.flush()
		r.after(time.Until(time.Now().Truncate(time.Minute).Add(time.Minute)))
		r.must(r.Set(
			view.Cycle(2*time.Second, view.Text("one"), view.Picture(white), view.Blink(view.Text("two"))),
			view.Clock("05"),
		))
		for n, want := range []string{"one", "one", "one", "one", "two", "", "two", "", "one"} {
			r.after(0)
			r.glass.Expect(t, want, fmt.Sprintf("%11.2d", n/2))
			r.after(time.Second / 2)
		}
	})
}

func TestCycleWaitsForTheEndOfLongText(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		r.flush()
		r.must(r.Set(view.Cycle(time.Second, view.Text(alphabet), view.Text("next"))))
		r.after((5 + 6) * step)
		r.shows(alphabet[6:])
		r.after(4 * step)
		r.shows("next")
		r.after(time.Second)
		r.shows(alphabet[:20])
	})
}

func TestMotionIsNotActivity(t *testing.T) {
	onEachModule(t, func(t *testing.T, r *rig) {
		r.start(live.Options{
			DimAfter: 5 * time.Second, IdleAfter: 10 * time.Second, DarkAfter: 3 * time.Minute,
			Idle: view.Clock("15:04"), RefreshEvery: noTimer,
		})
		r.must(r.Set(view.Text(alphabet+alphabet), view.Blink(view.Clock("15:04:05"))))
		if r.after(6 * time.Second); r.glass.Brightness() > 40 {
			t.Errorf("brightness is %d%%", r.glass.Brightness())
		}
		for range 2 {
			r.after(time.Minute)
			if got, want := strings.TrimSpace(strings.Join(r.glass.Lines(), "")), time.Now().Format("15:04"); got != want {
				t.Errorf("the idle screen is %q, want %q", got, want)
			}
		}
		r.after(time.Minute)
		r.glows(0)
		r.link().Forget()
		if r.after(time.Hour); r.link().Cost() != 0 {
			t.Errorf("a clock in the dark cost %d", r.link().Cost())
		}
		r.must(r.Set(view.Text("awake")))
		r.flush()
		r.shows("awake")
		r.glows(100)
	})
}

func TestCallsGoOverWhatSetPutThere(t *testing.T) {
	kiosk.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		r.flush()
		mark := image.Rect(100, 34, 110, 44)
		r.must(r.Set(view.Clock("05"), view.Text("second"), view.Text("third"), view.Text("fourth")))
		r.must(errors.Join(r.PrintAt(0, 0, "A"), r.Marquee(1, "over"), r.Draw(mark, white, image.Point{})))
		r.after(7 * time.Second)
		if lines := r.glass.Lines(); !r.allLit(mark) || strings.Join(strings.Fields(lines[0]+lines[1]+lines[3]), " ") != "A 07 over fourth" {
			t.Errorf("the glass shows %q", lines)
		}
		r.must(r.Set(view.Text("alone")))
		r.flush()
		r.glass.Expect(t, "alone")
		r.must(r.Show("", "plain"))
		r.flush()
		r.glass.Expect(t, "", "plain")
	})
}

func TestOverlayAndNoRoom(t *testing.T) {
	small.inBubble(t, func(t *testing.T, r *rig) {
		r.glass.Unplug()
		r.start(live.Options{})
		// Nothing can be said of the room before the module is seen.
		r.must(errors.Join(r.Set(view.QR("x")), view.Show(r.Display, view.Total("Total", "1,00"))))
		r.glass.Plug()
		r.flush()
		r.shows("Total       1,00")

		r.must(r.Overlay(time.Second, view.Center("Approved")))
		if err := r.Set(view.Total("Total", strings.Repeat("9", 17))); !errors.Is(err, view.ErrNoRoom) {
			t.Errorf("Set: %v", err)
		}
		r.flush()
		r.shows("    Approved")
		r.after(time.Second + 20*time.Millisecond) // a 4-bit bus regains step before an amount
		r.shows(strings.Repeat("#", 16))

		if err := r.Overlay(time.Second, view.QR("x")); !errors.Is(err, view.ErrNoRoom) {
			t.Errorf("Overlay: %v", err)
		}
		if err := r.Overlay(-1); !errors.Is(err, vfd.ErrRange) {
			t.Errorf("Overlay of negative time: %v", err)
		}
	})
}

func TestOverlayStartsItsOwnMotion(t *testing.T) {
	small.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		notice := view.Cycle(2*time.Second, view.Text("Card declined"), view.Text("Try another"))
		r.must(r.Set(notice))
		r.after(3 * time.Second)
		r.shows("Try another")
		r.must(r.Overlay(4*time.Second, notice))
		r.after(1500 * time.Millisecond)
		r.shows("Card declined")
		// Given again, as for a countdown, it goes on.
		r.must(r.Overlay(4*time.Second, notice))
		r.after(time.Second)
		r.shows("Try another")
	})
}

func TestSetupRunsAfterEachOpening(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		refusal, calls := errors.New("not yet"), 0
		r.start(live.Options{Setup: func(d vfd.Display) error {
			if calls++; calls == 1 {
				return refusal
			}
			if !r.glass.Shows() {
				t.Errorf("before Setup the glass shows %q", r.glass.Lines())
			}
			return d.(*samsung20l2.Device).SetAnnunciator(3, true)
		}})
		r.must(r.Set(view.Text("Total")))
		for range 2 {
			r.after(time.Second)
			if r.shows("Total"); !r.glass.Annunciators()[3] {
				t.Error("the annunciator is off")
			}
			r.glass.Unplug()
			r.glass.PowerCycle()
			r.after(time.Second)
			r.glass.Plug()
		}
		if first := r.heard()[0]; !errors.Is(first.Err, refusal) {
			t.Errorf("the first status is %v", first)
		}
	})
}

func TestDoLendsTheDriverBetweenUpdates(t *testing.T) {
	strip.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		r.must(r.Set(view.Line("Total", "1")))
		r.must(r.Do(t.Context(), func(d vfd.Display) error {
			r.shows("Total                    1")
			r.must(r.Set(view.Line("Total", "2")))
			r.after(time.Minute)
			r.shows("Total                    1")
			return d.(*samsung160s.Device).SetFont(samsung160s.Font11x16)
		}))
		r.flush()
		r.shows("Total        2")

		own := errors.New("the caller's own")
		if err := r.Do(t.Context(), func(vfd.Display) error { return own }); err != own {
			t.Errorf("Do: %v", err)
		}
		func() {
			defer func() { _ = recover() }()
			r.Do(t.Context(), func(vfd.Display) error { panic("in the caller's code") })
		}()
		r.must(r.Show("alive"))
		r.flush()
		r.shows("alive")

		never := func(vfd.Display) error { t.Error("f was called"); return nil }
		r.glass.Unplug()
		r.must(r.Show("away"))
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		if err := r.Do(ctx, never); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("Do while offline: %v", err)
		}
		if r.Close(); !errors.Is(r.Do(t.Context(), never), vfd.ErrClosed) || !errors.Is(r.Do(t.Context(), nil), vfd.ErrRange) {
			t.Error("Do after Close, or of nil, has the wrong error")
		}
	})
}

func TestBatchChangesALiveScreenInOneStep(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		r.must(r.Show("Brot", "1,00"))
		r.flush()
		r.must(vfd.Batch(r.Display, func(d vfd.Display) error {
			r.must(d.PrintAt(0, 0, "Wein"))
			r.flush()
			r.shows("Brot", "1,00")
			return d.PrintAt(0, 1, "9,99")
		}))
		r.flush()
		r.shows("Wein", "9,99")
	})
}

func TestIdleOptionsThatCannotWork(t *testing.T) {
	for _, opts := range []live.Options{{Idle: view.Text("x")}, {IdleAfter: 1, Idle: view.Text("x"), IdleScreen: []string{"x"}}} {
		if _, err := live.New(func() (vfd.Display, error) { return nil, nil }, &opts); !errors.Is(err, vfd.ErrRange) {
			t.Errorf("%+v: %v", opts, err)
		}
	}
}

func TestNoPartKeepsTheDisplayAwake(t *testing.T) {
	seconds := view.ClockFunc(func(now time.Time) string { return now.Format("05") })
	long := strings.Repeat("Please take your ticket. ", 20)
	for _, moving := range []view.Part{view.Wrap(long), view.List(0, view.Text(long)), view.Drift(seconds), view.Large(long)} {
		kiosk.inBubble(t, func(t *testing.T, r *rig) {
			r.start(live.Options{DimAfter: 70 * time.Second, DarkAfter: 80 * time.Second, RefreshEvery: noTimer})
			r.must(r.Set(moving))
			r.after(69 * time.Second)
			r.glows(100)
			r.after(2 * time.Second)
			r.glows(32) // its level nearest to 25
			r.after(10 * time.Second)
			r.glows(0)
			r.link().Forget()
			if r.after(time.Hour); r.link().Cost() != 0 {
				t.Errorf("motion in the dark cost %d", r.link().Cost())
			}
		})
	}
}

func TestSetReturnsWhileTheLinkHangs(t *testing.T) {
	onEachModule(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		r.together(func() {
			// The choice asks the driver what it lacks.
			r.must(r.Set(view.First(view.Text("दूध"), view.Text("Milk"))))
		})
		r.shows("Milk")
	})
}
