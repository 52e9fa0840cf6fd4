package live_test

import (
	"bytes"
	"context"
	"image"
	"image/color"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/samsung160s"
	"github.com/vfd/vfd/samsung16t2"
	"github.com/vfd/vfd/samsung20l2"
	"github.com/vfd/vfd/vfdtest"
)

// link is what the emulators' links have in common.
type link interface {
	Block()
	Unblock()
	FailAfter(n int)
	Cost() int
	Bytes() []byte
	Forget()
	Record(on bool)
}

// module is a real driver and its emulator.
type module struct {
	name     string
	newGlass func(*vfdtest.Options) *vfdtest.Emulator
	open     func(*vfdtest.Emulator) (vfd.Display, link, error)
}

var (
	pole = module{"samsung20l2", vfdtest.NewSamsung20L2, func(e *vfdtest.Emulator) (vfd.Display, link, error) {
		l := e.UART()
		d, err := samsung20l2.New(l, nil)
		return d, l, err
	}}
	small = module{"samsung16t2", vfdtest.NewSamsung16T2, func(e *vfdtest.Emulator) (vfd.Display, link, error) {
		l := e.Bus4()
		d, err := samsung16t2.New(l, nil)
		return d, l, err
	}}
	strip = module{"samsung160s", vfdtest.NewSamsung160S, func(e *vfdtest.Emulator) (vfd.Display, link, error) {
		l := e.Bus()
		d, err := samsung160s.New(l, nil)
		return d, l, err
	}}
	cjk = module{"futaba1202", vfdtest.NewFutaba1202, func(e *vfdtest.Emulator) (vfd.Display, link, error) {
		l := e.HID()
		d, err := futaba1202.New(l, nil)
		return d, l, err
	}}
	kiosk = module{"futaba1212", vfdtest.NewFutaba1212, func(e *vfdtest.Emulator) (vfd.Display, link, error) {
		l := e.HID()
		d, err := futaba1212.New(l, nil)
		return d, l, err
	}}
	modules = []module{pole, small, strip, cjk, kiosk}
)

// rig is a live display on an emulated module, in a synctest bubble.
type rig struct {
	*live.Display
	t      *testing.T
	module module
	glass  *vfdtest.Emulator

	mu       sync.Mutex
	current  link
	attempts []time.Time
	statuses []live.Status
	watch    func() // called after each command that the module gets
}

// inBubble runs test with a rig that it has yet to start.
func (m module) inBubble(t *testing.T, test func(*testing.T, *rig)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		r := &rig{t: t, module: m}
		r.glass = m.newGlass(&vfdtest.Options{Trace: func(string) {
			r.mu.Lock()
			watch := r.watch
			r.mu.Unlock()
			if watch != nil {
				watch()
			}
		}})
		defer func() {
			if r.Display != nil {
				r.Close()
			}
		}()
		test(t, r)
	})
}

func onEachModule(t *testing.T, test func(*testing.T, *rig)) {
	for _, m := range modules {
		t.Run(m.name, func(t *testing.T) { m.inBubble(t, test) })
	}
}

// start makes the live display. Unless opts has a callback, statuses are recorded.
func (r *rig) start(opts live.Options) {
	r.t.Helper()
	if opts.OnStatus == nil {
		opts.OnStatus = func(s live.Status) {
			r.mu.Lock()
			defer r.mu.Unlock()
			r.statuses = append(r.statuses, s)
		}
	}
	var err error
	r.Display, err = live.New(r.open, &opts)
	r.must(err)
}

func (r *rig) open() (vfd.Display, error) {
	d, l, err := r.module.open(r.glass)
	r.mu.Lock()
	defer r.mu.Unlock()
	r.current = l
	r.attempts = append(r.attempts, time.Now())
	return d, err
}

func (r *rig) link() link {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.current
}

func (r *rig) opened() []time.Time {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.attempts
}

func (r *rig) heard() []live.Status {
	synctest.Wait()
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.statuses
}

func (r *rig) onCommand(watch func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.watch = watch
}

func (r *rig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r *rig) flush() {
	r.t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	r.must(r.Flush(ctx))
}

// together makes the calls while the link hangs, so that they go out as one update.
func (r *rig) together(calls func()) {
	r.t.Helper()
	r.flush()
	r.link().Block()
	r.must(r.Refresh())
	synctest.Wait()
	calls()
	r.link().Unblock()
	r.flush()
}

// after lets time pass without a call that could prompt the display.
func (r *rig) after(d time.Duration) {
	time.Sleep(d)
	synctest.Wait()
}

// shows judges the screen alone: recovering from half a command may be a violation.
func (r *rig) shows(lines ...string) {
	r.t.Helper()
	if !r.glass.Shows(lines...) {
		r.t.Fatalf("the glass shows %q, want %q", r.glass.Lines(), lines)
	}
}

func (r *rig) glows(percent int) {
	r.t.Helper()
	if got := r.glass.Brightness(); got != percent {
		r.t.Fatalf("brightness is %d%%, want %d%%", got, percent)
	}
}

// plain opens the bare driver on a glass of its own.
func (r *rig) plain() (vfd.Display, *vfdtest.Emulator) {
	r.t.Helper()
	glass := r.module.newGlass(nil)
	d, l, err := r.module.open(glass)
	r.must(err)
	l.Record(false)
	return d, glass
}

func (r *rig) looksLike(other *vfdtest.Emulator) bool {
	return bytes.Equal(r.glass.Dots().Pix, other.Dots().Pix) && r.glass.Brightness() == other.Brightness()
}

// allLit reports whether every dot in area is lit.
func (r *rig) allLit(area image.Rectangle) bool {
	dots := r.glass.Dots()
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if dots.GrayAt(x, y).Y == 0 {
				return false
			}
		}
	}
	return true
}

var white = image.NewUniform(color.White)

// noTimer keeps refreshes out of a test.
const noTimer = -1
