package main

import (
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/pole"
	"github.com/vfd/vfd/samsung160s"
	"github.com/vfd/vfd/samsung16t2"
	"github.com/vfd/vfd/samsung20l2"
	"github.com/vfd/vfd/transport/i2c"
	"github.com/vfd/vfd/vfdtest"
)

// What one unit takes on the wire.
const (
	uartByte  = time.Second * 10 / 9600
	i2cByte   = time.Second * 9 / 100_000
	usbReport = time.Millisecond // one control transfer a frame
	m68Cycle  = 500 * time.Nanosecond
	pacedByte = 313 * time.Microsecond
)

// link is a module on one link, with the prices that the peers' models pay there.
type link struct {
	name, unit string
	unitTime   time.Duration
	emulator   func(*vfdtest.Options) *vfdtest.Emulator
	open       func(*cable) (vfd.Display, error)

	// On a character module: the price of a cursor move and of a cell, and
	// LCDproc's algorithm for such a module.
	move, cell int
	lcdproc    textPeer
	// On a graphic module: the price of w columns of h bytes, and of n bare bytes.
	rect func(w, h int) int
	bare func(n int) int
	// loses0F says that the link cannot carry that byte in a bitmap.
	loses0F bool
	// variant is a link that differs from another only by an option.
	variant bool
}

func inBytes(n int) int   { return n }
func inReports(n int) int { return (n + 62) / 63 }

// futaba1212Rect is the cheapest of X-direction writes, one Y-direction write,
// and one for each column.
func futaba1212Rect(cost func(int) int) func(w, h int) int {
	return func(w, h int) int {
		return min(h*cost(8+w), cost(8+(w-1)*8+h), w*cost(8+h))
	}
}

var links = []link{
	{
		name: "20L203DA12 UART", unit: "bytes", unitTime: uartByte, emulator: vfdtest.NewSamsung20L2,
		move: 4, cell: 1, lcdproc: changedRows,
		open: func(c *cable) (vfd.Display, error) { return samsung20l2.New(c.uart(), nil) },
	}, {
		name: "ESC/POS UART", unit: "bytes", unitTime: uartByte, emulator: vfdtest.NewESCPOS,
		move: 4, cell: 1, lcdproc: changedRows,
		open: func(c *cable) (vfd.Display, error) { return pole.NewESCPOS(c.uart(), nil) },
	}, {
		// The row command has three bytes before its text and one after.
		name: "CD5220 UART", unit: "bytes", unitTime: uartByte, emulator: vfdtest.NewCD5220,
		move: 4, cell: 1, lcdproc: changedRows,
		open: func(c *cable) (vfd.Display, error) { return pole.NewCD5220(c.uart(), nil) },
	}, {
		name: "CD5220 UART, wholerows=false", variant: true, unit: "bytes", unitTime: uartByte, emulator: vfdtest.NewCD5220,
		move: 4, cell: 1, lcdproc: changedRows,
		open: func(c *cable) (vfd.Display, error) {
			return pole.NewCD5220(c.uart(), &pole.Options{WholeRows: new(false)})
		},
	}, {
		name: "Logic Controls UART", unit: "bytes", unitTime: uartByte, emulator: vfdtest.NewLogic,
		move: 2, cell: 1, lcdproc: changedRows,
		open: func(c *cable) (vfd.Display, error) { return pole.NewLogic(c.uart(), nil) },
	}, {
		name: "16T202DA1J bus", unit: "writes", unitTime: m68Cycle, emulator: vfdtest.NewSamsung16T2,
		move: 1, cell: 1, lcdproc: changedSpans,
		open: func(c *cable) (vfd.Display, error) { return samsung16t2.New(c.bus(), nil) },
	}, {
		// A write is two strobes of three bytes each.
		name: "16T202DA1J I²C", unit: "bytes", unitTime: i2cByte, emulator: vfdtest.NewSamsung16T2,
		move: 6, cell: 6, lcdproc: changedSpans,
		open: func(c *cable) (vfd.Display, error) {
			l, err := i2c.NewBackpack(c.i2c(), 0x27, nil)
			if err != nil {
				return nil, err
			}
			return samsung16t2.New(l, nil)
		},
	}, {
		name: "160S321B1 UART", unit: "bytes", unitTime: uartByte, emulator: vfdtest.NewSamsung160S,
		rect: func(w, h int) int { return 7 + w*h }, bare: inBytes, loses0F: true,
		open: func(c *cable) (vfd.Display, error) { return samsung160s.NewSerial(c.uart(), nil) },
	}, {
		name: "160S321B1 UART, raw0f", variant: true, unit: "bytes", unitTime: uartByte,
		emulator: func(*vfdtest.Options) *vfdtest.Emulator { return vfdtest.NewSamsung160S(&vfdtest.Options{Raw0F: true}) },
		rect:     func(w, h int) int { return 7 + w*h }, bare: inBytes,
		open: func(c *cable) (vfd.Display, error) {
			return samsung160s.NewSerial(c.uart(), &samsung160s.Options{Raw0F: true})
		},
	}, {
		name: "160S321B1 bus", unit: "writes", unitTime: pacedByte, emulator: vfdtest.NewSamsung160S,
		rect: func(w, h int) int { return 6 + w*h }, bare: inBytes,
		open: func(c *cable) (vfd.Display, error) { return samsung160s.New(c.bus(), nil) },
	}, {
		name: "GP1202B02C USB", unit: "reports", unitTime: usbReport, emulator: vfdtest.NewFutaba1202,
		rect: func(w, h int) int { return inReports(8 + w*h) }, bare: inReports,
		open: func(c *cable) (vfd.Display, error) { return futaba1202.New(c.hid(), nil) },
	}, {
		name: "GP1212A02A UART", unit: "bytes", unitTime: uartByte, emulator: vfdtest.NewFutaba1212,
		rect: futaba1212Rect(inBytes), bare: inBytes,
		open: func(c *cable) (vfd.Display, error) { return futaba1212.New(c.uart(), nil) },
	}, {
		name: "GP1212A02A I²C", unit: "bytes", unitTime: i2cByte, emulator: vfdtest.NewFutaba1212,
		rect: futaba1212Rect(inBytes), bare: inBytes,
		open: func(c *cable) (vfd.Display, error) {
			l, err := i2c.New(c.i2c(), 0x70)
			if err != nil {
				return nil, err
			}
			return futaba1212.New(l, nil)
		},
	}, {
		name: "GP1212A02A USB", unit: "reports", unitTime: usbReport, emulator: vfdtest.NewFutaba1212,
		rect: futaba1212Rect(inReports), bare: inReports,
		open: func(c *cable) (vfd.Display, error) { return futaba1212.New(c.hid(), nil) },
	},
}
