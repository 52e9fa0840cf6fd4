package uart

import (
	"context"
	"time"

	"github.com/vfd/vfd/transport"
)

// Output is fed to the driver in short batches, at the pace of the wire. USB
// adapters, and whatever lies behind a pseudo-terminal, have buffers that the
// host can neither see nor empty; kept nearly empty, they cannot hide a busy
// module or hold an old screen.
const (
	batchTime          = 40 * time.Millisecond
	minBatch, maxBatch = 8, 1024

	// adapterPacket is how many bytes may leave before a driver shows progress.
	adapterPacket = 64
)

// A goal says when a transmission is over.
type goal int

const (
	untilHandedOver goal = iota // the driver is empty; the hardware holds at most a batch
	untilDrained                // the hardware is empty too
)

// Write sends all of b and returns when no more than its last few bytes are
// still in the hardware.
//
// If output stands still for [Options.WriteTimeout], Write fails with
// [transport.ErrTimeout] and drops what has not left; the port stays usable. If
// the port has gone, it fails with [transport.ErrNotFound] and must be opened
// again. After a failure the count is an estimate.
func (p *Port) Write(b []byte) (int, error) { return p.output(b, untilHandedOver) }

// Drain waits until all that was written is on the wire, and at least until it
// can be at the port's baud rate. It fails as Write does.
func (p *Port) Drain() error {
	_, err := p.output(nil, untilDrained)
	return err
}

func (p *Port) output(b []byte, g goal) (int, error) {
	p.outputMu.Lock()
	defer p.outputMu.Unlock()
	if p.closing.Err() != nil {
		return 0, p.named(transport.ErrClosed)
	}
	n, err := p.transmit(p.closing, b, g, p.options.WriteTimeout)
	return n, p.named(err)
}

// transmit sends b and waits for the goal, for as long as bytes keep moving.
func (p *Port) transmit(ctx context.Context, b []byte, g goal, timeout time.Duration) (int, error) {
	byteTime := p.options.byteTime()
	sent, lastMove := 0, time.Now()
	var last progress
	for {
		now, err := p.advance(b[sent:], g)
		if err != nil {
			p.discard()
			return max(0, sent-last.queued), lostError(err)
		}
		if now.done {
			p.undrained = g != untilDrained
			return sent, nil
		}
		sent += now.accepted
		if now.accepted > 0 || now.backlog < last.backlog {
			lastMove = time.Now()
		}
		last = now

		switch {
		case ctx.Err() != nil:
			if len(b) > 0 { // an interrupted Drain leaves its bytes to Close
				p.discard()
			}
			return max(0, sent-now.queued), transport.ErrClosed
		case time.Since(lastMove)-adapterPacket*byteTime >= timeout:
			p.discard()
			return max(0, sent-now.queued), stalledError(p.options.FlowControl)
		case now.accepted == 0:
			// Look again well before the backlog runs out, and less often in a stall.
			pause := max(time.Duration(now.backlog)*byteTime, time.Since(lastMove)) / 4
			sleep(ctx, min(max(pause, minPause), maxPause))
		}
	}
}

// progress is the outcome of one look at the line.
type progress struct {
	accepted int // bytes just given to the driver
	queued   int // bytes in the driver
	backlog  int // bytes in the driver or, by the clock, in the hardware
	done     bool
}

// advance gives the driver the next batch of rest, if it is time to.
func (p *Port) advance(rest []byte, g goal) (progress, error) {
	p.lineMu.Lock()
	defer p.lineMu.Unlock()
	queued, err := p.line.queued()
	if err != nil {
		return progress{}, err
	}
	byteTime := p.options.byteTime()
	batch := min(max(int(batchTime/byteTime), minBatch), maxBatch)
	ahead := max(0, time.Until(p.wireFree))
	s := progress{queued: queued, backlog: max(queued, int((ahead+byteTime-1)/byteTime))}

	switch {
	case len(rest) == 0 && g == untilDrained:
		s.done = s.backlog == 0 && !p.line.transmitting()
	case len(rest) == 0:
		s.done = queued == 0 && s.backlog <= batch
	case s.backlog > batch:
	case p.options.FlowControl && !p.line.clearToSend():
		// The driver would stop by itself, but only after filling the adapter.
	default:
		s.accepted, err = p.line.send(rest[:min(len(rest), batch)])
		p.wireFree = time.Now().Add(ahead + time.Duration(s.accepted)*byteTime)
		s.queued += s.accepted
		s.backlog += s.accepted
	}
	return s, err
}

func (p *Port) discard() {
	p.lineMu.Lock()
	defer p.lineMu.Unlock()
	p.line.discard()
	p.wireFree, p.undrained = time.Time{}, false
}
