package wire

import (
	"time"

	"github.com/vfd/vfd/transport"
)

const (
	// sliceTime is the longest that upkeep may hold the link, with a margin
	// below the tenth of a second that a customer would notice.
	sliceTime = 90 * time.Millisecond

	// The times for one unit of Cost on a link that does not tell its own: a
	// byte at 9600 baud, a control transfer on a busy USB, a byte through an
	// I²C backpack.
	usualByteTime = time.Second / 960
	packetTime    = 4 * time.Millisecond
	busByteTime   = 500 * time.Microsecond
)

// unitTime is the time that one unit of Cost takes.
func (w *Wire) unitTime() time.Duration {
	switch r, ok := w.link.(transport.Rated); {
	case w.packet > 0:
		return packetTime
	case ok && r.ByteTime() > 0:
		return r.ByteTime()
	case w.bus != nil:
		return busByteTime
	}
	return usualByteTime
}

// Slice is the most, in units of Cost, that one slice of a refresh may send.
func (w *Wire) Slice() int { return max(1, int(sliceTime/w.unitTime())) }

// Bytes is the length of the longest command that has a cost.
func (w *Wire) Bytes(cost int) int { return cost * max(w.packet, 1) }

// pace reckons when n more bytes will have left, if the link is a bare socket:
// its writes return at once, and a serial server holds the bytes back.
func (w *Wire) pace(n int) {
	if _, isSocket := w.link.(interface{ SetWriteBuffer(int) error }); !isSocket {
		return
	}
	if now := time.Now(); w.leftAt.Before(now) {
		w.leftAt = now
	}
	w.leftAt = w.leftAt.Add(time.Duration(n) * w.unitTime())
}
