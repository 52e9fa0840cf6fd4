package tcp

import (
	"errors"
	"time"

	"github.com/vfd/vfd/transport"
)

const (
	// Output goes in batches of batchTime on the wire, each when the server has
	// no more than that left. So the wire never waits for the network.
	batchTime = 40 * time.Millisecond

	// maxUnacknowledged is the most, in time on the wire, that a break in the
	// network may pile up. It exceeds the 200 ms for which a server may put off
	// an acknowledgement.
	maxUnacknowledged = 300 * time.Millisecond
)

// Write sends all of b, and returns when no more than its last 40 ms can still
// be in the server.
//
// It fails with [transport.ErrNotFound] once the connection is lost, as it is
// when output stands still for [Options.Timeout]. The count is then an estimate.
func (c *Conn) Write(b []byte) (sent int, err error) {
	c.outputMu.Lock()
	defer c.outputMu.Unlock()
	batch := max(1, int(batchTime/c.ByteTime()))
	for err = c.state(c.closing); err == nil && sent < len(b); {
		var n int
		n, err = c.send(b[sent:min(sent+batch, len(b))])
		if sent += n; err == nil {
			err = c.sleep(c.closing, time.Until(c.wireFree)-batchTime)
		}
	}
	c.noteOutcome(err, c.undrained || sent > 0)
	return sent, c.named(err)
}

// Drain waits until all that was written can have left the server at its baud
// rate. It fails as Write does.
func (c *Conn) Drain() error {
	c.outputMu.Lock()
	defer c.outputMu.Unlock()
	err := c.sleep(c.closing, time.Until(c.wireFree))
	c.noteOutcome(err, false)
	return c.named(err)
}

// noteOutcome leaves to Close what it still has to wait for, or to report.
func (c *Conn) noteOutcome(err error, undrained bool) {
	if err != transport.ErrClosed {
		c.undrained = undrained && err == nil
		c.failed = err != nil
	}
}

func (c *Conn) send(batch []byte) (int, error) {
	deadline := time.Now().Add(c.options.Timeout)
	for time.Duration(c.unacknowledged())*c.ByteTime() > maxUnacknowledged {
		if time.Now().After(deadline) {
			c.lose(errStalled)
		}
		if err := c.sleep(c.closing, batchTime/4); err != nil {
			return 0, err
		}
	}
	// In this order, the deadline that Close sets is never overwritten unseen.
	_ = c.socket.SetWriteDeadline(deadline)
	if err := c.state(c.closing); err != nil {
		return 0, err
	}
	n, err := c.socket.Write(batch)
	c.wireFree = time.Now().Add(max(0, time.Until(c.wireFree)) + time.Duration(n)*c.ByteTime())
	switch {
	case err == nil:
		return n, nil
	case c.closing.Err() != nil:
	case errors.Is(err, transport.ErrTimeout):
		c.lose(errStalled)
	case c.sleep(c.closing, batchTime) == nil: // listen may have the server's own reason
		c.lose(lostError(err))
	}
	return n, c.state(c.closing)
}

// unacknowledged counts the bytes that the server has not confirmed. It is 0
// on a system that does not tell.
func (c *Conn) unacknowledged() (n int) {
	control(c.socket, func(fd uintptr) { n = sendQueue(fd) })
	return n
}
