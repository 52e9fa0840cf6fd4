package live

import (
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/iface"
)

// checkEvery is how soon a still screen's module is missed.
const checkEvery = 200 * time.Millisecond

// patience is how long a refresh lets a stream of pictures take the link from it.
const patience = time.Second

// upkeep refreshes one open device, a slice at a time, and watches for its loss.
type upkeep struct {
	device vfd.Display
	every  time.Duration // negative for no timer

	refresh     *refresh  // nil between two
	nextRefresh time.Time // zero for never
	nextCheck   time.Time // zero for a device that has no Check
}

// refresh is one that is under way.
type refresh struct {
	frame.Renewal      // its next slice
	repair        bool // the link has failed, and this finds out whether for good
	started       time.Time
	heldUp        time.Duration // by updates that came back to back
	gaveWay       bool          // an update has gone before its next slice
}

func newUpkeep(device vfd.Display, every time.Duration) *upkeep {
	u := &upkeep{device: device, every: every, nextCheck: time.Now().Add(checkEvery)}
	u.schedule(0) // opening has set the module up
	return u
}

// schedule sets the timer, at the end of a refresh that took so long.
func (u *upkeep) schedule(took time.Duration) {
	if u.every > 0 {
		// Even a long one leaves the link some peace.
		u.nextRefresh = time.Now().Add(max(u.every-took, u.every/2))
	}
}

func (u *upkeep) startIfDue() {
	if u.refresh == nil && isDue(u.nextRefresh, time.Now()) {
		u.refresh = &refresh{started: time.Now()}
	}
}

// startAsked starts the refresh that the program asked for. It refuses while the
// one asked for before is under way, which might otherwise never end.
func (u *upkeep) startAsked() (started bool) {
	if u.isAsked() {
		return false
	}
	u.refresh = &refresh{Renewal: frame.Renewal{Asked: true}, started: time.Now()}
	return true
}

// startRepair starts a refresh, or the one under way again, after a failure.
func (u *upkeep) startRepair() {
	u.refresh = &refresh{Renewal: frame.Renewal{Asked: u.isAsked()}, repair: true, started: time.Now()}
}

func (u *upkeep) isAsked() bool { return u.refresh != nil && u.refresh.Asked }

// holdsFlush reports whether Flush and Close wait for a refresh. They wait for
// any but the timer's.
func (u *upkeep) holdsFlush() bool { return u.refresh != nil && (u.refresh.Asked || u.refresh.repair) }

// sendSlice sends the next slice. A display from elsewhere has only one, its Refresh.
func (u *upkeep) sendSlice() (err error) {
	inner := iface.Innermost(u.device)
	last := true
	if renewer, ok := frame.TakerOf(inner).(frame.Renewer); ok {
		last, err = renewer.Renew(u.refresh.Renewal)
	} else {
		err = inner.Refresh()
	}
	switch {
	case err != nil:
		u.startRepair()
	case last:
		u.schedule(time.Since(u.refresh.started))
		u.refresh = nil
	default:
		u.refresh.Slice++
	}
	return err
}

// checkLink starts a repair if the device says that it was unplugged.
func (u *upkeep) checkLink() {
	if !isDue(u.nextCheck, time.Now()) {
		return
	}
	device, ok := iface.Innermost(u.device).(interface{ Check() error })
	if !ok {
		u.nextCheck = time.Time{}
		return
	}
	if device.Check() != nil {
		u.startRepair()
	}
	u.nextCheck = time.Now().Add(checkEvery)
}
