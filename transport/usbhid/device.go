package usbhid

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vfd/vfd/transport"
)

// Device is an open module. Its methods are safe from any goroutine.
//
// A transfer fails with [transport.ErrNotFound] once the module is unplugged,
// and with [transport.ErrTimeout] if the module leaves a report untaken for as
// long as the system allows: one second with libusb, five with hidraw and on Windows.
type Device struct {
	info   Info
	handle handle

	closing   context.Context // ends as Close begins
	interrupt context.CancelCauseFunc
	closeOnce sync.Once

	writeMu         sync.Mutex
	continuedLength byte
	output          []byte      // the report being sent
	requests        chan []byte // to the sender
	results         chan error  // from the sender
	sender          sync.WaitGroup

	reading      chan struct{} // holds a token during a Read, and for good after Close
	readDeadline atomic.Pointer[time.Time]
	input        []byte // the report being received
	unread       []byte // the rest of the last reply
}

var (
	_ transport.Packeted   = (*Device)(nil)
	_ transport.PartWriter = (*Device)(nil)
	_ transport.Replier    = (*Device)(nil)
)

func newDevice(info Info, h handle, continue3F bool) *Device {
	d := &Device{
		info:            info,
		handle:          h,
		continuedLength: continued,
		output:          make([]byte, reportSize),
		requests:        make(chan []byte),
		results:         make(chan error, 1),
		reading:         make(chan struct{}, 1),
		input:           make([]byte, reportSize),
	}
	d.closing, d.interrupt = context.WithCancelCause(context.Background())
	if continue3F {
		d.continuedLength = payloadSize
	}
	d.sender.Go(d.sendReports)
	return d
}

// Info describes the module that was opened.
func (d *Device) Info() Info { return d.info }

// String names the link, as in "hid 1008:1015 at 1-2".
func (d *Device) String() string { return "hid " + d.info.String() }

// PacketSize is 63, the data bytes in a report.
func (d *Device) PacketSize() int { return payloadSize }

// Close releases the module. A call in progress fails at once with
// [transport.ErrClosed]; Close itself waits until the system is done with a
// report that is under way. Closing twice is harmless.
func (d *Device) Close() error {
	var err error
	d.closeOnce.Do(func() {
		d.interrupt(transport.ErrClosed)
		d.sender.Wait()
		d.reading <- struct{}{}
		err = d.handle.close()
	})
	return d.named(err)
}

func (d *Device) named(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%v: %w", d, err)
}
