package usbhid

import (
	"context"
	"fmt"
	"time"

	"github.com/vfd/vfd/transport"
)

// readSlice is how long a Read may take to notice Close or a new deadline.
const readSlice = 20 * time.Millisecond

// SetReadDeadline sets when Read stops waiting, also one that waits already.
// The zero time means never.
func (d *Device) SetReadDeadline(t time.Time) error {
	d.readDeadline.Store(&t)
	return d.named(context.Cause(d.closing))
}

// Read waits for a whole reply and returns its data, without length bytes or
// padding. What does not fit in p is kept for the next Read.
//
// At the deadline Read fails with [transport.ErrTimeout] and drops a reply that
// is unfinished; one that has arrived is returned even after the deadline. A
// report that breaks the framing is [ErrMalformed].
func (d *Device) Read(p []byte) (int, error) {
	select {
	case d.reading <- struct{}{}:
		defer func() { <-d.reading }()
	case <-d.closing.Done():
		return 0, d.named(transport.ErrClosed)
	}
	err := context.Cause(d.closing)
	if err == nil && len(p) > 0 && len(d.unread) == 0 {
		d.unread, err = d.readReply()
	}
	if err != nil {
		return 0, d.named(err)
	}
	n := copy(p, d.unread)
	d.unread = d.unread[n:]
	return n, nil
}

func (d *Device) readReply() (reply []byte, err error) {
	for more := true; more; {
		report, err := d.readReport()
		if err != nil && len(reply) > 0 {
			return nil, fmt.Errorf("the reply broke off after %d bytes: %w", len(reply), err)
		}
		if err != nil {
			return nil, err
		}
		if reply, more, err = unpack(reply, report); err != nil {
			return nil, err
		}
	}
	return reply, nil
}

func (d *Device) readReport() ([]byte, error) {
	for {
		if err := context.Cause(d.closing); err != nil {
			return nil, err
		}
		wait := readSlice
		if t := d.readDeadline.Load(); t != nil && !t.IsZero() {
			wait = min(wait, max(0, time.Until(*t)))
		}
		n, err := d.handle.read(d.input, wait)
		if n > 0 || err != nil {
			return d.input[:n], err
		}
		if wait == 0 {
			return nil, fmt.Errorf("%w: no report from the module; check that it is the expected model", transport.ErrTimeout)
		}
	}
}

// milliseconds rounds up, so that a short wait does not become a busy loop.
func milliseconds(d time.Duration) int { return int((d + time.Millisecond - 1) / time.Millisecond) }
