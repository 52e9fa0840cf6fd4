package screen

import (
	"image"
	"slices"
)

// maxReplays bounds the memory of a program that draws at ever new places.
const maxReplays = 64

// Replay remembers commands whose result the driver cannot work out, such as a
// picture from flash, so that they can be sent again after a power cut.
type Replay struct{ entries []replayEntry }

type replayEntry struct {
	area, source image.Rectangle
	send         func()
}

// Add sends a command that fills area, and keeps it.
func (r *Replay) Add(area, source image.Rectangle, send func()) {
	r.Keep(area, source, send)
	send()
}

// Keep keeps a command in place of those that it covers. source, which may be
// empty, is the area whose dots go into its result.
func (r *Replay) Keep(area, source image.Rectangle, send func()) {
	r.entries = append(r.entries, replayEntry{area, source, send})
	for i := len(r.entries) - 2; i >= 0; i-- {
		if r.covered(i) {
			r.entries = slices.Delete(r.entries, i, i+1)
		}
	}
	if len(r.entries) > maxReplays {
		r.entries = slices.Delete(r.entries, 0, 1)
	}
}

// covered reports whether an entry's dots are overwritten before anything copies them.
func (r *Replay) covered(i int) bool {
	area := r.entries[i].area
	for _, later := range r.entries[i+1:] {
		if later.source.Overlaps(area) {
			return false
		}
		if area.In(later.area) {
			return true
		}
	}
	return false
}

// Drop forgets the commands whose area is gone.
func (r *Replay) Drop(gone func(area image.Rectangle) bool) {
	r.entries = slices.DeleteFunc(r.entries, func(e replayEntry) bool { return gone(e.area) })
}

// DropCopies forgets the commands that copy from a source which is gone.
func (r *Replay) DropCopies(source image.Rectangle) {
	r.entries = slices.DeleteFunc(r.entries, func(e replayEntry) bool { return e.source.Overlaps(source) })
}

// Clear forgets all commands.
func (r *Replay) Clear() { r.entries = nil }

// Send sends the commands again, oldest first.
func (r *Replay) Send() {
	for _, e := range r.entries {
		e.send()
	}
}
