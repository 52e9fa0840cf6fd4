package usbhid

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"golang.org/x/sys/unix"
)

// hidraw is the back end on Linux without cgo.
type hidraw struct {
	fd     int
	output [1 + reportSize]byte // report id 0, which the kernel does not send, then the report
}

func (h *hidraw) write(_ context.Context, report []byte) error {
	copy(h.output[1:], report)
	n, err := unix.Write(h.fd, h.output[:])
	for errors.Is(err, unix.EINTR) {
		n, err = unix.Write(h.fd, h.output[:])
	}
	switch {
	case errors.Is(err, unix.ETIMEDOUT), errors.Is(err, unix.EAGAIN):
		return errStuck
	case errors.Is(err, unix.EPIPE):
		return fmt.Errorf("the module refused a report (%w); check that it is a Futaba display, and replug it", err)
	case err != nil:
		return lostError(err)
	case n < len(report):
		return lostError(io.ErrShortWrite)
	}
	return nil
}

func (h *hidraw) read(report []byte, wait time.Duration) (int, error) {
	fds := []unix.PollFd{{Fd: int32(h.fd), Events: unix.POLLIN}}
	if _, err := unix.Poll(fds, milliseconds(wait)); err != nil && !errors.Is(err, unix.EINTR) {
		return 0, lostError(err)
	}
	n, err := unix.Read(h.fd, report)
	switch {
	case n > 0:
		return n, nil
	case fds[0].Revents&(unix.POLLERR|unix.POLLHUP) != 0:
		return 0, lostError(unix.ENODEV)
	case err == nil, errors.Is(err, unix.EAGAIN), errors.Is(err, unix.EINTR):
		return 0, nil
	}
	return 0, lostError(err)
}

func (h *hidraw) close() error { return unix.Close(h.fd) }
