package usbhid

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/karalabe/hid"
	"golang.org/x/sys/unix"

	"github.com/vfd/vfd/transport"
)

// linuxHost finds modules in sysfs, and opens them with libusb or hidraw.
type linuxHost struct {
	usbBus, dev string // directories
	libusb      bool
}

func thisHost() host { return linuxHost{usbBus: "/sys/bus/usb", dev: "/dev", libusb: hid.Supported()} }

func (h linuxHost) open(info Info) (handle, error) {
	lock, err := h.lock(info.Path)
	if err != nil {
		return nil, err
	}
	var device handle
	switch iface := h.hidInterface(info.Path); {
	case iface == "":
		err = lostError(unix.ENODEV)
	case h.driver(iface) == "usbfs": // claimed through libusb
		err = errInUse
	case h.libusb:
		device, err = h.openLibusb(info.Path, iface)
	default:
		device, err = h.openKernelDriver(iface)
	}
	if err != nil {
		unlock(lock)
		return nil, err
	}
	return lockedHandle{device, lock}, nil
}

// lock claims a module by its sysfs directory, which both back ends can reach.
// Without it two hidraw users would mix their reports, and libusb would take
// the module away from either.
func (h linuxHost) lock(port string) (*os.File, error) {
	dir, err := os.Open(h.deviceDir(port))
	if err != nil {
		return nil, lostError(err)
	}
	if errors.Is(unix.Flock(int(dir.Fd()), unix.LOCK_EX|unix.LOCK_NB), unix.EWOULDBLOCK) {
		_ = dir.Close()
		return nil, errInUse
	}
	return dir, nil
}

func unlock(lock *os.File) {
	// Closing alone would leave the lock with a child between fork and exec.
	_ = unix.Flock(int(lock.Fd()), unix.LOCK_UN)
	_ = lock.Close()
}

type lockedHandle struct {
	handle
	lock *os.File
}

func (l lockedHandle) close() error {
	defer unlock(l.lock)
	return l.handle.close()
}

func (h linuxHost) openLibusb(port, iface string) (handle, error) {
	// hidapi gives no cause when it fails, so try its device node first.
	fd, err := openNode(h.usbNode(port))
	if err != nil {
		return nil, err
	}
	_ = unix.Close(fd)

	device, err := openHidapi(iface) // its path is the interface's name in sysfs
	if err != nil {
		return nil, fmt.Errorf("%w: libusb cannot reach the module (%w); replug it, or build with CGO_ENABLED=0 to use hidraw",
			transport.ErrNotFound, err)
	}
	return device, nil
}

func (h linuxHost) openKernelDriver(iface string) (handle, error) {
	if h.driver(iface) == "" {
		// A libusb program that was killed leaves the driver detached. Only
		// root may ask for it back; others get the advice below.
		_ = os.WriteFile(filepath.Join(h.usbBus, "drivers_probe"), []byte(iface), 0o600)
	}
	node := h.hidrawNode(iface)
	if node == "" {
		return nil, fmt.Errorf("%w: the module has no hidraw device; replug it, as a libusb program may have left "+
			"the kernel's driver detached, and check that the kernel has usbhid and hidraw", transport.ErrNotFound)
	}
	fd, err := openNode(node)
	if err != nil {
		return nil, err
	}
	return &hidraw{fd: fd}, nil
}

func openNode(path string) (int, error) {
	fd, err := unix.Open(path, unix.O_RDWR|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	switch {
	case err == nil:
		return fd, nil
	case errors.Is(err, fs.ErrPermission):
		return -1, fmt.Errorf("%w on %s: copy udev/70-futaba-vfd.rules from the vfd source to /etc/udev/rules.d, "+
			"join the plugdev group and replug the module", transport.ErrPermission, path)
	case errors.Is(err, fs.ErrNotExist):
		return -1, fmt.Errorf("%w: there is no %s; replug the module, or pass that device in if this is a container",
			transport.ErrNotFound, path)
	case errors.Is(err, unix.ENODEV), errors.Is(err, unix.ENXIO), errors.Is(err, unix.EIO):
		return -1, lostError(err)
	}
	return -1, fmt.Errorf("opening %s: %w", path, err)
}
