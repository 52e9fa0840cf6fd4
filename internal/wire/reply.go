package wire

import (
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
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

// Check fails the call if listening shows that the link's device is gone, or
// that its server has hung up.
func (w *Wire) Check() {
	w.Do(func() error {
		err := w.discardInput()
		switch {
		case errors.Is(err, transport.ErrNotFound), errors.Is(err, transport.ErrInUse), errors.Is(err, transport.ErrConfig):
			return err
		case !endsInput(err) || !isSocket(w.link):
			return nil
		}
		// The next write would still succeed, and its bytes vanish.
		if s, ok := w.link.(interface{ CloseWrite() error }); ok {
			_ = s.CloseWrite()
		}
		return fmt.Errorf("%w: the server has hung up", transport.ErrNotFound)
	})
}

// endsInput is true of the errors that a socket gives once its peer has gone.
func endsInput(err error) bool {
	_, fromSystem := errors.AsType[*os.SyscallError](err)
	return fromSystem || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.ErrClosedPipe)
}

// isSocket tells a net.Conn from a file, on which io.EOF can mean "nothing yet".
// To name that interface would link package net, and so cgo, into every program.
func isSocket(link io.Closer) bool {
	_, ok := reflect.TypeOf(link).MethodByName("RemoteAddr")
	return ok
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
	w.Drain()
	if w.err != nil {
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
