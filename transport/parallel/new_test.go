package parallel_test

import (
	"fmt"
	"syscall"
	"testing"

	"periph.io/x/conn/v3/gpio"

	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/transport/parallel"
)

type alias struct{ gpio.PinIO }

func (a alias) Name() string     { return "ALIAS" }
func (a alias) Real() gpio.PinIO { return a.PinIO }

func TestBadWiringIsRefused(t *testing.T) {
	type setUp struct {
		parallel.Pins
		parallel.Options
		rig *rig
	}
	for _, c := range []struct {
		mention string
		spoil   func(*setUp)
	}{
		{"RS is missing", func(s *setUp) { s.RS = nil }},
		{"E is missing", func(s *setUp) { s.E = (*fakePin)(nil) }},
		{"RW (/WR) is missing", func(s *setUp) { s.RW, s.I80 = nil, true }},
		{"DB5 is missing", func(s *setUp) { s.Data[1] = nil }},
		{"Busy is missing", func(s *setUp) { s.Busy = (*fakePin)(nil) }},
		{"Reset is gpio.INVALID", func(s *setUp) { s.Reset = gpio.INVALID }},
		{"DB7 is gpio.INVALID", func(s *setUp) { s.Data[3] = alias{gpio.INVALID} }},
		{"P_RS is given for both RS and E", func(s *setUp) { s.E = s.RS }},
		{"P_D3 is given for both Busy and DB7", func(s *setUp) { s.Busy = alias{s.Data[3]} }},
		{"P_D0 is given for both RW and DB4", func(s *setUp) {
			s.RW, s.Data, s.Group = &fakePin{name: "P_D0"}, nil, &fakeGroup{rig: s.rig}
		}},
		{"3 data pins", func(s *setUp) { s.Data = s.Data[:3] }},
		{"0 data pins", func(s *setUp) { s.Data = nil }},
		{"both Data and Group", func(s *setUp) { s.Group = &fakeGroup{rig: s.rig} }},
		{"Group is a nil", func(s *setUp) { s.Data, s.Group = nil, (*fakeGroup)(nil) }},
		{"needs pin RW", func(s *setUp) { s.RW, s.PollBusy = nil, true }},
		{"both a Busy pin and PollBusy", func(s *setUp) { s.Busy, s.PollBusy = s.rig.busy, true }},
		{"BusyTimeout", func(s *setUp) { s.BusyTimeout = -1 }},
	} {
		t.Run(c.mention, func(t *testing.T) {
			r := newRig(t, wiring{width: 4})
			s := setUp{Pins: r.pins(), rig: r}
			c.spoil(&s)
			_, err := parallel.New(s.Pins, &s.Options)
			wantError(t, err, transport.ErrConfig, c.mention)
			if r.calls != 0 {
				t.Errorf("%d pin calls, want none", r.calls)
			}
		})
	}
}

func TestPinThatCannotBeHad(t *testing.T) {
	for errno, sentinel := range map[syscall.Errno]error{syscall.EBUSY: transport.ErrInUse, syscall.EACCES: transport.ErrPermission} {
		r := newRig(t, wiring{width: 8})
		r.before = func() error { return fmt.Errorf("bcm283x-gpio: %v", errno) }
		_, err := parallel.New(r.pins(), nil)
		wantError(t, err, sentinel, "pin E (P_E)")
	}
}

// start runs New from the rig's present state, and returns what was latched.
func (r *rig) start() []latch {
	_, err := parallel.New(r.pins(), &parallel.Options{I80: r.i80})
	must(r.t, err)
	if r.writing || r.reading || !r.e.driven || !r.rs.driven || !r.noRW && !r.rw.driven {
		r.t.Error("the bus is not held idle")
	}
	return r.latches
}

func TestNewMakesNoStrobe(t *testing.T) {
	t.Run("from floating pins", func(t *testing.T) {
		forEach(t, readableWirings(), func(t *testing.T, r *rig) {
			r.strict = true
			if got := r.start(); len(got) != 0 || r.reads != 0 {
				t.Errorf("latched %v and began %d reads", got, r.reads)
			}
		})
	})
	t.Run("after another bus", func(t *testing.T) {
		forEach(t, wirings(), func(t *testing.T, r *rig) {
			must(t, r.open().WriteData([]byte{0x41}))
			r.start()
			r.expect(r.strobesFor(gpio.High, 0x41))
		})
	})
}

func TestStrobeThatCannotBeAvoidedIsHarmless(t *testing.T) {
	// E floats high over a grounded R/W, or /WR dips as it becomes an output.
	unlucky := []wiring{{width: 8, noRW: true}, {width: 4, noRW: true}, {width: 8, i80: true}, {width: 4, i80: true}}
	forEach(t, unlucky, func(t *testing.T, r *rig) {
		r.e.dips, r.rw.dips = true, true
		r.start()
		r.expect([]latch{{gpio.Low, map[int]byte{8: 0x00, 4: 0x0F}[r.width]}})
	})
}
