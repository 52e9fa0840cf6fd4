package uart

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vfd/vfd/transport"
)

// Waits poll at intervals within these bounds.
const (
	minPause = time.Millisecond
	maxPause = 10 * time.Millisecond
)

// closeTimeout is the longest that Close lets output stand still.
const closeTimeout = 500 * time.Millisecond

// Port is an open serial port. Its methods are safe from any goroutine.
type Port struct {
	name    string
	options Options

	closing      context.Context          // ends as Close begins
	interrupt    *context.CancelCauseFunc // a pointer keeps Port comparable
	closeOnce    sync.Once
	readDeadline atomic.Pointer[time.Time]

	outputMu  sync.Mutex // held for a whole Write, Drain or Close
	wireFree  time.Time  // when the last byte sent will have left, at the earliest
	undrained bool       // a Write has succeeded since the last drain or discard

	lineMu sync.Mutex // held for each call on line, never across a wait
	line   line
}

var (
	_ transport.Stream  = (*Port)(nil)
	_ transport.Replier = (*Port)(nil)
	_ transport.Drainer = (*Port)(nil)
	_ transport.Rated   = (*Port)(nil)
)

// Open opens the named port, such as "/dev/ttyUSB0", "/dev/cu.usbserial-1410"
// or "COM3", and sends nothing. Windows also takes "COM3:", `\\.\COM3` and
// `\\?\COM3`. Nil options mean the defaults.
//
// A missing port, or one whose Bluetooth device is absent, is
// [transport.ErrNotFound], one that is already open [transport.ErrInUse], and a
// forbidden one [transport.ErrPermission]. Bad options, or a path that is no
// serial port, are [transport.ErrConfig].
func Open(name string, options *Options) (*Port, error) {
	if name == "" {
		return nil, fmt.Errorf("uart: %w", errNoName)
	}
	var l line
	o, err := options.resolve()
	if err == nil {
		l, err = openLine(name, o)
	}
	if err != nil {
		return nil, fmt.Errorf("uart %s: %w", name, err)
	}
	return newPort(name, o, l), nil
}

func newPort(name string, o Options, l line) *Port {
	p := &Port{name: name, options: o, line: l}
	closing, interrupt := context.WithCancelCause(context.Background())
	p.closing, p.interrupt = closing, &interrupt
	return p
}

// String names the link, as in "uart /dev/ttyUSB0".
func (p *Port) String() string { return "uart " + p.name }

// ByteTime is the time that one byte takes on the wire, with its start, parity
// and stop bits.
func (p *Port) ByteTime() time.Duration { return p.options.byteTime() }

// SetReadDeadline sets when Read stops waiting, also one that waits already.
// The zero time means never.
func (p *Port) SetReadDeadline(t time.Time) error {
	p.readDeadline.Store(&t)
	return p.named(context.Cause(p.closing))
}

// Read waits for at least one byte, or fails with [transport.ErrTimeout] at the
// deadline. Bytes that have arrived are returned even after the deadline.
func (p *Port) Read(b []byte) (int, error) {
	for pause := minPause; ; pause = min(2*pause, maxPause) {
		n, err := p.receive(b)
		if n > 0 || err != nil || len(b) == 0 {
			return n, p.named(err)
		}
		if t := p.readDeadline.Load(); t != nil && !t.IsZero() && !time.Now().Before(*t) {
			return 0, p.named(errNoReply)
		}
		sleep(p.closing, pause)
	}
}

func (p *Port) receive(b []byte) (int, error) {
	p.lineMu.Lock()
	defer p.lineMu.Unlock()
	if err := context.Cause(p.closing); err != nil || len(b) == 0 {
		return 0, err
	}
	n, err := p.line.receive(b)
	if err != nil {
		return 0, lostError(err)
	}
	return n, nil
}

// Close lets finished Writes leave the port, and releases it. If they stand
// still for half a second it drops them and reports [transport.ErrTimeout].
// A call in progress fails with [transport.ErrClosed]. Closing twice is harmless.
func (p *Port) Close() error {
	var err error
	p.closeOnce.Do(func() {
		(*p.interrupt)(transport.ErrClosed)
		p.outputMu.Lock()
		defer p.outputMu.Unlock()
		if p.undrained {
			// A port that is gone has nothing left to lose.
			_, stalled := p.transmit(context.Background(), nil, untilDrained, min(p.options.WriteTimeout, closeTimeout))
			if errors.Is(stalled, transport.ErrTimeout) {
				err = stalled
			}
		}
		p.lineMu.Lock()
		defer p.lineMu.Unlock()
		err = errors.Join(err, p.line.close())
	})
	return p.named(err)
}

func sleep(ctx context.Context, d time.Duration) {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
}

func (p *Port) named(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%v: %w", p, err)
}
