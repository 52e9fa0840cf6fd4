package uart

import (
	"cmp"
	"fmt"
	"time"

	"github.com/vfd/vfd/transport"
)

// Parity is the check bit that follows each byte.
type Parity int

// The parities that a module's jumpers can select.
const (
	NoParity Parity = iota
	OddParity
	EvenParity
)

// Options are a port's settings, which must agree with the module's jumpers.
// The zero value is 9600 baud with no parity and no flow control.
type Options struct {
	// Baud is the speed in bits a second, 50 to 4,000,000. Zero means 9600.
	Baud int
	// Parity is the check bit.
	Parity Parity
	// FlowControl holds output back while CTS is off. Leave it off with a
	// three-wire cable.
	FlowControl bool
	// WriteTimeout is how long output may stand still before Write or Drain
	// fails. It does not limit a long write that keeps moving. The wire time
	// of 64 bytes is added, since adapters take bytes in batches. Zero means
	// three seconds.
	WriteTimeout time.Duration
}

const (
	defaultBaud         = 9600
	minBaud, maxBaud    = 50, 4_000_000
	defaultWriteTimeout = 3 * time.Second
)

// resolve returns a checked copy of o with the defaults filled in.
func (o *Options) resolve() (Options, error) {
	var r Options
	if o != nil {
		r = *o
	}
	r.Baud = cmp.Or(r.Baud, defaultBaud)
	r.WriteTimeout = cmp.Or(r.WriteTimeout, defaultWriteTimeout)
	switch {
	case r.Baud < minBaud || r.Baud > maxBaud:
		return r, fmt.Errorf("%w: baud rate %d is not within %d to %d; use the one that the module's jumpers select, such as 9600",
			transport.ErrConfig, r.Baud, minBaud, maxBaud)
	case r.Parity < NoParity || r.Parity > EvenParity:
		return r, fmt.Errorf("%w: unknown parity %d; use NoParity, OddParity or EvenParity", transport.ErrConfig, r.Parity)
	case r.WriteTimeout < 0:
		return r, fmt.Errorf("%w: write timeout %v is negative; use 0 for the default", transport.ErrConfig, r.WriteTimeout)
	}
	return r, nil
}

// byteTime is how long one byte takes on the wire, with its framing bits.
func (o Options) byteTime() time.Duration {
	bits := 10
	if o.Parity != NoParity {
		bits++
	}
	return time.Duration(bits) * time.Second / time.Duration(o.Baud)
}
