// Package wire queues a driver's commands and hands them to a link in as few
// writes as the link allows.
//
// Like a bufio.Writer, a Wire keeps its first error and drops what follows, so
// encoders need no error handling: Flush reports it at the end of the call.
package wire

import (
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/vfd/vfd/transport"
)

// A link with write deadlines gets this long, plus the time that the bytes
// take at 2400 baud, the slowest that any of the modules runs.
const (
	writeGrace      = 3 * time.Second
	slowestByteTime = 5 * time.Millisecond
)

type writeDeadliner interface{ SetWriteDeadline(time.Time) error }

// Wire is the sending side of one link.
type Wire struct {
	link   io.Closer
	stream transport.Stream
	bus    transport.Bus
	packet int // payload bytes in a packet, or 0

	queue    []byte
	isData   bool // on a bus, the level of RS for queue
	err      error
	receipts []*Receipt // that the call in progress tracks
	count    uint64
	spent    int
	leftAt   time.Time // when all that was written to a bare socket will have left its wire
}

// OnStream returns a Wire that joins commands into one write, or on a packeted
// stream gives each its own.
func OnStream(s transport.Stream) *Wire {
	w := &Wire{link: s, stream: s}
	if p, ok := s.(transport.Packeted); ok {
		w.packet = max(p.PacketSize(), 0)
	}
	return w
}

// OnBus returns a Wire that sends commands with RS low and data with RS high.
func OnBus(b transport.Bus) *Wire { return &Wire{link: b, bus: b} }

// Link is the link itself, for its optional interfaces.
func (w *Wire) Link() io.Closer { return w.link }

// String names the link.
func (w *Wire) String() string {
	if s, ok := w.link.(fmt.Stringer); ok {
		return s.String()
	}
	return fmt.Sprintf("%T", w.link)
}

// Packeted reports whether packets are the link's cost, rather than bytes.
func (w *Wire) Packeted() bool { return w.packet > 0 }

// Cost is the price of one command of n bytes.
func (w *Wire) Cost(n int) int {
	if w.packet == 0 || n == 0 {
		return n
	}
	return (n-1)/w.packet + 1
}

// Command starts a new command.
func (w *Wire) Command(p ...byte) {
	if w.packet > 0 || w.isData {
		w.send()
	}
	w.isData = false
	w.count++
	w.queue = append(w.queue, p...)
}

// Count is the number of commands so far.
func (w *Wire) Count() uint64 { return w.count }

// Spent is the cost of all that was queued so far. Only differences count, as it may overflow.
func (w *Wire) Spent() int { return w.spent + w.Cost(len(w.queue)) }

// Data continues the command.
func (w *Wire) Data(p ...byte) {
	if w.bus != nil && !w.isData {
		w.send()
		w.isData = true
	}
	w.queue = append(w.queue, p...)
}

// Fill sends n copies of a byte that the module ignores between commands, to
// complete a command that was cut short.
func (w *Wire) Fill(b byte, n int) {
	for i := range n {
		if i == 0 || w.packet > 0 && i%w.packet == 0 {
			w.Command()
		}
		w.Data(b)
	}
}

// Do sends what is queued and then calls f, unless something has failed.
func (w *Wire) Do(f func() error) {
	w.send()
	if w.err == nil {
		w.err = f()
	}
}

// Drain waits until all that is queued has reached the module.
func (w *Wire) Drain() {
	w.send()
	if d, ok := w.link.(transport.Drainer); ok && w.err == nil {
		w.err = ifSupported(d.Drain())
	} else if w.err == nil && !w.leftAt.IsZero() {
		time.Sleep(time.Until(w.leftAt))
	}
}

// Deliver is Drain for the end of an update. It leaves the link alone if the
// update has nothing to send.
func (w *Wire) Deliver() {
	if len(w.queue) > 0 {
		w.Drain()
	}
}

// Pause gives the module d to carry out what is queued.
func (w *Wire) Pause(d time.Duration) {
	w.Drain()
	if w.err == nil {
		time.Sleep(d)
	}
}

// PulseReset pulses the module's reset pin, if the link has one.
func (w *Wire) PulseReset() {
	if r, ok := w.link.(transport.Resetter); ok {
		w.Do(func() error { return ifSupported(r.Reset()) })
	}
}

// Failed reports whether a transfer has failed since the last Flush.
func (w *Wire) Failed() bool { return w.err != nil }

// Flush ends a call: it sends what is queued and returns the first error.
func (w *Wire) Flush() error {
	w.send()
	err := w.err
	if err != nil {
		w.Abort()
	}
	w.receipts = w.receipts[:0]
	return err
}

// Abort ends a call as failed: it drops what is queued, and voids the receipts
// that it tracks.
func (w *Wire) Abort() {
	for _, r := range w.receipts {
		r.Void()
	}
	w.err, w.queue, w.receipts = nil, w.queue[:0], w.receipts[:0]
}

func (w *Wire) send() {
	p := w.queue
	w.spent += w.Cost(len(p))
	w.queue = w.queue[:0]
	switch {
	case len(p) == 0 || w.err != nil:
	case w.bus == nil:
		w.err = w.write(p)
	case w.isData:
		w.err = w.bus.WriteData(p)
	default:
		w.err = w.bus.WriteCommand(p)
	}
}

func (w *Wire) write(p []byte) error {
	if d, ok := w.stream.(writeDeadliner); ok {
		// Some files have no deadlines; a link that is broken fails in Write.
		_ = d.SetWriteDeadline(time.Now().Add(writeGrace + time.Duration(len(p))*slowestByteTime))
	}
	w.pace(len(p))
	n, err := w.stream.Write(p)
	if err == nil && n < len(p) {
		return io.ErrShortWrite
	}
	return err
}

func ifSupported(err error) error {
	if errors.Is(err, errors.ErrUnsupported) {
		return nil
	}
	return err
}
