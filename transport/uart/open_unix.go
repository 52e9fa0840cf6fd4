//go:build linux || darwin || freebsd || openbsd

package uart

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"syscall"

	"go.bug.st/serial"
	"golang.org/x/sys/unix"

	"github.com/vfd/vfd/transport"
)

func openLine(name string, o Options) (line, error) {
	t := &tty{name: name, options: o, fd: -1}
	if err := t.open(); err != nil {
		return nil, err
	}
	return t, nil
}

func (t *tty) open() error {
	fd, err := openLocked(t.name)
	if err != nil {
		return err
	}
	t.fd = fd
	if err := t.configure(); err != nil {
		_ = t.close()
		return refusedError(t.options, err)
	}
	_, err = unix.IoctlGetInt(fd, unix.TIOCMGET)
	t.modemLines = err == nil
	if t.modemLines {
		// This keeps out programs that take no lock. On a pseudo-terminal it
		// would outlast a killed process and keep everyone out.
		_ = unix.IoctlSetInt(fd, unix.TIOCEXCL, 0)
	}
	// Output is left alone: on a pseudo-terminal it is the last program's screen.
	_ = flushInput(fd)
	return nil
}

// openLocked claims the port without changing it, since it may be another's.
func openLocked(name string) (int, error) {
	info, err := os.Stat(name)
	if err != nil {
		return -1, openError(err)
	}
	if info.Mode()&fs.ModeCharDevice == 0 {
		return -1, errNotSerial
	}
	const flags = unix.O_RDWR | unix.O_NOCTTY | unix.O_NONBLOCK | unix.O_CLOEXEC
	fd, err := unix.Open(name, flags, 0)
	for errors.Is(err, unix.EINTR) {
		fd, err = unix.Open(name, flags, 0)
	}
	if err != nil {
		return -1, openError(err)
	}
	if err := claim(fd); err != nil {
		_ = unix.Close(fd)
		return -1, err
	}
	return fd, nil
}

func claim(fd int) error {
	if _, err := unix.IoctlGetTermios(fd, getTermios); errors.Is(err, unix.EIO) {
		return missingError() // a ttyS node with no UART behind it
	} else if err != nil {
		return errNotSerial
	}
	if errors.Is(unix.Flock(fd, unix.LOCK_EX|unix.LOCK_NB), unix.EWOULDBLOCK) || isExclusive(fd) {
		return errInUse
	}
	return nil
}

func openError(err error) error {
	switch {
	case errors.Is(err, unix.EBUSY):
		return errInUse
	case errors.Is(err, fs.ErrPermission):
		return fmt.Errorf("%w: add this user to the group that owns the port (see ls -lL; "+
			"often sudo usermod -aG dialout $USER) and log in again", transport.ErrPermission)
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, unix.ENOTDIR),
		errors.Is(err, unix.ENXIO), errors.Is(err, unix.ENODEV), errors.Is(err, unix.EIO):
		return missingError()
	case errors.Is(err, unix.EINVAL), errors.Is(err, unix.ELOOP), errors.Is(err, unix.ENAMETOOLONG):
		return errNotSerial
	}
	return err
}

var parities = [...]serial.Parity{NoParity: serial.NoParity, OddParity: serial.OddParity, EvenParity: serial.EvenParity}

// configure has package serial set raw mode, speed and parity. The settings
// belong to the device, so they outlast that package's own descriptor, whose
// writes block with no way to time or end them.
func (t *tty) configure() error {
	// That descriptor is not close-on-exec.
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()

	// The speed comes last: macOS refuses changes after an unusual one.
	port, err := serial.Open(t.name, &serial.Mode{BaudRate: defaultBaud})
	if err != nil {
		return err
	}
	defer port.Close()
	if t.options.FlowControl {
		if err := t.enableFlowControl(); err != nil {
			return err
		}
	}
	return port.SetMode(&serial.Mode{BaudRate: t.options.Baud, Parity: parities[t.options.Parity]})
}

func (t *tty) enableFlowControl() error {
	settings, err := unix.IoctlGetTermios(t.fd, getTermios)
	if err != nil {
		return err
	}
	settings.Cflag |= unix.CRTSCTS
	return unix.IoctlSetTermios(t.fd, setTermios, settings)
}
