package view

import (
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
		read:  func(now time.Time) (phrase, error) { return phraseOf(now.Format(format)), nil },
	})
}

// ClockFunc is a [Clock] in the program's own words, such as a date in its
// language or a countdown.
//
// text is given the local time about once a second. It must return quickly, and
// may be called from several goroutines at once. If it panics, the row is blank
// for that second, and the Set or [Show] that met the panic returns it as an
// error. A nil text is [vfd.ErrRange].
func ClockFunc(text func(now time.Time) string) Part {
	var last atomic.Pointer[answer]
	return newPart(clock{cells: tooMany, read: func(now time.Time) (phrase, error) {
		a := last.Load()
		if a == nil || a.second != now.Unix() {
			a = &answer{second: now.Unix()}
			a.ask(text, now)
			last.Store(a)
		}
		return a.phrase, a.err
	}})
}

// answer is what a program's function gave for one second.
type answer struct {
	second int64
	phrase phrase
	err    error
}

func (a *answer) ask(text func(time.Time) string, now time.Time) {
	if text == nil {
		a.err = fmt.Errorf("view: a nil function for ClockFunc is %w; give one that returns the text", vfd.ErrRange)
		return
	}
	defer func() {
		if cause := recover(); cause != nil {
			a.err = fmt.Errorf("view: the function of a ClockFunc panicked: %v", cause)
		}
	}()
	a.phrase = phraseOf(text(now))
}

type clock struct {
	oneLine
	cells int // at most
	read  func(now time.Time) (phrase, error)
}

func (c clock) width(l *layouter, room image.Point) int {
	if l.font != nil {
		return c.half.width(l, room)
	}
	return min(c.cells, c.half.width(l, room))
}

func (c clock) lay(l *layouter, room image.Rectangle) {
	// Every second, whatever it shows: nothing tells us when the host's clock is set.
	now := l.motion.Now
	l.changeIn(time.Second - time.Duration(now.Nanosecond()))
	p, err := c.read(now.Local())
	l.fail(err)
	l.scroll(p, room, middle)
}
