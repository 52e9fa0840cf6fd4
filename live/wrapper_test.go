package live_test

import (
	"bytes"
	"errors"
	"sync/atomic"
	"testing"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

// wrapper hides Draw, Missing and Check.
type wrapper struct {
	vfd.Display
	closes *atomic.Int32
}

func (w wrapper) Unwrap() vfd.Display { return w.Display }

func (w wrapper) Close() error {
	w.closes.Add(1)
	return w.Display.Close()
}

func (m module) wrappedTwice(closes *atomic.Int32) module {
	open := m.open
	m.open = func(e *vfdtest.Emulator) (vfd.Display, link, error) {
		d, l, err := open(e)
		return wrapper{wrapper{d, closes}, closes}, l, err
	}
	return m
}

func TestWrappersWithUnwrapChangeNoByte(t *testing.T) {
	sale := func(m module) (sent []byte) {
		m.inBubble(t, func(t *testing.T, r *rig) {
			r.start(live.Options{})
			r.after(time.Second)
			for _, total := range []string{"14.90", "15.90"} {
				r.must(r.Set(view.First(view.Text("Crème"), view.Text("Cream")), view.Total("Total", total)))
				r.after(12 * time.Second)
				r.glass.PowerCycle()
			}
			r.must(r.Close())
			sent = r.link().Bytes()
		})
		return sent
	}
	for _, m := range append(modules, slowKiosk) {
		var closes atomic.Int32
		if bare, wrapped := sale(m), sale(m.wrappedTwice(&closes)); !bytes.Equal(wrapped, bare) {
			t.Errorf("%s: %d bytes through the wrappers, and %d without", m.name, len(wrapped), len(bare))
		}
		if closes.Load() != 2 {
			t.Errorf("%s: %d of two wrappers were closed", m.name, closes.Load())
		}
	}
}

func TestAWrappedModuleIsMissedAndLentAsItWasOpened(t *testing.T) {
	kiosk.wrappedTwice(new(atomic.Int32)).inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{RefreshEvery: noTimer})
		r.must(r.Do(t.Context(), func(d vfd.Display) error {
			if _, ok := d.(wrapper); !ok {
				t.Errorf("Do got a %T", d)
			}
			return nil
		}))
		r.glass.Unplug()
		r.after(time.Second)
		if status := r.Status(); status.Online || !errors.Is(status.Err, vfd.ErrLink) {
			t.Errorf("a second after unplugging, the status is %v", status)
		}
	})
}
