package parallel_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"periph.io/x/conn/v3/gpio"

	"github.com/vfd/vfd/transport/parallel"
)

var errPin = errors.New("pin call failed")

// limits are the least times of the µPD16314 and PT6314 datasheets.
type limits struct {
	cycle, write, read, idle, rsSetUp, rsHold, dataSetUp, dataHold, dataValid time.Duration
}

var (
	m68Limits = limits{500, 230, 230, 230, 20, 10, 80, 10, 160}
	i80Limits = limits{200, 30, 70, 100, 10, 10, 55, 55, 70}
)

// wiring is one way to connect a rig.
type wiring struct {
	width            int
	i80, group, noRW bool
}

func (w wiring) String() string {
	return fmt.Sprintf("width=%d,i80=%t,group=%t,noRW=%t", w.width, w.i80, w.group, w.noRW)
}

func wirings() (all []wiring) {
	for _, width := range []int{8, 4} {
		for _, group := range []bool{false, true} {
			all = append(all, wiring{width, false, group, false}, wiring{width, true, group, false}, wiring{width, false, group, true})
		}
	}
	return all
}

func readableWirings() []wiring {
	return slices.DeleteFunc(wirings(), func(w wiring) bool { return w.noRW })
}

// latch is what one write strobe carried.
type latch struct {
	rs    gpio.Level
	value byte
}

// rig is the module's side of the pins. It latches on the edges, answers
// reads, and fails the test when a time is too short or both sides drive.
type rig struct {
	wiring
	t      testing.TB
	limits limits
	strict bool // off until New returns, as the pins start out floating

	rs, e, rw, busy, reset *fakePin
	data                   []*fakePin

	latches        []latch
	latchTimes     []time.Time
	began, ended   time.Time
	writing        bool
	reading        bool
	reads          int    // read strobes
	answer         byte   // on the data pins while reading
	memory         []byte // what data reads return
	address        byte   // what status reads return, with the busy flag
	lowNibble      bool
	riseTime, work time.Duration // busy lasts from riseTime to work after a byte
	lastByte       time.Time

	calls int
	// before runs at the start of each pin call. An error fails the call,
	// which takes effect all the same if failLate is set.
	before   func() error
	failLate bool
}

// newRig returns pins that all float high, as the module's pull-ups leave them.
func newRig(t testing.TB, w wiring) *rig {
	r := &rig{wiring: w, t: t, limits: m68Limits}
	pin := func(name string) *fakePin { return &fakePin{rig: r, name: name, level: gpio.High} }
	r.rs, r.e, r.rw, r.busy, r.reset = pin("P_RS"), pin("P_E"), pin("P_RW"), pin("P_BUSY"), pin("P_RESET")
	for i := range w.width {
		r.data = append(r.data, pin(fmt.Sprint("P_D", i)))
	}
	if w.i80 {
		r.limits = i80Limits
	}
	r.rw.level = gpio.Level(!w.noRW)
	r.writing, r.reading = r.strobes()
	return r
}

func (r *rig) pins() parallel.Pins {
	p := parallel.Pins{RS: r.rs, E: r.e}
	if !r.noRW {
		p.RW = r.rw
	}
	if r.group {
		p.Group = &fakeGroup{rig: r}
		return p
	}
	for _, d := range r.data {
		p.Data = append(p.Data, d)
	}
	return p
}

func (r *rig) open() *parallel.Bus { return r.openWith(r.pins(), parallel.Options{}) }

func (r *rig) openWith(pins parallel.Pins, options parallel.Options) *parallel.Bus {
	r.t.Helper()
	options.I80 = r.i80
	bus, err := parallel.New(pins, &options)
	must(r.t, err)
	r.strict, r.lowNibble, r.lastByte = true, false, time.Time{}
	r.latches, r.latchTimes, r.calls, r.reads = nil, nil, 0, 0
	return bus
}

func (r *rig) call(effect func()) error {
	r.calls++
	var err error
	if r.before != nil {
		err = r.before()
	}
	if err == nil || r.failLate {
		effect()
	}
	return err
}

func (r *rig) strobes() (writing, reading bool) {
	if r.i80 {
		return r.rw.level == gpio.Low, r.e.level == gpio.Low
	}
	return bool(r.e.level && !r.rw.level), bool(r.e.level && r.rw.level)
}

func (r *rig) check(ok bool, format string, args ...any) {
	if r.strict && !ok {
		r.t.Errorf(format, args...)
	}
}

func (r *rig) atLeast(what string, from time.Time, least time.Duration) {
	passed := time.Since(from)
	r.check(passed >= least, "%s is %v, want at least %v", what, passed, least)
}

func (r *rig) isBusy() bool {
	passed := time.Since(r.lastByte)
	return passed >= r.riseTime && passed < r.work
}

// moved runs when p has changed its level or direction.
func (r *rig) moved(p *fakePin) {
	p.moved = time.Now()
	switch {
	case p == r.reset:
	case p == r.e, p == r.rw && r.i80:
		r.strobeMoved()
	case p == r.rs, p == r.rw:
		r.check(!r.writing && !r.reading, "%s moved during a strobe", p.name)
		r.atLeast("hold of "+p.name, r.ended, r.limits.rsHold)
	default:
		r.check(!r.writing, "%s moved during a write", p.name)
		r.atLeast("hold of "+p.name, r.ended, r.limits.dataHold)
	}
	if r.reading || !r.i80 && r.rw.level == gpio.High {
		for _, d := range r.data {
			r.check(!d.driven, "the host drives %s against the module", d.name)
		}
	}
}

func (r *rig) strobeMoved() {
	writing, reading := r.strobes()
	r.check(!writing || !reading, "both strobes are active")
	if writing || reading {
		r.atLeast("cycle", r.began, r.limits.cycle)
		r.atLeast("idle time", r.ended, r.limits.idle)
		r.atLeast("RS set-up", r.rs.moved, r.limits.rsSetUp)
		if !r.i80 {
			r.atLeast("R/W set-up", r.rw.moved, r.limits.rsSetUp)
		}
		if writing || r.rs.level == gpio.High {
			r.atLeast("time for the last byte", r.lastByte, r.work)
		}
		r.began = time.Now()
	}
	switch {
	case reading:
		r.beginRead()
	case r.writing && !writing:
		r.endWrite()
	case r.reading:
		r.atLeast("read pulse", r.began, r.limits.read)
		r.endStrobe(r.rs.level == gpio.High)
	}
	r.writing, r.reading = writing, reading
}

func (r *rig) beginRead() {
	r.reads++
	r.answer = r.address
	if r.rs.level == gpio.High && len(r.memory) > 0 {
		r.answer = r.memory[0]
		if r.width == 8 || r.lowNibble {
			r.memory = r.memory[1:]
		}
	} else if r.isBusy() {
		r.answer |= 0x80
	}
	if r.width == 4 && !r.lowNibble {
		r.answer >>= 4
	}
}

func (r *rig) endWrite() {
	r.atLeast("write pulse", r.began, r.limits.write)
	l := latch{rs: r.rs.level}
	for i, d := range r.data {
		r.check(d.driven, "%s floats in a write", d.name)
		r.atLeast("set-up of "+d.name, d.moved, r.limits.dataSetUp)
		if d.level {
			l.value |= 1 << i
		}
	}
	r.latches, r.latchTimes = append(r.latches, l), append(r.latchTimes, time.Now())
	r.endStrobe(true)
}

func (r *rig) endStrobe(makesBusy bool) {
	r.ended = time.Now()
	r.lowNibble = r.width == 4 && !r.lowNibble
	if makesBusy && !r.lowNibble {
		r.lastByte = r.ended
	}
}

func (r *rig) sample(p *fakePin) gpio.Level {
	if p == r.busy {
		return gpio.Level(r.isBusy())
	}
	r.check(r.reading, "%s is read outside a strobe", p.name)
	r.atLeast("time for read data", r.began, r.limits.dataValid)
	return r.answer>>slices.Index(r.data, p)&1 == 1
}

// strobesFor is what the module should latch for p.
func (r *rig) strobesFor(rs gpio.Level, p ...byte) (want []latch) {
	for _, b := range p {
		if r.width == 4 {
			want = append(want, latch{rs, b >> 4}, latch{rs, b & 0x0F})
		} else {
			want = append(want, latch{rs, b})
		}
	}
	return want
}

func (r *rig) expect(want ...[]latch) {
	r.t.Helper()
	if all := slices.Concat(want...); !slices.Equal(r.latches, all) {
		r.t.Errorf("latched %v, want %v", r.latches, all)
	}
	if r.writing || r.reading {
		r.t.Error("a strobe is still active")
	}
}
