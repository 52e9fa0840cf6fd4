package selftest

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"time"

	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/transport/tcp"
	"github.com/vfd/vfd/transport/uart"
	"github.com/vfd/vfd/vfdtest"
)

const (
	// idleTime outlasts a character at 1200 baud, with room for a USB adapter's delays.
	idleTime = 15 * time.Millisecond
	// resetTime is a guess, since no manual gives one.
	resetTime = 150 * time.Millisecond
)

// probe is bytes for a pole display that no driver can be trusted with yet.
type probe struct {
	parts []string // none is empty, and each but the last may end in a reset
	// wary leaves the line idle after each byte, for a display that may be at
	// another baud rate. A faster one then reads each bit twice or more, and a
	// slower one reads the idle line as the high bits. So neither can get 1B, 1F or
	// 02, with which every storing command starts, nor 01, which selects a printer.
	wary bool
}

func (p probe) sendTo(line transport.Stream) error {
	for i, part := range p.parts {
		if i > 0 {
			time.Sleep(resetTime)
		}
		atOnce := len(part)
		if p.wary {
			atOnce = 1
		}
		for data := range slices.Chunk([]byte(part), atOnce) {
			if err := deliver(line, data); err != nil {
				return err
			}
			time.Sleep(idleTime)
		}
	}
	return nil
}

func deliver(line io.Writer, data []byte) error {
	_, err := line.Write(data)
	if d, ok := line.(transport.Drainer); ok && err == nil {
		return d.Drain()
	}
	return err
}

// openLine opens the serial link of a pole display's address, and sends nothing.
func openLine(given string) (transport.Stream, *vfdtest.Emulator, error) {
	a := parseAddress(given)
	switch a.link() {
	case "uart":
		flow := a.is("flow", "rtscts", "hardware", "on", "yes", "true")
		port, err := uart.Open(a.device(), &uart.Options{Baud: a.baud(), Parity: parityOf(a), FlowControl: flow})
		return port, nil, err
	case "tcp":
		conn, err := tcp.Open(a.device(), &tcp.Options{Baud: a.baud(), Parity: parityOf(a) != uart.NoParity})
		return conn, nil, err
	}
	d, glass, err := connect.OpenEmulated(given)
	if err != nil {
		return nil, nil, err
	}
	return glass.UART(), glass, d.Close()
}

const usualBaud = 9600

func (a address) baud() int {
	rate, _ := strconv.Atoi(a.value("baud"))
	return cmp.Or(rate, usualBaud)
}

func parityOf(a address) uart.Parity {
	switch {
	case a.is("parity", "even", "e"):
		return uart.EvenParity
	case a.is("parity", "odd", "o"):
		return uart.OddParity
	}
	return uart.NoParity
}
