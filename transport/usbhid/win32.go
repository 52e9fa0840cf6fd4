package usbhid

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"syscall"
	"time"
	"unicode/utf16"

	"github.com/vfd/vfd/transport"
)

// win32 is what the Windows back end asks of the system. All that decides
// anything lies above it, and so is tested on any system.
type win32 interface {
	// paths lists the HID devices that are attached.
	paths() ([]string, error)
	// describe needs no access to the device.
	describe(path string) (Info, error)
	// claim takes a lock that holds across the machine, until it is closed or the program ends.
	claim(name string) (io.Closer, error)
	open(path string, shared bool) (win32File, error)
}

// A win32File is a device that is open for overlapped transfers.
type win32File interface {
	io.Closer
	// reportLengths include the report id.
	reportLengths() (input, output int, err error)
	newRead(buffer []byte) (transfer, error)
	newWrite(buffer []byte) (transfer, error)
}

// A transfer is one overlapped read or write, which can be started again once it
// has ended. From start until then, its buffer is the system's.
type transfer interface {
	start() error
	// wait fails with errorIOIncomplete if the transfer has not ended by the timeout.
	wait(timeout time.Duration) (int, error)
	// cancel only asks for the end.
	cancel()
	// free gives up the buffer, which is kept alive until then.
	free()
}

// Windows error codes.
const (
	errorFileNotFound       syscall.Errno = 2
	errorPathNotFound       syscall.Errno = 3
	errorAccessDenied       syscall.Errno = 5
	errorSharingViolation   syscall.Errno = 32
	errorSemTimeout         syscall.Errno = 121
	errorAlreadyExists      syscall.Errno = 183
	errorOperationAborted   syscall.Errno = 995
	errorIOIncomplete       syscall.Errno = 996
	errorDeviceNotConnected syscall.Errno = 1167
)

// win32Host finds and opens modules on Windows.
type win32Host struct{ system win32 }

func (h win32Host) list(vendorID uint16) ([]Info, error) {
	paths, err := h.system.paths()
	if err != nil {
		return nil, fmt.Errorf("listing devices: %w", err)
	}
	var infos []Info
	for _, path := range paths {
		named, hasIDs := idsInPath(path)
		if hasIDs && named.VendorID != vendorID {
			continue // asking would wake every scanner and keyboard
		}
		info, err := h.system.describe(path)
		if err != nil && !isUnplugged(err) {
			info = named // so that Open can say what is wrong with it
		}
		if info.Path = path; info.VendorID == vendorID {
			infos = append(infos, info)
		}
	}
	return infos, nil
}

// idsInPath reads a USB device's path, such as \\?\hid#vid_1008&pid_1015#….
func idsInPath(path string) (info Info, ok bool) {
	_, ids, _ := strings.Cut(strings.ToLower(path), "#")
	if _, err := fmt.Sscanf(ids, "vid_%4x&pid_%4x", &info.VendorID, &info.ProductID); err != nil {
		return Info{}, false
	}
	return info, true
}

func isUnplugged(err error) bool {
	return err == errorFileNotFound || err == errorPathNotFound || err == errorDeviceNotConnected
}

// open keeps every other program out if it can. Some Windows versions hold each
// HID device open themselves, and then it can only be shared. The claim still
// keeps out other users of this package.
func (h win32Host) open(info Info) (handle, error) {
	claim, err := h.system.claim(strings.ToLower(info.Path))
	switch {
	case err == errorAlreadyExists, err == errorAccessDenied: // the latter if it is another user's
		return nil, errInUse
	case err != nil:
		return nil, fmt.Errorf("claiming the module: %w", err)
	}
	file, err := h.system.open(info.Path, false)
	if err == errorSharingViolation {
		file, err = h.system.open(info.Path, true)
	}
	if err != nil {
		_ = claim.Close()
		return nil, win32OpenError(err)
	}
	device := &win32Handle{file: file, claim: claim}
	if err := device.prepare(); err != nil {
		_ = device.close()
		return nil, err
	}
	return device, nil
}

func win32OpenError(err error) error {
	switch {
	case errors.Is(err, errorSharingViolation):
		return errInUse
	case errors.Is(err, errorAccessDenied):
		return fmt.Errorf("%w: Windows keeps this program from the module; allow it in any device-control policy or security software, "+
			"and check that the ids are not those of a keyboard or mouse", transport.ErrPermission)
	}
	return lostError(err)
}

// readUSBString returns the string that get fills in, or "" if the device has none.
func readUSBString(get func(text []uint16) error) string {
	// This is the most that USB allows. Offered more, some devices give a broken
	// string (hidapi, pull request 627).
	text := make([]uint16, 126)
	if get(text) != nil {
		return ""
	}
	whole, _, _ := strings.Cut(string(utf16.Decode(text)), "\x00")
	return whole
}
