package usbhid

import (
	"errors"
	"fmt"
)

const (
	reportSize  = 64
	payloadSize = reportSize - 1
	continued   = 0x40 // the length of a full report that another follows

	// maxReply ends a reply that would continue for ever.
	maxReply = 64 << 10
)

// ErrMalformed is an input report that breaks the framing. The reply that it
// belongs to is dropped, and the link stays usable.
var ErrMalformed = errors.New("malformed report")

// pack fills report with a length and a payload of up to payloadSize bytes.
func pack(report []byte, length byte, payload []byte) {
	report[0] = length
	clear(report[1+copy(report[1:], payload):])
}

// unpack adds an input report's payload to reply, and says whether more follow.
func unpack(reply, report []byte) (_ []byte, more bool, err error) {
	if len(report) == 0 {
		return nil, false, malformed("it is empty")
	}
	length, data := int(report[0]), report[1:]
	n := min(length, payloadSize)
	switch {
	case length == 0 || length > continued:
		return nil, false, malformed("its length byte is %#02x", length)
	case n > len(data):
		return nil, false, malformed("it announces %d bytes and holds %d", n, len(data))
	case len(reply)+n > maxReply:
		return nil, false, malformed("the reply goes on past %d bytes", maxReply)
	}
	return append(reply, data[:n]...), length == continued, nil
}

func malformed(format string, args ...any) error {
	return fmt.Errorf("%w: %s; check that the device is a Futaba display", ErrMalformed, fmt.Sprintf(format, args...))
}
