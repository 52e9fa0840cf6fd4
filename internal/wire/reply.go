package wire

import (
	"errors"
	"time"

	"github.com/vfd/vfd/transport"
)

const (
	// staleWait is how long to listen for input left from before a request. It
	// is not zero because a net.Conn reads nothing once its deadline has passed.
	staleWait = time.Millisecond
	// staleReads bounds the listening on a line that never falls silent.
	staleReads = 64
)

// CanReply reports whether the link has a way back from the module. It
// discards input that is waiting there.
func (w *Wire) CanReply() bool { return !errors.Is(w.discardInput(), errors.ErrUnsupported) }

// Check fails the call if listening shows that the link's device is gone.
func (w *Wire) Check() {
	w.Do(func() error {
		if err := w.discardInput(); errors.Is(err, transport.ErrNotFound) {
			return err
		}
		return nil
	})
}

func (w *Wire) discardInput() error {
	r, ok := w.link.(transport.Replier)
	if !ok {
		return errors.ErrUnsupported
	}
	var stale [64]byte
	for range staleReads {
		if err := r.SetReadDeadline(time.Now().Add(staleWait)); err != nil {
			return errors.Join(errors.ErrUnsupported, err)
		}
		if n, err := r.Read(stale[:]); err != nil || n == 0 {
			return err
		}
	}
	return nil
}

// Reply sends what is queued and returns up to n bytes of answer: fewer if the
// timeout passes. It is for a link that CanReply. A read that fails does not
// fail the call, since the module has lost nothing by it.
func (w *Wire) Reply(n int, timeout time.Duration) ([]byte, error) {
	if w.Drain(); w.err != nil {
		return nil, w.err
	}
	r := w.link.(transport.Replier)
	deadline := time.Now().Add(timeout)
	if err := r.SetReadDeadline(deadline); err != nil {
		return nil, err
	}
	reply := make([]byte, n)
	got := 0
	for got < n && time.Now().Before(deadline) {
		more, err := r.Read(reply[got:])
		got += more
		if errors.Is(err, transport.ErrTimeout) {
			break
		}
		if err != nil && got < n {
			return reply[:got], err
		}
	}
	return reply[:got], nil
}
