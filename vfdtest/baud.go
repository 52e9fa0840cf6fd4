package vfdtest

import (
	"cmp"
	"fmt"

	"github.com/vfd/vfd/transport"
)

const (
	factoryBaud = 9600
	frameBits   = 10 // 8N1
	maxBaud     = 4_000_000
)

// UARTAt is [Emulator.UART] for a host whose port is set to baud. If that is not
// [Options.Baud], the module gets the bytes that its receiver would make of the
// signal, with the line idle between writes. Rates must lie between 1 and
// 4,000,000, or writes fail with transport.ErrConfig.
func (e *Emulator) UARTAt(baud int) transport.Stream {
	moduleBaud := cmp.Or(e.opts.Baud, factoryBaud)
	if baud == moduleBaud {
		return e.UART()
	}
	return mismatchedLink{e.UART(), baud, moduleBaud}
}

type mismatchedLink struct {
	link           *Link
	sent, received int // baud rates
}

func (l mismatchedLink) Close() error   { return l.link.Close() }
func (l mismatchedLink) String() string { return l.link.String() }

func (l mismatchedLink) Write(p []byte) (int, error) {
	if min(l.sent, l.received) < 1 || max(l.sent, l.received) > maxBaud {
		return 0, fmt.Errorf("%w: a port at %d baud and a module at %d", transport.ErrConfig, l.sent, l.received)
	}
	if _, err := l.link.Write(l.misread(p)); err != nil {
		return 0, err
	}
	return len(p), nil
}

// misread samples the middle of each bit after a falling edge, as a receiver
// does. It keeps a byte whose stop bit is wrong.
func (l mismatchedLink) misread(p []byte) []byte {
	// In these units of time, half a bit at either rate is whole.
	sentBit, receivedBit := 2*int64(l.received), 2*int64(l.sent)
	end := int64(len(p)) * frameBits
	high := func(bit int64) bool {
		if bit < 0 || bit >= end {
			return true
		}
		frame := 1<<(frameBits-1) | int(p[bit/frameBits])<<1
		return frame>>(bit%frameBits)&1 != 0
	}
	var got []byte
	for bit := int64(0); bit < end; bit++ {
		sample := func(n int64) int64 { return (bit*sentBit + n*receivedBit + receivedBit/2) / sentBit }
		if !high(bit-1) || high(bit) || high(sample(0)) {
			continue
		}
		var b byte
		for n := range int64(8) {
			if high(sample(n + 1)) {
				b |= 1 << n
			}
		}
		got = append(got, b)
		bit = sample(frameBits - 1)
	}
	return got
}
