package vfdtest

import (
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/vfd/vfd/transport"
)

// maxUnread is the size of a link's receive buffer. As in a real one, what
// does not fit is lost.
const maxUnread = 4096

// duplex is a link on which the module may answer.
type duplex struct {
	tap
	answers  bool
	keep     func(p []byte) // receive, bound once so that a write allocates nothing
	unread   []byte
	deadline time.Time
}

func (d *duplex) attach(e *Emulator, name string, via connector, answers bool) {
	d.tap, d.answers, d.keep = tap{e: e, name: name, via: via}, answers, d.receive
}

func (d *duplex) receive(p []byte) {
	d.unread = append(d.unread, p[:min(len(p), maxUnread-len(d.unread))]...)
	d.e.wake()
}

func (d *duplex) readable() error {
	if err := d.usable(); err != nil || d.answers {
		return err
	}
	return fmt.Errorf("no reply can come on this %s: %w", d.name, errors.ErrUnsupported)
}

// Read waits for the payload of a reply, or fails with transport.ErrTimeout at
// the deadline. If the module has no return wire it fails with
// [errors.ErrUnsupported].
func (d *duplex) Read(p []byte) (int, error) {
	d.e.mu.Lock()
	defer d.e.unlock()
	for {
		if err := d.readable(); err != nil || len(p) == 0 {
			return 0, err
		}
		if len(d.unread) > 0 {
			n := copy(p, d.unread)
			d.unread = d.unread[n:]
			return n, nil
		}
		var timeout <-chan time.Time
		if !d.deadline.IsZero() {
			left := time.Until(d.deadline)
			if left <= 0 {
				return 0, transport.ErrTimeout
			}
			timeout = time.After(left)
		}
		d.e.wait(timeout)
	}
}

// SetReadDeadline sets when Read gives up, by package time's clock and not by
// [Options.Now]. The zero time is never.
func (d *duplex) SetReadDeadline(t time.Time) error {
	d.e.mu.Lock()
	defer d.e.unlock()
	d.deadline = t
	d.e.wake()
	return d.readable()
}

// ReplyTo sends to w the module's answers to [Emulator.Write], as wire bytes,
// and to [Emulator.WriteReport], as 64-byte input reports. Errors from w are
// ignored. By default, or with nil, the answers are dropped.
func (e *Emulator) ReplyTo(w io.Writer) {
	e.locked(func() { e.replyWriter = w })
}
