package uart

import (
	"runtime"
	"time"

	"golang.org/x/sys/unix"
)

const (
	getTermios = unix.TCGETS
	setTermios = unix.TCSETS
)

func flushInput(fd int) error  { return unix.IoctlSetInt(fd, unix.TCFLSH, unix.TCIFLUSH) }
func flushOutput(fd int) error { return unix.IoctlSetInt(fd, unix.TCFLSH, unix.TCOFLUSH) }

// isExclusive finds another program's TIOCEXCL, which does not stop root's open.
func isExclusive(fd int) bool {
	exclusive, err := unix.IoctlGetUint32(fd, unix.TIOCGEXCL)
	return err == nil && exclusive != 0
}

// transmitting asks the line status register. tcdrain would do as well, but
// waits for ever on a stuck CTS.
func (t *tty) transmitting() bool {
	status, err := unix.IoctlGetUint32(t.fd, unix.TIOCSERGETLSR)
	return err == nil && status&unix.TIOCSER_TEMT == 0
}

// closeNow closes a tty without the 30 s that Linux waits for stuck output,
// even on a non-blocking descriptor. Only root may shorten that wait, but any
// signal ends it, and SIGURG is one that every Go program gets and ignores.
func closeNow(fd int) error {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	thread := unix.Gettid()
	closed, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		for {
			select {
			case <-closed:
				return
			case <-time.After(100 * time.Millisecond):
				_ = unix.Tgkill(unix.Getpid(), thread, unix.SIGURG)
			}
		}
	}()
	err := unix.Close(fd)
	close(closed)
	<-stopped
	return err
}
