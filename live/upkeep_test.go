package live_test

import (
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/samsung20l2"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

var slowKiosk = module{"futaba1212 at 9600 baud", vfdtest.NewFutaba1212, func(e *vfdtest.Emulator) (vfd.Display, link, error) {
	l := e.Wire(9600)
	d, err := futaba1212.New(l, nil)
	return d, l, err
}}

func noise(r image.Rectangle, seed int) *image.Gray {
	img := image.NewGray(r)
	rand.NewChaCha8([32]byte{byte(seed), byte(seed >> 8)}).Read(img.Pix)
	return img
}

// every calls f in the background until the returned function is called.
func every(interval time.Duration, f func(n int)) (stop func()) {
	end := make(chan struct{})
	go func() {
		for n := 0; ; n++ {
			select {
			case <-end:
				return
			case <-time.After(interval):
				f(n)
			}
		}
	}()
	return func() { end <- struct{}{} }
}

func (r *rig) startsWith(text string) bool { return strings.HasPrefix(r.glass.Lines()[0], text) }

func TestRefreshEndsThoughItIsAskedForAgainAndAgain(t *testing.T) {
	slowKiosk.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{RefreshEvery: noTimer})
		picture := noise(image.Rect(0, 16, 256, 64), 0)
		r.must(errors.Join(r.Show("Total"), r.Draw(picture.Rect, picture, picture.Rect.Min)))
		r.flush()
		defer every(time.Second, func(int) { r.Refresh() })()
		r.after(3 * time.Second)
		r.glass.PowerCycle()
		if r.flush(); !r.startsWith("Total") {
			t.Errorf("the glass shows %q", r.glass.Lines())
		}
	})
}

func TestAnimationHoldsUpNeitherHealingNorAPrice(t *testing.T) {
	slowKiosk.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		r.must(r.Show("Total"))
		r.flush()
		area := image.Rect(0, 32, 128, 64)
		defer every(40*time.Millisecond, func(n int) { r.Draw(area, noise(area, n), area.Min) })()
		for n := range 8 {
			r.after(1700 * time.Millisecond)
			r.glass.PowerCycle()
			if r.after(10 * time.Second); !r.startsWith("Total") {
				t.Errorf("10 s after power cut %d the glass shows %q", n, r.glass.Lines()[0])
			}
			// One picture of 0.55 s is under way, and the next goes with the price.
			r.must(r.PrintAt(6, 0, fmt.Sprint(n)))
			if r.after(1300 * time.Millisecond); !r.startsWith(fmt.Sprint("Total ", n)) {
				t.Errorf("price %d has not arrived: %q", n, r.glass.Lines()[0])
			}
		}
	})
}

func TestPriceWaitsForAModuleThatIsBusyWithACancelledCall(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		err := r.Do(ctx, func(d vfd.Display) error { return d.(*samsung20l2.Device).SelfTest(ctx, nil) })
		r.must(r.Show("Total"))
		r.flush()
		if r.glass.Expect(t, "Total"); !errors.Is(err, context.DeadlineExceeded) || len(r.opened()) != 1 {
			t.Errorf("Do gave %v, and the module was opened %d times", err, len(r.opened()))
		}
	})
}

func TestClearInABatchEndsAMarquee(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		r.must(r.Marquee(0, "Old item 99,00"))
		r.must(vfd.Batch(r.Display, func(d vfd.Display) error { return errors.Join(d.Clear(), d.Show("", "Total 0,00")) }))
		r.flush()
		r.shows("", "Total 0,00")
	})
}

func TestEndlessStepHoldsTextStill(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{MarqueeStep: math.MaxInt64, RefreshEvery: noTimer})
		r.must(r.Set(view.Text(alphabet)))
		r.after(time.Hour)
		r.shows(alphabet[:20])
	})
}

// Each update here takes 100 ms or nearly, so the link is never free.
func TestStreamOfUpdatesIsNeverFarBehindAndStillHeals(t *testing.T) {
	const tick, furthest = 100 * time.Millisecond, 300 * time.Millisecond
	slowKiosk.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		r.after(time.Minute)
		// All cells of three rows change with each tick. Their letter tells which it was.
		row := func(n int) view.Part { return view.Text(strings.Repeat(alphabet[n%26:][:1], 26)) }
		for n := range 400 {
			r.must(r.Set(view.Text("Pump 3"), row(n), row(n), row(n)))
			r.after(tick)
			if n < 20 {
				continue
			}
			lastRow := r.glass.Lines()[3]
			missed := (n - strings.IndexByte(alphabet, lastRow[25])) % 26
			if behind := time.Duration(missed) * tick; behind >= furthest {
				t.Fatalf("at tick %d, an update has waited %v", n, behind)
			}
		}
		defer every(tick, func(n int) { r.Set(view.Text("Pump 3"), row(n), row(n), row(n)) })()
		for range 4 {
			r.glass.PowerCycle()
			r.after(10 * time.Second)
			if !r.startsWith("Pump 3") {
				t.Fatalf("10 s after a power cut the glass shows %q", r.glass.Lines())
			}
		}
	})
}
