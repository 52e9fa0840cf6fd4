package live

import (
	"fmt"
	"time"

	"github.com/vfd/vfd"
)

// The pause between attempts to open the module. The longest leaves half of a
// second for opening and repainting.
const (
	firstPause   = 50 * time.Millisecond
	longestPause = 500 * time.Millisecond
)

// checkEvery is how soon a still screen's module is missed.
const checkEvery = 200 * time.Millisecond

// run keeps a module open and painted until Close.
func (d *Display) run() {
	defer close(d.stopped)
	for pause := firstPause; ; pause = min(2*pause, longestPause) {
		lastAttempt := isClosed(d.closing)
		d.mu.Lock()
		pointless := d.abandoned || lastAttempt && d.scene.untouched()
		d.mu.Unlock()
		if pointless {
			return
		}

		err := d.connect()
		if err != nil && !d.isAbandoned() {
			if d.Status().Online {
				pause = firstPause
			}
			d.reporter.report(err)
		}
		d.closeDevice()
		if err == nil || lastAttempt {
			return
		}
		endsWithin(d.closing, pause)
	}
}

// connect opens the module and serves it until the link is lost, or, with a nil
// error, until the last screen is sent.
func (d *Display) connect() error {
	device, err := d.open()
	if err != nil {
		return err
	}
	if isNil(device) {
		return fmt.Errorf("live: %w: the open function returned neither a display nor an error", vfd.ErrLink)
	}
	if err := d.attach(device); err != nil {
		return err
	}
	return d.serve(&painter{device: device, brightness: unset, nextCheck: time.Now().Add(checkEvery)})
}

// attach makes device the one in use and adopts its geometry.
func (d *Display) attach(device vfd.Display) error {
	info := device.Info()
	name := info.Model
	if s, ok := device.(fmt.Stringer); ok {
		name = s.String()
	}
	usable := info
	if _, ok := device.(vfd.Graphic); !ok {
		usable.Width, usable.Height = 0, 0
	}

	d.mu.Lock()
	defer d.mu.Unlock()
	d.device = device
	if err := checkInfo(usable); err != nil {
		return fmt.Errorf("live: Info of %s: %w", name, err)
	}
	d.lastDevice, d.info, d.name = device, info, name
	d.scene.resize(gridOf(usable))
	d.refresh = false // opening has set the module up
	return nil
}

// closeDevice closes the device, unless another goroutine has taken that on.
func (d *Display) closeDevice() {
	d.mu.Lock()
	device := d.device
	d.device = nil
	d.mu.Unlock()
	if device == nil {
		return
	}
	err := device.Close()
	if isClosed(d.closing) {
		d.mu.Lock()
		d.closeErr = err
		d.mu.Unlock()
	}
}

func (d *Display) isAbandoned() bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.abandoned
}

// serve sends the scene whenever it changes.
func (d *Display) serve(p *painter) error {
	var nextRefresh time.Time // zero while the timer is not running
	failedOnce := false
	for {
		d.mu.Lock()
		if d.abandoned {
			d.mu.Unlock()
			return errClosed
		}
		select {
		case <-d.wake:
		default:
		}
		now, request, last := time.Now(), d.asked, isClosed(d.closing)
		view := d.scene.view(now, &d.opts)
		timeToRefresh := !last && !nextRefresh.IsZero() && !now.Before(nextRefresh)
		p.needsRefresh = p.needsRefresh || d.refresh || timeToRefresh
		d.refresh = false
		d.mu.Unlock()

		if p.needsRefresh {
			nextRefresh = time.Time{}
		}
		if err := p.send(view); err != nil {
			if failedOnce {
				return err
			}
			// A driver heals itself on its next call, which gets the newest screen.
			failedOnce = true
			continue
		}
		failedOnce = false
		d.reporter.report(nil)
		d.markSent(request)
		if last {
			return nil
		}
		if nextRefresh.IsZero() && d.opts.RefreshEvery > 0 {
			nextRefresh = time.Now().Add(d.opts.RefreshEvery)
		}
		d.watchUntil(p, earlier(view.until, nextRefresh))
	}
}

func (d *Display) markSent(request uint64) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.sent = request
	if d.progress != nil {
		close(d.progress)
		d.progress = nil
	}
}

// unplugged reports whether the device says so, and when to ask it again: zero
// if it cannot say.
func unplugged(device vfd.Display) (bool, time.Time) {
	checker, ok := device.(interface{ Check() error })
	if !ok {
		return false, time.Time{}
	}
	return checker.Check() != nil, time.Now().Add(checkEvery)
}

// watchUntil is sleepUntil, but ends early and asks for a refresh if the device
// says that it was unplugged.
func (d *Display) watchUntil(p *painter, t time.Time) {
	for !p.nextCheck.IsZero() && (t.IsZero() || p.nextCheck.Before(t)) {
		if wait := time.Until(p.nextCheck); wait > 0 && endsWithin(d.wake, wait) {
			return
		}
		if p.needsRefresh, p.nextCheck = unplugged(p.device); p.needsRefresh {
			return
		}
	}
	d.sleepUntil(t)
}

// sleepUntil returns at the next request, or at t unless that is zero.
func (d *Display) sleepUntil(t time.Time) {
	if t.IsZero() {
		<-d.wake
		return
	}
	endsWithin(d.wake, time.Until(t))
}

// earlier returns the earlier of two times, of which zero means never.
func earlier(a, b time.Time) time.Time {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}
