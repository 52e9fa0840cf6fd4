package live

import (
	"errors"
	"time"

	"github.com/vfd/vfd"
)

// A module that is busy with a cancelled call is tried so often, for at most so long.
const busyPause, longestBusy = 100 * time.Millisecond, 2 * time.Minute

// server serves one open device, in turns. Each sends what is new, and then
// either goes on with a refresh or waits.
type server struct {
	*Display
	painter painter
	upkeep  *upkeep
	// painted is the newest request that is on the wire, apart from a refresh
	// that is under way for it.
	painted uint64
}

// serve sends the scene whenever it changes, until the link is lost or the last
// screen is sent.
func (d *Display) serve(device vfd.Display) error {
	s := server{
		Display: d,
		painter: painter{device: device, brightness: unset, step: d.opts.MarqueeStep},
		upkeep:  newUpkeep(device, d.opts.RefreshEvery),
	}
	s.forgetScreen()
	var busyFor time.Duration
	failedBefore := false
	for {
		done, err := s.turn()
		switch {
		case errors.Is(err, vfd.ErrState) && busyFor < longestBusy:
			// A new driver would not know, and would write into the void.
			time.Sleep(busyPause)
			busyFor += busyPause
		case done || err != nil && failedBefore:
			return err
		default:
			// A driver heals one failure on its next call, which gets the newest screen.
			failedBefore = err != nil
			busyFor = 0
		}
	}
}

func (s *server) turn() (done bool, err error) {
	if s.isAbandoned() {
		return true, errClosed
	}
	j := s.nextJob()
	if err := s.painter.send(j.moment); err != nil {
		s.forgetScreen()
		return false, err
	}
	took := time.Since(j.now)
	if j.onlyMotion {
		s.painter.restFor(took)
	}
	s.painted = j.request
	if !s.upkeep.holdsFlush() {
		s.markSent()
		if j.last {
			return true, nil
		}
	}
	s.upkeep.startIfDue()
	if s.upkeep.refresh != nil {
		return false, s.renew(took)
	}
	nextChange := earlier(j.until, s.painter.nextMove())
	s.wait(earlier(nextChange, s.upkeep.nextRefresh))
	return false, nil
}

// job is what one turn sends.
type job struct {
	moment
	request    uint64 // the newest that it serves
	onlyMotion bool   // no call has asked for it
	last       bool   // Close has begun
}

// nextJob takes what the program's calls have recorded since the turn before.
func (s *server) nextJob() job {
	s.mu.Lock()
	defer s.mu.Unlock()
	select {
	case <-s.wake:
	default:
	}
	s.urgent = false

	now := time.Now()
	moved := isDue(s.painter.nextMove(), now)
	j := job{request: s.requests, onlyMotion: moved && s.requests == s.sent, last: isClosed(s.closing)}
	if j.last && s.painter.step != 0 {
		// Motion comes to rest at its start.
		s.painter.step = 0
		moved = s.painter.hasParts
	}
	j.moment = s.scene.at(now, &s.opts, moved)

	if s.refreshAsked {
		if s.upkeep.startAsked() {
			s.refreshAsked = false
		} else {
			j.request = s.painted // the newer ones wait for a refresh of their own
		}
	}
	return j
}

// renew goes on with the refresh, after an update that took so long.
func (s *server) renew(took time.Duration) error {
	r := s.upkeep.refresh
	if len(s.wake) > 0 {
		r.heldUp += took
		// An update that waits goes first. But only one does, or a stream of them
		// would put the refresh off for ever.
		if !r.gaveWay {
			r.gaveWay = true
			return nil
		}
	}
	r.gaveWay = false
	for {
		select {
		case s.lend <- s.painter.device:
			s.awaitReturn()
			return nil
		default:
		}
		if err := s.upkeep.sendSlice(); err != nil {
			return err
		}
		if s.upkeep.refresh == nil {
			s.markSent()
			return nil
		}
		if r.heldUp < patience || s.isUrgent() {
			return nil
		}
	}
}

// wait returns when there may be something to do, and at t unless that is zero.
func (s *server) wait(t time.Time) {
	for {
		s.upkeep.checkLink()
		if s.upkeep.refresh != nil {
			return
		}
		var alarm <-chan time.Time
		if at := earlier(t, s.upkeep.nextCheck); !at.IsZero() {
			alarm = time.After(time.Until(at))
		}
		select {
		case <-s.wake:
			return
		case s.lend <- s.painter.device:
			s.awaitReturn()
			return
		case now := <-alarm:
			if isDue(t, now) {
				return
			}
		}
	}
}

// awaitReturn waits for the end of a Do.
func (s *server) awaitReturn() {
	if linkFailed := <-s.returned; linkFailed {
		s.upkeep.startRepair()
	}
	s.painter.brightness = unset
}

// markSent lets each Flush return whose request is painted.
func (s *server) markSent() {
	s.reporter.report(nil, s.painter.motion.Panic)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.sent = max(s.sent, s.painted)
	if s.progress != nil {
		close(s.progress)
		s.progress = nil
	}
}

func (s *server) forgetScreen() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.scene.shown = nil
}

func (s *server) isUrgent() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.urgent || isClosed(s.closing)
}
