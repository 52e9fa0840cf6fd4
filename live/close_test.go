package live_test

import (
	"errors"
	"image"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/transport"
)

// synctest fails any of these tests that leaves a goroutine behind.

func TestCloseSendsTheLastScreen(t *testing.T) {
	onEachModule(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		r.must(errors.Join(r.Show("Thank you"), r.Close(), r.Close()))
		r.glass.Expect(t, "Thank you")
		for i, err := range []error{
			r.Show("x"), r.PrintAt(0, 0, "x"), r.Clear(), r.SetBrightness(1), r.Refresh(), r.Marquee(0, "x"),
			r.Message(time.Second), r.Draw(r.Bounds(), white, image.Point{}), r.Flush(t.Context()), r.Status().Err,
		} {
			if !errors.Is(err, vfd.ErrClosed) {
				t.Errorf("call %d after Close: %v", i, err)
			}
		}
	})
}

func TestCloseTriesAnOfflineModuleOnceMore(t *testing.T) {
	for _, back := range []bool{true, false} {
		pole.inBubble(t, func(t *testing.T, r *rig) {
			r.glass.Unplug()
			r.start(live.Options{})
			r.must(r.Show("Thank you"))
			r.after(time.Minute)
			if back {
				r.glass.Plug()
				r.must(r.Close())
				r.glass.Expect(t, "Thank you")
				return
			}
			start := time.Now()
			if err := r.Close(); !errors.Is(err, vfd.ErrLink) || !errors.Is(err, transport.ErrNotFound) || time.Since(start) > time.Second {
				t.Errorf("Close after %v: %v", time.Since(start), err)
			}
		})
	}
}

func TestCloseWithNothingToSendNeedsNoModule(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		r.glass.Unplug()
		r.start(live.Options{})
		r.after(time.Second)
		r.must(r.Close())
	})
}

func TestCloseDuringABlockedWrite(t *testing.T) {
	onEachModule(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		r.flush()
		r.link().Block()
		r.must(r.Show("stuck"))
		synctest.Wait()
		start := time.Now()
		r.must(errors.Join(r.Show("still", "stuck"), r.SetBrightness(10)))
		if r.Info(); time.Since(start) != 0 {
			t.Errorf("calls waited %v for the link", time.Since(start))
		}
		flushed := make(chan error)
		go func() { flushed <- r.Flush(t.Context()) }()
		synctest.Wait()

		if err := r.Close(); !errors.Is(err, vfd.ErrLink) || time.Since(start) > 5*time.Second {
			t.Errorf("Close after %v: %v", time.Since(start), err)
		}
		if err := <-flushed; !errors.Is(err, vfd.ErrClosed) {
			t.Errorf("a waiting Flush: %v", err)
		}
	})
}

func TestCloseDuringABlockedOpen(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		release := make(chan struct{})
		late, glass := r.plain()
		d, err := live.New(func() (vfd.Display, error) {
			<-release
			return late, nil
		}, &live.Options{CloseTimeout: time.Second})
		r.must(err)
		r.must(d.Show("too late"))
		start := time.Now()
		if err := d.Close(); !errors.Is(err, vfd.ErrLink) || time.Since(start) != time.Second {
			t.Errorf("Close after %v: %v", time.Since(start), err)
		}
		close(release)
		synctest.Wait()
		if err := late.Clear(); !errors.Is(err, vfd.ErrClosed) || !glass.Shows() {
			t.Errorf("the late display shows %q, and a call gives %v", glass.Lines(), err)
		}
	})
}

// stubborn is a display whose Close does what it is told.
type stubborn struct {
	vfd.Display
	close func() error
}

func (s stubborn) Close() error { return s.close() }

func TestCloseOfTheDriverFailsOrHangs(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		closeWith := func(close func() error) error {
			plain, _ := r.plain()
			d, err := live.New(func() (vfd.Display, error) { return stubborn{plain, close}, nil }, nil)
			r.must(err)
			r.must(d.Show("last"))
			return d.Close()
		}
		undrained := errors.New("not drained")
		if err := closeWith(func() error { return undrained }); !errors.Is(err, undrained) {
			t.Errorf("Close: %v, want the driver's error", err)
		}
		release, start := make(chan error), time.Now()
		defer close(release)
		if err := closeWith(func() error { return <-release }); !errors.Is(err, vfd.ErrLink) || time.Since(start) > 5*time.Second {
			t.Errorf("Close after %v: %v", time.Since(start), err)
		}
	})
}

func TestCloseEndsWhatIsTimed(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		r.must(errors.Join(r.Marquee(0, alphabet), r.PrintAt(0, 1, "Total")))
		r.after(3 * time.Second)
		r.must(r.Message(time.Hour, "Wait"))
		r.flush()
		r.must(r.Close())
		r.glass.Expect(t, alphabet[:20], "Total")
	})
}
