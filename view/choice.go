package view

import (
	"cmp"
	"image"
	"slices"
	"time"
)

const (
	// blinkTime is how long a blinking part is lit, and how long dark.
	blinkTime = 500 * time.Millisecond
	// leastCycle keeps a cycle from taking all of the link and the processor.
	leastCycle = 100 * time.Millisecond
	// longestCycle keeps the sum of its turns within a time.Duration.
	longestCycle = 7 * 24 * time.Hour
)

// Optional is a part that is left out without an error when room is short. Of
// several, the last is left out first.
func Optional(p Part) Part {
	o := optional{wrapperOf(p)}
	return newPart(o, o.inner)
}

type optional struct{ wrapper }

func (o optional) need(l *layouter, rows int) need {
	if rows > 0 {
		if n := l.need(o.inner, rows); n.rows <= rows {
			return n
		}
	}
	return need{}
}

func (o optional) lay(l *layouter, room image.Rectangle) {
	if inner := l.draft(o.inner, room); inner.err == nil {
		l.keep(inner)
	} else {
		l.cramped = true
	}
}

// choices are parts that have the same rows, in turn or side by side. They take
// those of the largest, so that the rest of the screen does not depend on which is shown.
type choices []*part

func choicesOf(parts []Part) choices {
	all := present(parts)
	for i, p := range all {
		all[i] = Rows(p).unwrap()
	}
	return all
}

func (c choices) need(l *layouter, rows int) (all need) {
	for _, p := range c {
		all = all.or(l.needAmong(p, rows))
	}
	return all
}

func (c choices) width(l *layouter, room image.Point) (widest int) {
	for _, p := range c {
		widest = max(widest, l.width(p, room))
	}
	return widest
}

// First is the first of parts that the module can show whole. It passes over one
// that has no room, would show "?" for a character, or would shorten the label
// of a total. Text that scrolls counts as whole.
//
// If none is whole, it is the one that fits with the fewest "?". If none fits,
// it is the last, with its error.
func First(parts ...Part) Part {
	c := choicesOf(parts)
	return newPart(first{c}, c...)
}

type first struct{ choices }

// need is that of the choices that fit, or else of the smallest.
func (f first) need(l *layouter, rows int) need {
	var least need
	fitting := need{chooses: true}
	for i, p := range f.choices {
		n := l.need(p, rows)
		if n.rows <= rows {
			fitting = fitting.or(n)
		}
		if i == 0 || n.rows < least.rows {
			least = n
		}
	}
	return fitting.or(least)
}

func (f first) lay(l *layouter, room image.Rectangle) {
	var best outcome
	least := tooMany
	for i, p := range f.choices {
		o := l.draft(p, room)
		if least == tooMany && i == len(f.choices)-1 {
			best = o
			break
		}
		if o.err != nil || l.need(p, room.Dy()).rows == 0 {
			continue
		}
		// The rest of the screen competes with it for a character module's glyphs.
		rest := slices.Concat(l.others, l.texts)
		marks := l.questionMarks(slices.Concat(rest, o.texts)...) - l.questionMarks(rest...)
		if flaws := 2*(max(marks, 0)+o.unknown) + bit(o.shortened); flaws < least {
			best, least = o, flaws
		}
		if least == 0 {
			break
		}
	}
	l.keep(best)
}

// Cycle shows parts in turn, each for the given time, and at least a tenth of a
// second. Text that scrolls or has pages keeps its turn until its end has been shown.
//
// It passes over parts that are left out, such as a [Picture] on a character
// module. With a time of 0 or less it stays on the first.
func Cycle(every time.Duration, parts ...Part) Part {
	return newPart(cycle{choicesOf(parts), every})
}

type cycle struct {
	choices
	every time.Duration
}

func (c cycle) lay(l *layouter, room image.Rectangle) {
	var all, shown outcome
	var turns []outcome
	var times []time.Duration
	for i, p := range c.choices {
		o := l.draftAt(i, func() { l.lay(p, room) })
		o.reach = l.extent(o)
		all.add(o.traits)
		all.totals = max(all.totals, o.totals)
		if rows := l.need(p, room.Dy()).rows; rows > 0 && rows < tooMany {
			toEnd := time.Duration(stepsToEnd(o.lacking)) * l.motion.Step
			turns = append(turns, o)
			times = append(times, min(max(c.every, toEnd, o.reading, leastCycle), longestCycle))
		}
	}
	switch {
	case len(turns) > 1 && c.every > 0:
		n, _ := l.turn("cycle "+c.every.String(), cmp.Or(all.texts...), room, times...)
		shown = turns[n]
	case len(turns) > 0:
		shown = turns[0]
	}
	shown.traits, shown.totals = all.traits, all.totals
	l.keep(shown)
}

// Blink shows a part for half a second in each second. It keeps its room.
func Blink(p Part) Part {
	b := blink{wrapperOf(p)}
	return newPart(b, b.inner)
}

type blink struct{ wrapper }

func (b blink) lay(l *layouter, room image.Rectangle) {
	// Laid out even while dark, so that what moves within it goes on.
	o := l.draft(b.inner, room)
	if n, _ := l.turn("blink", cmp.Or(o.texts...), room, blinkTime, blinkTime); n == 1 {
		o.reach = l.extent(o)
		o.items = nil
	}
	l.keep(o)
}
