package i2c

import (
	"fmt"
	"io"
	"reflect"
	"strings"
	"sync/atomic"

	periphi2c "periph.io/x/conn/v3/i2c"

	"github.com/vfd/vfd/transport"
)

// maxTransaction is far below Linux's 8,192 bytes and periph.io's 16-bit
// length. It takes 46 ms at 100 kHz, so it is also within an adapter's timeout,
// and neither Close nor another device waits long.
const maxTransaction = 512

// I²C reserves the eight addresses at each end.
const firstAddress, lastAddress = 0x08, 0x77

var errClosed = fmt.Errorf("i2c: %w", transport.ErrClosed)

// device is one address on a bus.
type device struct {
	bus    periphi2c.Bus
	addr   uint16
	closed atomic.Bool
}

func newDevice(bus periphi2c.Bus, addr uint16) (*device, error) {
	if v := reflect.ValueOf(bus); !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() {
		return nil, fmt.Errorf("i2c: %w: the bus is nil; open one first", transport.ErrConfig)
	}
	if addr < firstAddress || addr > lastAddress {
		advice := "give one from 0x08 to 0x77"
		if half := addr >> 1; half >= firstAddress && half <= lastAddress {
			advice += fmt.Sprintf(" (if this one includes the read/write bit, 0x%02X)", half)
		}
		return nil, fmt.Errorf("i2c: %w: 0x%02X is not a 7-bit device address; %s", transport.ErrConfig, addr, advice)
	}
	return &device{bus: bus, addr: addr}, nil
}

func (d *device) String() string { return fmt.Sprintf("0x%02X on %s", d.addr, d.bus) }

func (d *device) checkOpen() error {
	if d.closed.Load() {
		return errClosed
	}
	return nil
}

// transact writes w and then reads r, in one transaction.
func (d *device) transact(w, r []byte) error {
	if err := d.checkOpen(); err != nil {
		return err
	}
	err := d.bus.Tx(d.addr, w, r)
	if err == nil {
		return nil
	}
	if d.closed.Load() {
		return errClosed
	}
	return d.explain(err)
}

// explain goes by the text of err, which is all that periph.io keeps of it.
func (d *device) explain(err error) error {
	text := strings.ToLower(err.Error())
	says := func(phrase string) bool { return strings.Contains(text, phrase) }
	const advice = "check the module's power, SDA, SCL and ground, and its address (i2cdetect lists those that answer)"
	switch {
	// Linux adapters give EREMOTEIO or ENXIO for a missing acknowledgement.
	case says("remote i/o error"), says("no such device"), says("nack"), says("got nak"):
		return fmt.Errorf("i2c: device %s %w: no acknowledgement (%w); %s", d, transport.ErrNotFound, err, advice)
	case says("timed out"):
		return fmt.Errorf("i2c: device %s: %w (%w); check for a short or a missing pull-up on SDA or SCL", d, transport.ErrTimeout, err)
	}
	return fmt.Errorf("i2c: device %s: %w; %s", d, err, advice)
}

// close does not wait for a transaction, since closing the bus may be the only
// thing that ends it.
func (d *device) close() error {
	if d.closed.Swap(true) {
		return nil
	}
	if closer, ok := d.bus.(io.Closer); ok {
		if err := closer.Close(); err != nil {
			return fmt.Errorf("i2c: closing %s: %w", d.bus, err)
		}
	}
	return nil
}
