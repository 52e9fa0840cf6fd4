package usbhid

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/vfd/vfd/transport"
)

const (
	// win32WriteTimeout is what Linux gives a report.
	win32WriteTimeout = 5 * time.Second
	// cancelTimeout is how long a driver gets to give up a transfer.
	cancelTimeout = time.Second
)

// A win32Handle is the back end on Windows. Each report there starts with a
// report id, which is 0 for the modules and does not travel.
type win32Handle struct {
	file          win32File
	claim         io.Closer
	input, output channel
}

// A channel is one direction of a win32Handle.
type channel struct {
	transfer transfer
	buffer   []byte
	pending  bool // the system has the buffer
}

func (h *win32Handle) prepare() error {
	input, output, err := h.file.reportLengths()
	if err != nil {
		return lostError(err)
	}
	if input <= reportSize || output <= reportSize {
		return fmt.Errorf("%w: the device's reports have %d bytes in and %d out, not %d; check that it is a Futaba display",
			transport.ErrConfig, max(input-1, 0), max(output-1, 0), reportSize)
	}
	// Windows refuses a buffer that is shorter than the device's longest report.
	h.input.buffer, h.output.buffer = make([]byte, input), make([]byte, output)
	if h.input.transfer, err = h.file.newRead(h.input.buffer); err != nil {
		return err
	}
	h.output.transfer, err = h.file.newWrite(h.output.buffer)
	return err
}

func (h *win32Handle) write(closing context.Context, report []byte) error {
	c := &h.output
	if c.stop(); c.pending { // an earlier report is still stuck
		return errStuck
	}
	copy(c.buffer[1:], report)
	err := c.start()
	for deadline := time.Now().Add(win32WriteTimeout); c.pending; {
		_, err = c.wait(readSlice)
		switch {
		case !c.pending:
		case closing.Err() != nil:
			return transport.ErrClosed // and close cancels it
		case !time.Now().Before(deadline):
			// Left running, it could put an old price over a newer one.
			if c.stop() == nil {
				return nil
			}
			return errStuck
		}
	}
	switch err {
	case nil:
		return nil
	case errorSemTimeout:
		return errStuck
	}
	return lostError(err)
}

// read leaves its transfer pending between calls, as cancelling one can lose a report.
func (h *win32Handle) read(report []byte, wait time.Duration) (int, error) {
	c := &h.input
	if !c.pending {
		if err := c.start(); err != nil {
			return 0, lostError(err)
		}
	}
	n, err := c.wait(wait)
	switch {
	case c.pending, err == errorOperationAborted: // as when the thread that started it ends
		return 0, nil
	case err != nil:
		return 0, lostError(err)
	}
	return copy(report, c.buffer[min(1, n):n]), nil
}

func (h *win32Handle) close() error {
	defer h.claim.Close()
	for _, c := range []*channel{&h.input, &h.output} {
		// A driver that has not let go may yet use the buffer, so that is never freed.
		if c.stop(); c.transfer != nil && !c.pending {
			c.transfer.free()
		}
	}
	return h.file.Close()
}

func (c *channel) start() error {
	err := c.transfer.start()
	c.pending = err == nil
	return err
}

func (c *channel) wait(timeout time.Duration) (int, error) {
	n, err := c.transfer.wait(timeout)
	c.pending = err == errorIOIncomplete
	return n, err
}

// stop cancels a pending transfer and returns how it ended, which is nil if it
// got through after all.
func (c *channel) stop() (err error) {
	if c.pending {
		c.transfer.cancel()
		_, err = c.wait(cancelTimeout)
	}
	return err
}
