package usbhid

import "runtime"

// A oneThreadHost lists and opens on one thread of its own. On macOS, hidapi ties
// its HID manager to the run loop of the first thread that calls it, and is
// reported to crash when called from another (cython-hidapi, issue 148).
type oneThreadHost struct {
	host  host
	calls chan func()
}

// onOneThread starts a thread that never ends, since its run loop would end with it.
func onOneThread(h host) host {
	calls := make(chan func())
	go func() {
		runtime.LockOSThread()
		for call := range calls {
			call()
		}
	}()
	return oneThreadHost{h, calls}
}

func (h oneThreadHost) do(call func()) {
	done := make(chan struct{})
	h.calls <- func() {
		call()
		close(done)
	}
	<-done
}

func (h oneThreadHost) list(vendorID uint16) (infos []Info, err error) {
	h.do(func() { infos, err = h.host.list(vendorID) })
	return infos, err
}

func (h oneThreadHost) open(info Info) (device handle, err error) {
	h.do(func() { device, err = h.host.open(info) })
	return device, err
}
