package usbhid

import (
	"context"
	"fmt"
	"time"

	"github.com/vfd/vfd/transport"
)

// A host finds and opens the HID devices of one operating system.
type host interface {
	list(vendorID uint16) ([]Info, error)
	open(info Info) (handle, error)
}

// A handle carries whole reports, without a report id. One write and one read
// may run at once; close never runs beside either.
type handle interface {
	// write takes a bounded time. Where it can be interrupted, closing ends it sooner.
	write(closing context.Context, report []byte) error
	// read returns 0 if no report comes within wait, which may be 0.
	read(report []byte, wait time.Duration) (int, error)
	close() error
}

var (
	errInUse = fmt.Errorf("%w: the module is already open; close the program that has it", transport.ErrInUse)
	errStuck = fmt.Errorf("%w: the module does not take a report; if it stays busy, unplug it and plug it back in",
		transport.ErrTimeout)
)

func lostError(cause error) error {
	return fmt.Errorf("%w: the module no longer answers (%w); check its cable and open it again", transport.ErrNotFound, cause)
}
