//go:build darwin || freebsd || openbsd

package uart

import "golang.org/x/sys/unix"

const (
	getTermios = unix.TIOCGETA
	setTermios = unix.TIOCSETA
)

func flushInput(fd int) error  { return unix.IoctlSetPointerInt(fd, unix.TIOCFLUSH, unix.TCIFLUSH) }
func flushOutput(fd int) error { return unix.IoctlSetPointerInt(fd, unix.TIOCFLUSH, unix.TCOFLUSH) }

// These systems can be asked neither about TIOCEXCL nor about the transmitter.

func isExclusive(int) bool      { return false }
func (*tty) transmitting() bool { return false }

// closeNow does not wait for output, since the descriptor is non-blocking.
func closeNow(fd int) error { return unix.Close(fd) }
