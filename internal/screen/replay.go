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
	area image.Rectangle
	send func()
}

// Add sends a command that fills area, and keeps it in place of those that it covers.
func (r *Replay) Add(area image.Rectangle, send func()) {
	r.Drop(func(old image.Rectangle) bool { return old.In(area) })
	if len(r.entries) == maxReplays {
		r.entries = slices.Delete(r.entries, 0, 1)
	}
	r.entries = append(r.entries, replayEntry{area, send})
	send()
}

// Drop forgets the commands whose area is gone.
func (r *Replay) Drop(gone func(area image.Rectangle) bool) {
	r.entries = slices.DeleteFunc(r.entries, func(e replayEntry) bool { return gone(e.area) })
}

// Clear forgets all commands.
func (r *Replay) Clear() { r.entries = nil }

// Send sends the commands again, oldest first.
func (r *Replay) Send() {
	for _, e := range r.entries {
		e.send()
	}
}
