package usbhid

import (
	"context"
	"fmt"

	"github.com/vfd/vfd/transport"
)

// Write sends p as one command, starting in a new report, and returns when the
// module has taken the last. After a failure the count is of the bytes in the
// reports that it took. An empty p sends nothing.
func (d *Device) Write(p []byte) (int, error) {
	n, err := d.write(p, true)
	return n, d.named(err)
}

// WritePart sends p, a multiple of 63 bytes, as continued reports. The command
// ends with a Write of at least one byte.
func (d *Device) WritePart(p []byte) error {
	if len(p)%payloadSize != 0 {
		return d.named(fmt.Errorf("%w: a part of %d bytes is no multiple of %d; send the rest with Write",
			transport.ErrConfig, len(p), payloadSize))
	}
	_, err := d.write(p, false)
	return d.named(err)
}

func (d *Device) write(p []byte, endsCommand bool) (int, error) {
	d.writeMu.Lock()
	defer d.writeMu.Unlock()
	if err := context.Cause(d.closing); err != nil {
		return 0, err
	}
	for sent := 0; sent < len(p); sent += payloadSize {
		rest := p[sent:]
		if endsCommand && len(rest) <= payloadSize {
			pack(d.output, byte(len(rest)), rest)
		} else {
			pack(d.output, d.continuedLength, rest[:payloadSize])
		}
		if err := d.send(d.output); err != nil {
			return sent, err
		}
	}
	return len(p), nil
}

func (d *Device) send(report []byte) error {
	select {
	case d.requests <- report:
	case <-d.closing.Done():
		return transport.ErrClosed
	}
	select {
	case err := <-d.results:
		return err
	case <-d.closing.Done():
		return transport.ErrClosed
	}
}

// sendReports makes the transfers, which only Windows can interrupt, so that a
// Write can give up on one without the handle being freed under it.
func (d *Device) sendReports() {
	for {
		select {
		case report := <-d.requests:
			d.results <- d.handle.write(d.closing, report)
		case <-d.closing.Done():
			return
		}
	}
}
