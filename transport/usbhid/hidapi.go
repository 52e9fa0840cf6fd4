//go:build !windows

package usbhid

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/karalabe/hid"
)

// hidapiTimeout is a little under the second that hidapi gives a write.
const hidapiTimeout = 900 * time.Millisecond

// A hidapiHandle is the back end where cgo is on.
type hidapiHandle struct {
	device hid.Device
	// hidapi takes the first byte as a report id. The modules use none, so it is 0.
	output [1 + reportSize]byte
}

func openHidapi(path string) (handle, error) {
	device, err := hid.DeviceInfo{Path: path}.Open()
	if err != nil {
		return nil, err
	}
	return &hidapiHandle{device: device}, nil
}

func (h *hidapiHandle) write(_ context.Context, report []byte) error {
	start := time.Now()
	copy(h.output[1:], report)
	n, err := h.device.Write(h.output[:])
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
