package vfdtest

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vfd/vfd/transport"
)

// ErrInjected is the failure that a link's FailAfter method asked for.
var ErrInjected = errors.New("injected fault")

// The recording drops its older half beyond these.
const (
	maxRecordedBytes  = 4 << 20
	maxRecordedWrites = 1 << 16
)

// tap is what all fake links share: the recording and the faults.
type tap struct {
	e    *Emulator
	name string
	via  connector

	closed, blocked bool
	failing         bool
	failIn          int

	paused bool
	cost   int
	data   []byte
	writes []recorded
}

type recorded struct {
	size int
	kind TransferKind
}

// String names the link in errors.
func (t *tap) String() string { return "emulated " + t.name }

// Close ends any blocked call, and makes later ones fail with
// transport.ErrClosed. The glass stays as it is. Closing twice is harmless.
func (t *tap) Close() error {
	t.e.locked(func() {
		t.closed = true
		t.e.wake()
	})
	return nil
}

// Bytes returns all that was delivered since Forget, without any framing. Past
// 4 MiB or 65,536 writes, the older half is dropped.
func (t *tap) Bytes() []byte {
	t.e.mu.Lock()
	defer t.e.unlock()
	return slices.Clone(t.data)
}

// Writes returns what Bytes does, one slice a write.
func (t *tap) Writes() [][]byte {
	var writes [][]byte
	for _, transfer := range t.transfers() {
		writes = append(writes, transfer.Bytes)
	}
	return writes
}

func (t *tap) transfers() []Transfer {
	t.e.mu.Lock()
	defer t.e.unlock()
	var list []Transfer
	data := slices.Clone(t.data)
	for _, w := range t.writes {
		list = append(list, Transfer{Kind: w.kind, Bytes: data[:w.size:w.size]})
		data = data[w.size:]
	}
	return list
}

// Cost counts the traffic since Forget: bytes written on a UART or I²C, reports
// on USB, write strobes on a bus (two a byte when it is 4 bits wide), or calls
// on pins.
func (t *tap) Cost() int {
	t.e.mu.Lock()
	defer t.e.unlock()
	return t.cost
}

// Forget empties the recording and sets Cost to 0.
func (t *tap) Forget() {
	t.e.locked(func() { t.cost, t.data, t.writes = 0, t.data[:0], t.writes[:0] })
}

// Record switches the recording off or on again. Cost counts either way.
func (t *tap) Record(on bool) {
	t.e.locked(func() { t.paused = !on })
}

// FailAfter lets n more units through, fails the call that holds the next with
// [ErrInjected], and then works again. The unit is that of Cost, but on USB it
// is a byte of payload, and only whole reports get through. A negative n
// cancels the fault.
func (t *tap) FailAfter(n int) {
	t.e.locked(func() { t.failing, t.failIn = n >= 0, n })
}

// Block makes writes hang until Unblock, Close or [Emulator.Unplug]. They wait
// on a channel, so testing/synctest sees them as blocked.
func (t *tap) Block() {
	t.e.locked(func() { t.blocked = true })
}

// Unblock undoes Block.
func (t *tap) Unblock() {
	t.e.locked(func() {
		t.blocked = false
		t.e.wake()
	})
}

// usable says why the link cannot be used now. Like the methods below, it
// needs the emulator's lock.
func (t *tap) usable() error {
	switch {
	case t.closed:
		return transport.ErrClosed
	case t.e.model.connectors&t.via != t.via:
		return fmt.Errorf("the %s has no %s: %w", t.e.model.part, t.name, errors.ErrUnsupported)
	case t.e.unplugged:
		return fmt.Errorf("the %s is unplugged: %w", t.e.model.part, transport.ErrNotFound)
	}
	return nil
}

// ready waits out a Block.
func (t *tap) ready() error {
	for {
		if err := t.usable(); err != nil || !t.blocked {
			return err
		}
		t.e.wait(nil)
	}
}

// admit returns how many of n units get through, and why no more do.
func (t *tap) admit(n int) (int, error) {
	if err := t.ready(); err != nil {
		return 0, err
	}
	if !t.failing {
		return n, nil
	}
	if n <= t.failIn {
		t.failIn -= n
		return n, nil
	}
	t.failing = false
	return t.failIn, ErrInjected
}

func (t *tap) record(kind TransferKind, p []byte, cost int) {
	t.cost += cost
	if t.paused || len(p) == 0 {
		return
	}
	t.data = append(t.data, p...)
	t.writes = append(t.writes, recorded{len(p), kind})
	if len(t.data) <= maxRecordedBytes && len(t.writes) <= maxRecordedWrites {
		return
	}
	writes, bytes := 0, 0
	for len(t.data)-bytes > maxRecordedBytes/2 || len(t.writes)-writes > maxRecordedWrites/2 {
		bytes += t.writes[writes].size
		writes++
	}
	t.data, t.writes = slices.Delete(t.data, 0, bytes), slices.Delete(t.writes, 0, writes)
}
