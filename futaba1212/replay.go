package futaba1212

import (
	"image"
	"slices"
)

const (
	// maxReplays bounds the memory of a program that draws at ever new places.
	maxReplays = 64
	// replaySlices is the most of them in a timed refresh, so that the screen gets its turn.
	replaySlices = 40
)

// replay is a command of the caller's whose dots the canvas does not hold, such
// as a picture from flash. It is kept to be sent again after a power cut.
//
// Its rectangles lie in one plane, with the memory below the window and the flash above.
type replay struct {
	area   image.Rectangle
	source image.Rectangle // what it copies, or nowhere
	send   func()
	serial uint64

	// sendPart sends any part of area that is one byte high, for overhead bytes
	// beside the part's own. It is nil if the command can only go whole.
	sendPart func(image.Rectangle)
	overhead int
}

func inMemory(r image.Rectangle) image.Rectangle { return r.Add(image.Pt(0, height)) }
func inFlash(sector int) image.Rectangle         { return image.Rect(sector, -1, sector+1, 0) }

// nowhere is the source of a command that copies nothing.
var nowhere image.Rectangle

type replays struct {
	all   []replay // oldest first
	added uint64

	// A round goes on with the replay of this serial number, at this byte of its area.
	next   uint64
	offset int
}

// add sends a command, and keeps it in place of those that it covers.
func (r *replays) add(area, source image.Rectangle, send func()) {
	r.added++
	r.all = append(r.all, replay{area: area, source: source, send: send, serial: r.added})
	for i := len(r.all) - 2; i >= 0; i-- {
		if r.covered(i) {
			r.all = slices.Delete(r.all, i, i+1)
		}
	}
	if len(r.all) > maxReplays {
		r.all = slices.Delete(r.all, 0, 1)
	}
	send()
}

// divide says how to send the command that was added last in parts.
func (r *replays) divide(overhead int, sendPart func(image.Rectangle)) {
	last := &r.all[len(r.all)-1]
	last.overhead, last.sendPart = overhead, sendPart
}

// covered reports whether a replay's dots are overwritten before anything copies them.
func (r *replays) covered(i int) bool {
	area := r.all[i].area
	for _, later := range r.all[i+1:] {
		if later.source.Overlaps(area) {
			return false
		}
		if area.In(later.area) {
			return true
		}
	}
	return false
}

// overtaken reports whether later commands have changed some area of a replay's, or its source.
func (r *replays) overtaken(i int, area image.Rectangle) bool {
	return slices.ContainsFunc(r.all[i+1:], func(later replay) bool {
		return later.area.Overlaps(area) || later.area.Overlaps(r.all[i].source)
	})
}

func (r *replays) drop(gone func(replay) bool) { r.all = slices.DeleteFunc(r.all, gone) }

func (r *replays) rewind() { r.next, r.offset = 0, 0 }

func (m *module) fillMemory(r, source image.Rectangle, send func()) {
	m.takeMemory()
	m.wanted.replays.add(inMemory(r), source, send)
}

func (m *module) fillWindow(r, source image.Rectangle, send func()) {
	m.dropCoveredReplays()
	m.Cede(r)
	m.wanted.replays.add(r, source, func() {
		m.painter.Forget(r)
		send()
	})
}

// dropCoveredReplays forgets those that ordinary drawing has covered.
func (m *module) dropCoveredReplays() {
	m.wanted.replays.drop(func(e replay) bool { return e.area.In(m.Bounds()) && !m.Ceded(e.area) })
}

func (m *module) syncReplays() {
	if m.sent.replays.RecordIfNew(true) {
		m.dropCoveredReplays()
		for _, e := range m.wanted.replays.all {
			e.send()
		}
	}
}

// renewReplays goes on where the last round stopped, if they are too many for one.
func (m *module) renewReplays() (more bool) {
	r, kept := &m.round, &m.wanted.replays
	if r.asked && r.calls == 0 {
		kept.rewind()
	}
	if !r.asked && r.calls == replaySlices {
		return false
	}
	m.dropCoveredReplays()
	for i, e := range kept.all {
		if e.serial > kept.next {
			kept.next, kept.offset = e.serial, 0
		}
		if e.serial == kept.next && (m.renewWhole(i) || m.renewPart(i)) {
			return true
		}
	}
	kept.rewind()
	return false
}

// unseen reports whether sending some area of a replay again would change no dot.
func (m *module) unseen(i int, area image.Rectangle) bool {
	return !m.wanted.replays.overtaken(i, area) && (!area.In(m.Bounds()) || m.WhollyCeded(area))
}

// renewWhole sends a replay that cannot be divided. Only an asked refresh may
// show for a moment what has since been covered.
func (m *module) renewWhole(i int) (sent bool) {
	e := m.wanted.replays.all[i]
	if e.sendPart != nil || !m.round.asked && !m.unseen(i, e.area) {
		return false
	}
	if activities := m.activities(); m.round.asked && slices.ContainsFunc(activities[:], func(a *activity) bool { return a != nil && a.area.Overlaps(e.area) }) {
		m.sent.clock.Forget()
		m.sent.scroll.Forget()
		m.stopActivities()
	}
	m.wanted.replays.next++
	e.send()
	return true
}

// renewPart sends the next run of a replay's bytes that nobody would see.
func (m *module) renewPart(i int) (sent bool) {
	const modes = 3 // short commands
	kept, e := &m.wanted.replays, m.wanted.replays.all[i]
	if e.sendPart == nil {
		return false
	}
	// An asked refresh writes all of the memory in order, since later replays may copy from it.
	all := m.round.asked && !e.area.In(m.Bounds())
	longest, columns := max(m.wire.Bytes(m.budget(modes))-e.overhead, 1), e.area.Dx()
	var run image.Rectangle
	for ; kept.offset < columns*e.area.Dy()/8 && run.Dx() < longest; kept.offset++ {
		at := image.Rect(0, 0, 1, 8).Add(e.area.Min).Add(image.Pt(kept.offset%columns, kept.offset/columns*8))
		wanted := all || m.unseen(i, at)
		if !run.Empty() && (!wanted || at.Min.Y != run.Min.Y) {
			break
		}
		if wanted {
			run = run.Union(at)
		}
	}
	if !run.Empty() {
		e.sendPart(run)
	}
	return !run.Empty()
}
