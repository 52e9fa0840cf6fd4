package tcp

import (
	"context"
	"time"
)

// maxUnread bounds the input that nobody reads. The oldest goes first.
const maxUnread = 4096

// listen reads all the time, since only a read sees a hang-up: the first write
// after one succeeds, and its bytes vanish.
func (c *Conn) listen() {
	var greeting greeting
	buffer := make([]byte, 512)
	for {
		n, err := c.socket.Read(buffer)
		greeting.add(buffer[:n])
		if greeting.isTelnet() {
			c.lose(refusal{errTelnet})
			return
		}
		c.changeInput(func() {
			c.unread = append(c.unread, buffer[:n]...)
			c.unread = c.unread[max(0, len(c.unread)-maxUnread):]
		})
		if err != nil {
			c.lose(greeting.explain(err))
			return
		}
	}
}

func (c *Conn) changeInput(change func()) {
	c.inputMu.Lock()
	defer c.inputMu.Unlock()
	change()
	close(c.inputChanged)
	c.inputChanged = make(chan struct{})
}

// SetReadDeadline sets when Read stops waiting, also one that waits already.
// The zero time means never.
func (c *Conn) SetReadDeadline(t time.Time) error {
	c.changeInput(func() { c.readDeadline = t })
	return c.named(context.Cause(c.closing))
}

// Read waits for at least one byte, or fails with [transport.ErrTimeout] at the
// deadline. Bytes that have arrived are returned even after the deadline, and
// after a hang-up; then that is [transport.ErrNotFound].
func (c *Conn) Read(b []byte) (int, error) {
	for {
		if err := context.Cause(c.closing); err != nil || len(b) == 0 {
			return 0, c.named(err)
		}
		lost := c.state(c.closing) // first, so that no input is missed
		c.inputMu.Lock()
		n := copy(b, c.unread)
		c.unread = c.unread[n:]
		deadline, changed := c.readDeadline, c.inputChanged
		c.inputMu.Unlock()

		var expired <-chan time.Time
		switch {
		case n > 0:
			return n, nil
		case lost != nil:
			return 0, c.named(lost)
		case deadline.IsZero():
		case time.Until(deadline) <= 0:
			return 0, c.named(errNoReply)
		default:
			expired = time.After(time.Until(deadline))
		}
		select {
		case <-changed:
		case <-expired:
		case <-c.connection.Done():
		case <-c.closing.Done():
		}
	}
}
