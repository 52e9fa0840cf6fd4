package view

import (
	"cmp"
	"hash/maphash"
	"image"
	"strings"
	"time"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/text"
)

var seed = maphash.MakeSeed()

// leastStep is the quickest that text scrolls to show its end in time.
const leastStep = 100 * time.Millisecond

// placeLeft is the place of the left part of a Beside. Others count from 0.
const placeLeft = -1

// draftAt is draftOf for the nth of several parts that share their rows.
func (l *layouter) draftAt(n int, lay func()) outcome {
	outer := l.place
	l.place = maphash.Comparable(seed, [...]uint64{outer, uint64(n)})
	o := l.draftOf(lay)
	l.place = outer
	return o
}

// turn returns which of several times, one after the other and round and round,
// a part has reached, and for how long. It has the part laid out again at the next.
//
// The part goes on from the one of its kind that was in its place. If there was
// none, it goes on from one with the same content in another row.
func (l *layouter) turn(kind, content string, room image.Rectangle, times ...time.Duration) (n int, elapsed time.Duration) {
	if l.motion.Step == 0 {
		return 0, 0
	}
	type key struct {
		place         uint64
		row           int
		kind, content string
	}
	byPlace := maphash.Comparable(seed, key{l.place, room.Min.Y, kind, ""})
	byContent := maphash.Comparable(seed, key{l.place, -1, kind, content})
	phase := cmp.Or(l.motion.Phases[byPlace], l.motion.Phases[byContent], frame.Phase{Since: l.motion.Now})
	var round time.Duration
	for _, t := range times {
		round += t
	}
	n, elapsed = phase.Turn, max(0, l.motion.Now.Sub(phase.Since))%round
	if n >= len(times) {
		n, elapsed = 0, 0
	}
	for elapsed >= times[n] {
		elapsed -= times[n]
		n = (n + 1) % len(times)
	}
	phase = frame.Phase{Turn: n, Since: l.motion.Now.Add(-elapsed)}
	l.remember(byPlace, phase)
	l.remember(byContent, phase)
	l.changeIn(times[n] - elapsed)
	return n, elapsed
}

func (o *outcome) remember(key uint64, phase frame.Phase) {
	if o.phases == nil {
		o.phases = map[uint64]frame.Phase{}
	}
	o.phases[key] = phase
}

// changeIn records that the layout is different after d, unless that is 0.
func (l *layouter) changeIn(d time.Duration) {
	if d > 0 {
		l.steadyFor = min(d, cmp.Or(l.steadyFor, d))
	}
}

// isResting reports whether text that is too long stays at its start.
func (l *layouter) isResting() bool { return l.still || l.resting || l.motion.Step == 0 }

// pace returns the time for each of so many steps: the usual one, or down to the
// least if the screen would end before the last.
func (l *layouter) pace(usual, least time.Duration, steps int) time.Duration {
	if l.motion.Span == 0 {
		return usual
	}
	return min(usual, max(l.motion.Span/time.Duration(steps), least))
}

// stepsToEnd is how long text that lacks so many cells takes to show its end.
func stepsToEnd(lacking int) int {
	if lacking == 0 {
		return 0
	}
	return scrollRest + lacking + len(scrollGap)
}

// scrolled returns the cells that a phrase has moved. That follows from the time,
// so a slow link skips steps and does not fall behind.
func (l *layouter) scrolled(p phrase, room image.Rectangle) int {
	step := l.pace(l.motion.Step, leastStep, stepsToEnd(p.cells-room.Dx()))
	round := step * time.Duration(scrollRest+p.cells+len(scrollGap))
	_, elapsed := l.turn("scroll "+wording(p.text), p.text, room, round)
	offset := int(elapsed/step) - scrollRest
	l.changeIn(step*time.Duration(1+max(0, -offset)) - elapsed%step)
	return max(0, offset)
}

// wording is a text without its numbers, and the blanks that may pad them.
func wording(s string) string {
	var words strings.Builder
	done := 0
	for start, end := range text.Numbers(s) {
		words.WriteString(strings.TrimSpace(s[done:start]))
		done = end
	}
	return words.String() + strings.TrimSpace(s[done:])
}
