package main

import (
	"sync/atomic"
	"time"

	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/vfdtest"
)

// cable is one link to an emulator, whose writes take the time of the wire.
type cable struct {
	glass *vfdtest.Emulator
	vfdtest.Meter
	unitTime time.Duration // 0 takes no time
	busy     atomic.Int64  // nanoseconds in all
	arrived  func()        // if set, is called when a write has left the wire
}

func (c *cable) carry(unitTime time.Duration, write func() error) error {
	before := c.Cost()
	err := write()
	took := unitTime * time.Duration(c.Cost()-before)
	c.busy.Add(int64(took))
	time.Sleep(took)
	if c.arrived != nil {
		c.arrived()
	}
	return err
}

// uart has no return wire.
func (c *cable) uart() transport.Stream {
	l := c.glass.UART()
	c.Meter = l
	return serialCable{c, l}
}

type serialCable struct {
	*cable
	link *vfdtest.Link
}

func (s serialCable) Write(p []byte) (n int, err error) {
	return len(p), s.carry(s.unitTime, func() error { _, err := s.link.Write(p); return err })
}

func (s serialCable) Drain() error { return s.link.Drain() }
func (s serialCable) Close() error { return s.link.Close() }

func (c *cable) hid() transport.Stream {
	l := c.glass.HID()
	c.Meter = l
	return usbCable{l, c}
}

type usbCable struct {
	*vfdtest.PacketLink
	cable *cable
}

func (u usbCable) Write(p []byte) (n int, err error) {
	return len(p), u.cable.carry(u.cable.unitTime, func() error { _, err := u.PacketLink.Write(p); return err })
}

func (c *cable) i2c() i2cCable {
	bus := c.glass.I2C()
	c.Meter = bus
	return i2cCable{bus, c}
}

type i2cCable struct {
	*vfdtest.I2CBus
	cable *cable
}

func (b i2cCable) Tx(address uint16, w, r []byte) error {
	return b.cable.carry(b.cable.unitTime, func() error { return b.I2CBus.Tx(address, w, r) })
}

func (c *cable) bus() transport.Bus {
	l := c.glass.Bus()
	c.Meter = l
	return &busCable{BusLink: l, cable: c}
}

type busCable struct {
	*vfdtest.BusLink
	cable *cable
	gap   time.Duration
}

func (b *busCable) SetTiming(t transport.Timing) {
	b.gap = t.ByteGap
	b.BusLink.SetTiming(t)
}

func (b *busCable) WriteCommand(p []byte) error {
	return b.cable.carry(max(b.cable.unitTime, b.gap), func() error { return b.BusLink.WriteCommand(p) })
}

func (b *busCable) WriteData(p []byte) error {
	return b.cable.carry(max(b.cable.unitTime, b.gap), func() error { return b.BusLink.WriteData(p) })
}
