package parallel_test

import (
	"fmt"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"periph.io/x/conn/v3/gpio"

	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/transport/parallel"
)

// failCalls fails count pin calls, after letting skip through.
func (r *rig) failCalls(skip, count int) {
	from := r.calls + skip
	r.before = func() error {
		if r.calls > from && r.calls <= from+count {
			return errPin
		}
		return nil
	}
}

func writeReadWrite(r *rig, bus *parallel.Bus) error {
	if err := bus.WriteCommand([]byte{0xC5}); err != nil {
		return err
	}
	if !r.noRW {
		if err := bus.ReadData(make([]byte, 1)); err != nil {
			return err
		}
	}
	return bus.WriteData([]byte{0x3A, 0xE1})
}

func TestAnyPinCallMayFail(t *testing.T) {
	forEach(t, wirings(), func(t *testing.T, whole *rig) {
		must(t, writeReadWrite(whole, whole.open()))
		for skip := range whole.calls {
			for _, count := range []int{1, 4} { // 4 also fails the way back to idle
				for _, late := range []bool{false, true} {
					r := newRig(t, whole.wiring)
					bus := r.open()
					r.failLate = late
					r.failCalls(skip, count)
					wantError(t, writeReadWrite(r, bus), errPin)
					if count == 1 && (r.writing || r.reading) {
						t.Error("a strobe is still active")
					}

					r.before = nil
					must(t, bus.WriteData([]byte{0x96}))
					next := r.strobesFor(gpio.High, 0x96)
					arrived := min(max(len(r.latches)-len(next), 0), len(whole.latches))
					r.expect(whole.latches[:arrived], next)
					if t.Failed() {
						t.Fatalf("with %d calls failing after %d, late %t", count, skip, late)
					}
				}
			}
		}
	})
}

func TestByteEndedAfterAFailureGetsItsGap(t *testing.T) {
	withRig(t, wiring{width: 8}, func(t *testing.T, r *rig) {
		bus := r.open()
		bus.SetTiming(slowModule)
		r.work = slowModule.ByteGap
		r.failCalls(1, 100) // E rises and stays
		wantError(t, bus.WriteCommand([]byte{0}), errPin, "pin E (P_E)")
		wantError(t, bus.WriteData([]byte{0xFF}), errPin)
		r.before = nil
		time.Sleep(time.Second)
		must(t, bus.WriteData([]byte{1}))
		r.expect([]latch{{gpio.Low, 0}, {gpio.High, 1}})
	})
}

func TestFailedResetDoesNotHoldTheModule(t *testing.T) {
	withRig(t, wiring{width: 8}, func(t *testing.T, r *rig) {
		pins := r.pins()
		pins.Reset = r.reset
		bus := r.openWith(pins, parallel.Options{})
		r.failCalls(1, 100)
		wantError(t, bus.Reset(), errPin, "pin Reset")
		r.before = nil
		must(t, bus.Close())
		if r.reset.level != gpio.High {
			t.Error("Reset is still low")
		}
	})
}

func inBackground(call func() error) <-chan error {
	result := make(chan error, 1)
	go func() { result <- call() }()
	return result
}

func TestCloseEndsAWriteAfterAWholeByte(t *testing.T) {
	forEach(t, wirings(), func(t *testing.T, r *rig) {
		bus := r.open()
		bus.SetTiming(transport.Timing{Pulse: time.Microsecond})
		written := inBackground(func() error { return bus.WriteData([]byte("abc")) })
		time.Sleep(1500) // into the first strobe or just past it
		must(t, bus.Close())
		r.expect(r.strobesFor(gpio.High, 'a'))
		wantError(t, <-written, transport.ErrClosed)

		r.calls = 0
		bus.SetTiming(slowModule)
		wantError(t, bus.WriteCommand(nil), transport.ErrClosed)
		wantError(t, bus.WriteNibble(3), transport.ErrClosed)
		must(t, bus.Close())
		if r.calls != 0 {
			t.Errorf("%d pin calls after Close", r.calls)
		}
	})
}

func TestCloseEndsABusyWait(t *testing.T) {
	forEachBusySignal(t, time.Hour, func(t *testing.T, r *rig, bus *parallel.Bus) {
		r.work = time.Hour
		written := inBackground(func() error { return bus.WriteData([]byte("ab")) })
		time.Sleep(time.Minute)
		began := time.Now()
		must(t, bus.Close())
		wantError(t, <-written, transport.ErrClosed)
		if took := time.Since(began); took > time.Millisecond {
			t.Errorf("Close took %v", took)
		}
		r.expect(r.strobesFor(gpio.High, 'a'))
	})
}

func TestCloseOutlastsAHungPin(t *testing.T) {
	withRig(t, wiring{width: 8}, func(t *testing.T, r *rig) {
		bus := r.open()
		hang := make(chan struct{})
		r.before = func() error { <-hang; return nil }
		written := inBackground(func() error { return bus.WriteData([]byte("ab")) })
		time.Sleep(time.Millisecond)
		wantError(t, bus.Close(), transport.ErrTimeout)
		close(hang)
		wantError(t, <-written, transport.ErrClosed)
	})
}

func TestConcurrentWritesDoNotMix(t *testing.T) {
	withRig(t, wiring{width: 4}, func(t *testing.T, r *rig) {
		bus := r.open()
		var results []<-chan error
		var want [][]latch
		for i := range 4 {
			text := fmt.Appendf(nil, "line %d", i)
			want = append(want, r.strobesFor(gpio.High, text...))
			results = append(results, inBackground(func() error { return bus.WriteData(text) }))
			synctest.Wait()
		}
		for _, result := range results {
			must(t, <-result)
		}
		got := slices.Collect(slices.Chunk(r.latches, len(want[0])))
		for i, line := range want {
			if !slices.ContainsFunc(got, func(run []latch) bool { return slices.Equal(run, line) }) {
				t.Errorf("line %d did not arrive in one piece", i)
			}
		}
	})
}

func TestFailureDistrustsEveryLevel(t *testing.T) {
	forEach(t, wirings(), func(t *testing.T, r *rig) {
		bus := r.open()
		must(t, bus.WriteData([]byte{0xFF}))
		r.failCalls(0, 1)
		wantError(t, bus.WriteData([]byte{0xFF}), errPin)
		// Whatever failed the call has upset other pins too.
		r.rs.level, r.data[0].level = gpio.Low, gpio.Low
		must(t, bus.WriteData([]byte{0xFF}))
		r.expect(r.strobesFor(gpio.High, 0xFF, 0xFF))
	})
}
