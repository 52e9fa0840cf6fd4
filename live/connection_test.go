package live_test

import (
	"context"
	"errors"
	"fmt"
	"image"
	"runtime"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/transport"
)

func TestOnlyTheLastOfFiftyUpdatesShowsOnReturn(t *testing.T) {
	onEachModule(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		r.must(errors.Join(r.Show("before"), r.SetBrightness(50)))
		r.flush()
		level := r.glass.Brightness()

		r.glass.Unplug()
		r.glass.PowerCycle()
		for n := range 50 {
			r.must(r.Show(fmt.Sprint("stale ", n)))
			r.after(1007 * time.Millisecond)
		}
		r.must(r.Show("Total", "12,90"))
		r.onCommand(func() {
			if text := strings.Join(r.glass.Lines(), ""); strings.Contains(text, "stale") || strings.Contains(text, "before") {
				t.Errorf("the glass showed %q", text)
			}
		})
		r.glass.Plug()
		r.after(time.Second)
		r.shows("Total", "12,90")
		r.glows(level)

		heard := r.heard()
		first, lost, last := heard[0], heard[1], heard[len(heard)-1]
		if len(heard) > 4 || !first.Online || lost.Online || !errors.Is(lost.Err, transport.ErrNotFound) || !last.Online || last != r.Status() {
			t.Errorf("statuses: %v", heard)
		}
	})
}

func TestAStillScreenReturnsWithinASecondOfAReplug(t *testing.T) {
	for _, m := range []module{pole, cjk, kiosk} {
		m.inBubble(t, func(t *testing.T, r *rig) {
			r.start(live.Options{RefreshEvery: -1})
			r.must(r.Show("Total", "12,90"))
			r.flush()
			before := r.link().Cost()
			if r.after(time.Minute); r.link().Cost() != before {
				t.Errorf("%s: watching the link sent something", m.name)
			}
			r.glass.Unplug()
			r.glass.PowerCycle()
			r.after(300 * time.Millisecond)
			r.glass.Plug()
			r.after(time.Second)
			r.shows("Total", "12,90")
		})
	}
}

func TestStartsWithoutTheModuleAndBacksOff(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		r.glass.Unplug()
		start := time.Now()
		r.start(live.Options{})
		r.must(r.Show("Welcome"))
		r.after(time.Minute)
		if n := len(r.opened()); n < 100 || n > 130 {
			t.Errorf("%d attempts in a minute, want about two a second", n)
		}
		if at := r.opened(); at[1].Sub(at[0]) >= at[4].Sub(at[3]) {
			t.Errorf("the pauses do not grow: %v", at[:5])
		}
		if heard := r.heard(); len(heard) != 1 || heard[0].Online || !heard[0].Since.Equal(start) || !strings.HasPrefix(heard[0].String(), "offline: samsung20l2") {
			t.Errorf("statuses: %v", heard)
		}

		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		if err := r.Flush(ctx); !errors.Is(err, context.DeadlineExceeded) || !errors.Is(err, transport.ErrNotFound) {
			t.Errorf("Flush: %v, want the deadline and the cause", err)
		}
		r.glass.Plug()
		r.after(time.Second)
		r.glass.Expect(t, "Welcome")
	})
}

func TestOneFailedWriteIsNotOffline(t *testing.T) {
	onEachModule(t, func(t *testing.T, r *rig) {
		r.start(live.Options{RefreshEvery: noTimer})
		r.flush()
		for n := range 5 {
			r.link().FailAfter(n)
			line := strings.Repeat(fmt.Sprint(n), 12)
			r.must(r.Show(line, line))
			r.flush()
			r.shows(line, line)
		}
		if len(r.opened()) != 1 || len(r.heard()) != 1 {
			t.Errorf("opened %d times; statuses: %v", len(r.opened()), r.heard())
		}
	})
}

func TestFailedWriteIsRetriedWithTheNewestScreen(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		r.flush()
		r.link().Block()
		r.link().FailAfter(0)
		r.must(r.Show("stale"))
		synctest.Wait()
		r.must(r.Show("newest"))
		r.link().Unblock()
		r.flush()
		if r.shows("newest"); strings.Contains(string(r.link().Bytes()), "stale") {
			t.Errorf("sent %q", r.link().Bytes())
		}
	})
}

func TestScreenReturnsAfterAFailedChangeIsUndone(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{RefreshEvery: noTimer})
		r.must(r.Show("Total"))
		r.flush()
		r.link().Block()
		r.link().FailAfter(8)
		r.must(r.Show("Cancelled by till"))
		synctest.Wait()
		r.must(r.Show("Total"))
		r.link().Unblock()
		r.flush()
		r.shows("Total")
	})
}

func TestOpenThatReturnsNothingIsOffline(t *testing.T) {
	for _, nothing := range []vfd.Display{nil, (*live.Display)(nil)} {
		synctest.Test(t, func(t *testing.T) {
			d, err := live.New(func() (vfd.Display, error) { return nothing, nil }, nil)
			if err != nil {
				t.Fatal(err)
			}
			defer d.Close()
			if synctest.Wait(); !errors.Is(d.Status().Err, vfd.ErrLink) {
				t.Errorf("%T: status: %v", nothing, d.Status())
			}
		})
	}
}

func TestTimerHealsASilentPowerCut(t *testing.T) {
	onEachModule(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		r.must(r.Show("9,99 €"))
		r.flush()
		r.glass.PowerCycle()
		for n := range 55 { // a stream of updates must not put the timer off
			r.must(r.PrintAt(0, 1, fmt.Sprint(n)))
			r.after(100 * time.Millisecond)
		}
		r.shows("9,99 €", "54")
	})
}

func TestRefreshWithTheTimerOff(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{RefreshEvery: noTimer})
		r.must(r.Show("Total"))
		r.flush()
		r.glass.PowerCycle()
		r.after(time.Hour)
		r.shows()
		r.must(r.Refresh())
		r.flush()
		r.glass.Expect(t, "Total")
	})
}

func TestSlowCallbackHoldsNothingUp(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		release := make(chan struct{})
		heard := make(chan live.Status, 200)
		r.start(live.Options{OnStatus: func(s live.Status) {
			<-release
			heard <- s
		}})
		for n := range 40 {
			r.glass.Unplug()
			r.must(r.Show(fmt.Sprint(n)))
			r.after(time.Second)
			r.glass.Plug()
			r.after(time.Second)
			r.shows(fmt.Sprint(n))
		}
		close(release)
		synctest.Wait()
		count := len(heard)
		var last live.Status
		for range count {
			last = <-heard
		}
		if count > 20 || !last.Online {
			t.Errorf("heard %d statuses, ending in %v; want a short backlog that ends online", count, last)
		}
	})
}

func TestCallbackMayCallTheDisplay(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		started, result := make(chan struct{}), make(chan error)
		r.start(live.Options{OnStatus: func(live.Status) {
			<-started
			result <- errors.Join(r.Show("one"), r.Flush(t.Context()), r.Show("two"), r.Close())
		}})
		close(started)
		r.must(<-result)
		r.glass.Expect(t, "two")
	})
}

func TestSoak(t *testing.T) {
	for _, c := range []struct {
		module
		updates int
	}{{pole, 100_000}, {kiosk, 25_000}} {
		m, updates := c.module, c.updates
		t.Run(m.name, func(t *testing.T) {
			m.inBubble(t, func(t *testing.T, r *rig) {
				plain, want := r.plain()
				r.start(live.Options{Info: plain.Info(), DimAfter: 3 * time.Second, OnStatus: func(live.Status) {}})
				r.flush()
				maker := newCallMaker(6, plain.Info(), leftToRight)
				var sinceShow []call
				var heap uint64
				var goroutines int
				for n := range updates {
					c := maker.next()
					if c.do(r); strings.HasPrefix(c.name, "Show") {
						sinceShow = sinceShow[:0]
					}
					sinceShow = append(sinceShow, c)
					if n%100 == 0 {
						r.mishap(maker)
					}
					if n == updates/10 {
						heap, goroutines = r.footprint()
					}
				}
				heapAfter, goroutinesAfter := r.footprint()
				if heapAfter > heap+256<<10 || goroutinesAfter > goroutines {
					t.Errorf("the heap went from %d to %d bytes, goroutines from %d to %d", heap, heapAfter, goroutines, goroutinesAfter)
				}
				if len(r.opened()) < 10 {
					t.Errorf("the faults made only %d reconnections", len(r.opened()))
				}

				for _, c := range sinceShow {
					c.do(plain)
				}
				r.after(10 * time.Second) // for the timer to mend the last power cut
				r.must(errors.Join(r.SetBrightness(75), plain.SetBrightness(75)))
				if r.flush(); !r.looksLike(want) {
					t.Errorf("the glass shows %q, want %q", r.glass.Lines(), want.Lines())
				}
			})
		})
	}
}

// mishap lets time pass, perhaps with a fault or something timed.
func (r *rig) mishap(maker callMaker) {
	r.link().Record(false)
	switch maker.IntN(16) {
	case 0, 1:
		r.link().FailAfter(maker.IntN(100))
	case 2:
		r.glass.Unplug()
	case 3, 4, 5, 6:
		r.glass.Plug()
	case 7:
		r.glass.PowerCycle()
	case 8:
		r.link().Block()
		defer r.link().Unblock()
	case 9:
		r.must(r.Message(time.Second, maker.text()))
	}
	r.after(time.Duration(maker.upTo(4000)) * time.Millisecond)
}

// footprint measures the process once the display is online and at rest.
func (r *rig) footprint() (heap uint64, goroutines int) {
	r.glass.Plug()
	r.flush()
	r.glass.ClearViolations()
	r.link().Forget()
	synctest.Wait()
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc, runtime.NumGoroutine()
}

func TestMemoryIsBoundedBeforeTheModuleIsSeen(t *testing.T) {
	kiosk.inBubble(t, func(t *testing.T, r *rig) {
		r.glass.Unplug()
		r.start(live.Options{})
		heapAfter := func(calls int) uint64 {
			for n := range calls {
				at := image.Pt(n%509, n%127)
				r.must(errors.Join(r.PrintAt(n%100, n%13, fmt.Sprint(n)), r.Draw(image.Rectangle{at, at.Add(image.Pt(2, 2))}, white, image.Point{})))
			}
			r.must(r.PrintAt(0, 0, strings.Repeat("x", calls<<8)))
			runtime.GC()
			var stats runtime.MemStats
			runtime.ReadMemStats(&stats)
			return stats.HeapAlloc
		}
		if early, late := heapAfter(2000), heapAfter(20_000); late > early+256<<10 {
			t.Errorf("the heap went from %d to %d bytes", early, late)
		}
	})
}
