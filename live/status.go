package live

import (
	"fmt"
	"slices"
	"sync"
	"time"
)

// Status says whether the module can be reached. Later releases may add fields.
type Status struct {
	// Online is true once the module is open and has taken the screen.
	Online bool
	// Err is why it is offline. It is nil when online, and until the first
	// attempt to open the module has ended.
	Err error
	// Since is when Online last changed, or when New was called.
	Since time.Time
	// Panic is set while the module is online and the function of a view.ClockFunc
	// on its screen panics.
	Panic error
}

// String is "online", "connecting", or "offline: " and the cause. A Panic follows "online".
func (s Status) String() string {
	switch {
	case s.Panic != nil:
		return fmt.Sprintf("online, but %v", s.Panic)
	case s.Online:
		return "online"
	case s.Err == nil:
		return "connecting"
	}
	return fmt.Sprintf("offline: %v", s.Err)
}

// Status returns the state of the link as of the last transfer. After Close it
// is offline with [vfd.ErrClosed].
func (d *Display) Status() Status {
	d.reporter.mu.Lock()
	defer d.reporter.mu.Unlock()
	return d.reporter.status
}

const (
	// maxBacklog bounds the changes that wait for a slow callback.
	maxBacklog = 16
	// callbackGrace bounds Close's wait for the callback, which may be the very
	// caller of Close.
	callbackGrace = 250 * time.Millisecond
)

// reporter holds the status and delivers its changes, away from the goroutine
// that paints.
type reporter struct {
	callback func(Status)

	mu        sync.Mutex
	status    Status
	backlog   []Status
	delivered chan struct{} // closed when the backlog is through; nil when no goroutine delivers
	stopped   bool
}

// report records the outcome of an attempt. With no err the module is online.
func (r *reporter) report(err, panicked error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.stopped {
		return
	}
	isNews := r.set(err, panicked)
	if !isNews || r.callback == nil {
		return
	}
	if len(r.backlog) == maxBacklog {
		r.backlog = slices.Delete(r.backlog, 0, 1)
	}
	r.backlog = append(r.backlog, r.status)
	if r.delivered == nil {
		r.delivered = make(chan struct{})
		go r.deliver()
	}
}

// set changes the status and reports whether that is news.
func (r *reporter) set(err, panicked error) bool {
	old := r.status
	r.status.Online = err == nil
	r.status.Err = err
	r.status.Panic = panicked
	if r.status.Online != old.Online {
		r.status.Since = time.Now()
	}
	return r.status.String() != old.String()
}

func (r *reporter) deliver() {
	r.mu.Lock()
	for len(r.backlog) > 0 {
		next := r.backlog[0]
		r.backlog = slices.Delete(r.backlog, 0, 1)
		r.mu.Unlock()
		r.callback(next)
		r.mu.Lock()
	}
	close(r.delivered)
	r.delivered = nil
	r.mu.Unlock()
}

// stop sets the final status, which is not delivered, and gives the callback a
// moment to catch up.
func (r *reporter) stop(final error) {
	r.mu.Lock()
	r.stopped = true
	r.set(final, nil)
	delivered := r.delivered
	r.mu.Unlock()
	if delivered == nil || endsWithin(delivered, callbackGrace) {
		return
	}
	r.mu.Lock()
	r.backlog = nil
	r.mu.Unlock()
}
