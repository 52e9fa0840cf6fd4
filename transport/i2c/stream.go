package i2c

import (
	"slices"

	periphi2c "periph.io/x/conn/v3/i2c"

	"github.com/vfd/vfd/transport"
)

// Stream is a write-only link to a module with an I²C port of its own.
type Stream struct{ device *device }

var _ transport.Stream = (*Stream)(nil)

// New returns a stream to the module at the 7-bit address addr. It sends
// nothing. An address outside 0x08–0x77 is [transport.ErrConfig].
func New(bus periphi2c.Bus, addr uint16) (*Stream, error) {
	d, err := newDevice(bus, addr)
	if err != nil {
		return nil, err
	}
	return &Stream{d}, nil
}

// Write sends p, in several transactions if it is long. On failure the count
// is that of the whole transactions; part of the next may have arrived too. A
// module that does not acknowledge is [transport.ErrNotFound].
func (s *Stream) Write(p []byte) (int, error) {
	if len(p) == 0 {
		return 0, s.device.checkOpen()
	}
	sent := 0
	for part := range slices.Chunk(p, maxTransaction) {
		if err := s.device.transact(part, nil); err != nil {
			return sent, err
		}
		sent += len(part)
	}
	return sent, nil
}

// String names the address and the bus.
func (s *Stream) String() string { return "I²C device " + s.device.String() }

// Close closes the bus, if that is an [io.Closer]. A Write in progress starts
// no further transaction. Closing twice is harmless.
func (s *Stream) Close() error { return s.device.close() }
