package usbhid

import (
	"errors"
	"io"
	"runtime"
	"time"

	"github.com/karalabe/hid"
)

// hidapiTimeout is a little under the second that hidapi gives a write.
const hidapiTimeout = 900 * time.Millisecond

// A hidapiHandle is the back end where cgo is on.
type hidapiHandle struct {
	device hid.Device
	// hidapi takes the first byte as a report id, and the modules use none, so
	// it must be 0. Package hid adds that itself on Windows only.
	reportID []byte // with room for a report after it
}

func openHidapi(path string) (handle, error) {
	device, err := hid.DeviceInfo{Path: path}.Open()
	if err != nil {
		return nil, err
	}
	return newHidapiHandle(device, runtime.GOOS), nil
}

func newHidapiHandle(device hid.Device, goos string) *hidapiHandle {
	h := &hidapiHandle{device: device, reportID: make([]byte, 1, 1+reportSize)}
	if goos == "windows" {
		h.reportID = h.reportID[:0]
	}
	return h
}

func (h *hidapiHandle) write(report []byte) error {
	start := time.Now()
	n, err := h.device.Write(append(h.reportID, report...))
	switch {
	case err != nil && time.Since(start) >= hidapiTimeout:
		return errStuck // hidapi's errors do not tell a timeout from an unplug
	case err != nil:
		return hidapiError(err)
	case n < len(report):
		return lostError(io.ErrShortWrite)
	}
	return nil
}

func (h *hidapiHandle) read(report []byte, wait time.Duration) (int, error) {
	// A timeout of 0 polls, though package hid's comment says that it blocks.
	n, err := h.device.ReadTimeout(report, milliseconds(wait))
	if err != nil {
		return 0, hidapiError(err)
	}
	return n, nil
}

func (h *hidapiHandle) close() error { return h.device.Close() }

func hidapiError(err error) error {
	if err.Error() == "hidapi: hid_error is not implemented yet" { // all that libusb ever says
		err = errors.New("USB transfer failed")
	}
	return lostError(err)
}
