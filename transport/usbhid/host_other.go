//go:build !linux && !windows

package usbhid

import (
	"errors"
	"fmt"
	"runtime"
	"sync"

	"github.com/karalabe/hid"
)

// hidapiHost leaves both finding and opening to hidapi.
type hidapiHost struct{}

var thisHost = sync.OnceValue(func() host {
	if runtime.GOOS == "darwin" && hid.Supported() {
		return onOneThread(hidapiHost{})
	}
	return hidapiHost{}
})

func (hidapiHost) list(vendorID uint16) ([]Info, error) {
	if !hid.Supported() { // Enumerate would just find nothing
		return nil, fmt.Errorf("%w: this build for %s has no USB back end; on macOS and FreeBSD, "+
			"build with cgo (CGO_ENABLED=1 and a C compiler)", errors.ErrUnsupported, runtime.GOOS)
	}
	devices, err := hid.Enumerate(vendorID, 0)
	var infos []Info
	for _, d := range devices {
		infos = append(infos, Info{
			VendorID: d.VendorID, ProductID: d.ProductID,
			Manufacturer: d.Manufacturer, Product: d.Product, Path: d.Path,
		})
	}
	return infos, err
}

func (h hidapiHost) open(info Info) (handle, error) {
	device, err := openHidapi(info.Path)
	if err == nil {
		return device, nil
	}
	// hidapi gives no cause, but a device that is still there is most likely taken.
	attached, _ := h.list(info.VendorID)
	for _, other := range attached {
		if other.Path == info.Path {
			return nil, fmt.Errorf("%w, or else check that this user may open HID devices (%w)", errInUse, err)
		}
	}
	return nil, lostError(err)
}
