package live

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/vfd/vfd"
)

// interruptGrace is the time that a driver's Close gets to end a blocked call.
const interruptGrace = 2 * time.Second

// Flush waits until the module is online and the screen as it stands now, or a
// newer one, is on the wire. If ctx ends first, the error wraps ctx's error
// and the reason why the module is offline; the screen is still sent later.
func (d *Display) Flush(ctx context.Context) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	if isClosed(d.closing) {
		return errClosed
	}
	request := d.request()
	for d.sent < request {
		if isClosed(d.closed) {
			return errClosed
		}
		if err := ctx.Err(); err != nil {
			return d.notSent(err)
		}
		if d.progress == nil {
			d.progress = make(chan struct{})
		}
		progress := d.progress
		d.mu.Unlock()
		select {
		case <-progress:
		case <-ctx.Done():
		case <-d.closed:
		}
		d.mu.Lock()
	}
	return nil
}

// Close sends the last screen and closes the module. A message ends, and all
// motion comes to rest at its start. If the module is offline, Close tries
// once more to open it. The error wraps [vfd.ErrLink] if the screen could not
// be sent. Closing twice is harmless.
//
// After [Options.CloseTimeout], Close interrupts a blocked write and returns
// within about two seconds more. Only the program's own code can outlast it: a
// call of open or of OnStatus that has not returned keeps its goroutine until
// it does, and a module that is opened so late is closed at once.
func (d *Display) Close() error {
	d.mu.Lock()
	if isClosed(d.closing) {
		d.mu.Unlock()
		<-d.closed
		return nil
	}
	close(d.closing)
	d.scene.settle(time.Now())
	request := d.request()
	d.mu.Unlock()

	reason := vfd.ErrLink
	if !endsWithin(d.stopped, d.opts.CloseTimeout) {
		reason = fmt.Errorf("%w: it took more than %v", vfd.ErrLink, d.opts.CloseTimeout)
		d.abandon()
	}

	d.mu.Lock()
	err := d.closeErr
	// A driver that is slow to close may still be holding bytes back.
	if (d.sent < request || d.abandoned) && !d.scene.untouched() {
		err = errors.Join(d.notSent(reason), err)
	}
	close(d.closed)
	d.mu.Unlock()
	d.reporter.stop(errClosed)
	return err
}

// abandon gives up on the last screen and interrupts the driver.
func (d *Display) abandon() {
	d.mu.Lock()
	d.abandoned = true
	interruptible := d.device != nil
	d.mu.Unlock()
	if !interruptible {
		return
	}
	// A driver from elsewhere may make its Close wait for the blocked call.
	released := make(chan struct{})
	go func() {
		defer close(released)
		d.closeDevice()
	}()
	deadline := time.Now().Add(interruptGrace)
	endsWithin(released, interruptGrace)
	endsWithin(d.stopped, time.Until(deadline))
}

func (d *Display) notSent(reason error) error {
	if cause := d.Status().Err; cause != nil {
		return fmt.Errorf("live: screen not sent: %w; the module is offline: %w", reason, cause)
	}
	return fmt.Errorf("live: screen not sent: %w", reason)
}

func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

// endsWithin waits at most limit for c to be closed.
func endsWithin(c <-chan struct{}, limit time.Duration) bool {
	timer := time.NewTimer(limit)
	defer timer.Stop()
	select {
	case <-c:
		return true
	case <-timer.C:
		return false
	}
}
