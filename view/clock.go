package view

import (
	"cmp"
	"fmt"
	"image"
	"sync/atomic"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/layout"
)

// Clock is the local time in the middle of a row, written as by time.Format.
// It changes at most once a second, and within a second of the host's clock.
func Clock(format string) Part {
	format = phraseOf(format).text
	// A Wednesday in September has the longest names, and no field has one digit.
	widest := time.Date(2006, 9, 27, 22, 22, 22, 0, time.Local)
	return newPart(clock{
		cells: layout.Width(widest.Format(format)),
		read:  func(now time.Time) answer { return answer{phrase: phraseOf(now.Format(format))} },
	})
}

// ClockFunc is a [Clock] in the program's own words, such as a date in its
// language or a countdown.
//
// text is given the local time about once a second. It must return quickly, and
// may be called from several goroutines at once. If it panics, the row is blank
// for that second. That is an error of Set or [Show], and from then on it is in
// the Status of package live. A nil text is [vfd.ErrRange].
func ClockFunc(text func(now time.Time) string) Part {
	if text == nil {
		return newPart(clock{cells: tooMany})
	}
	var last atomic.Pointer[answer]
	return newPart(clock{cells: tooMany, read: func(now time.Time) answer {
		a := last.Load()
		if a == nil || a.second != now.Unix() {
			a = &answer{second: now.Unix()}
			a.ask(text, now)
			last.Store(a)
		}
		return *a
	}})
}

// answer is what a clock says for one second.
type answer struct {
	second   int64
	phrase   phrase
	panicked error
}

func (a *answer) ask(text func(time.Time) string, now time.Time) {
	defer func() {
		if cause := recover(); cause != nil {
			a.panicked = fmt.Errorf("view: the function of a ClockFunc panicked: %v", cause)
		}
	}()
	a.phrase = phraseOf(text(now))
}

type clock struct {
	oneLine
	cells int // at most
	read  func(now time.Time) answer
}

func (c clock) width(l *layouter, room image.Point) int {
	if l.font != nil {
		return c.half.width(l, room)
	}
	return min(c.cells, c.half.width(l, room))
}

func (c clock) lay(l *layouter, room image.Rectangle) {
	if c.read == nil {
		l.fail(fmt.Errorf("view: a nil function for ClockFunc is %w; give one that returns the text", vfd.ErrRange))
		return
	}
	// Every second, whatever it shows: nothing tells us when the host's clock is set.
	now := l.motion.Now
	l.changeIn(time.Second - time.Duration(now.Nanosecond()))
	a := c.read(now.Local())
	l.panicked = cmp.Or(l.panicked, a.panicked)
	l.fail(a.panicked)
	l.scroll(a.phrase, room, middle)
}
