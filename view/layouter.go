package view

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"time"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/text"
)

// maxSteps bounds the time of a layout. Parts can be shared, so a few calls
// can describe millions of them.
const maxSteps = 50_000

// layouter puts parts into a frame.
type layouter struct {
	frame.Target
	frame  *frame.Frame
	motion *frame.Motion
	font   Font // within WithFont
	steps  int  // that are left
	// spelt keeps what spell made of each text, since a part is laid out many times.
	spelt map[string]spelling

	outcome
}

// outcome is what the parts so far have come to, beside the frame's items.
type outcome struct {
	err error // the first
	// texts are all that is in cells, with what is still to scroll in.
	texts []string
	// unknown counts the lines in which a Font drew a "?".
	unknown int
	// shortened says that a label is not whole.
	shortened bool
	// lacking is the most columns that any scrolling text would need more to stand still.
	lacking int
}

func (l *layouter) graphic() bool { return l.Size.X > 0 }

func (l *layouter) step() bool {
	l.steps--
	return l.steps >= 0
}

func (l *layouter) need(p *part, rows int) need {
	if !l.step() {
		return need{}
	}
	return p.need(l, rows)
}

func (l *layouter) width(p *part, room image.Point) int {
	if !l.step() {
		return 0
	}
	return p.width(l, room)
}

func (l *layouter) lay(p *part, room image.Rectangle) {
	if l.step() {
		p.shape.lay(l, room)
	}
}

// try returns how lay would come out, and leaves no trace.
func (l *layouter) try(lay func()) outcome {
	before, items, motion := l.outcome, len(l.frame.Items), l.motion
	l.outcome, l.motion = outcome{}, &frame.Motion{Now: motion.Now}
	lay()
	result := l.outcome
	l.outcome, l.frame.Items, l.motion = before, l.frame.Items[:items], motion
	return result
}

func (l *layouter) fail(err error) {
	if l.err == nil {
		l.err = err
	}
}

func (l *layouter) noRoom(format string, args ...any) {
	if l.err == nil {
		l.err = fmt.Errorf("view: %w: %s", ErrNoRoom, fmt.Sprintf(format, args...))
	}
}

// questionMarks counts the characters of texts that would be shown as "?".
func (l *layouter) questionMarks(texts ...string) (count int) {
	if l.Missing == nil {
		return 0
	}
	all := strings.Join(texts, " ")
	l.steps -= len(all) / 16
	for _, missing := range l.Missing(all) {
		for _, cell := range text.Sources(missing) {
			count += bit(!l.hasStandIn(cell))
		}
	}
	return count
}

func (l *layouter) hasStandIn(c text.Cell) bool {
	return text.IsCurrency(c.Rune) || text.IsMoneyWord(c.Rune) ||
		slices.ContainsFunc(text.StandIns(c), func(s string) bool { return len(l.Missing(s)) == 0 })
}

// turn returns which of several times, one after the other and round and round,
// a part has reached. It has the part laid out again at the next.
func (l *layouter) turn(id uint64, times ...time.Duration) int {
	if l.motion.Step == 0 {
		return 0
	}
	var round time.Duration
	for _, t := range times {
		round += t
	}
	n, left := 0, l.motion.Age(id)%round
	for ; left >= times[n]; n++ {
		left -= times[n]
	}
	l.motion.ChangeIn(times[n] - left)
	return n
}

// area returns the dots of a room, with those beyond the grid where it reaches the edge.
func (l *layouter) area(room image.Rectangle) image.Rectangle {
	r := l.Dots(room)
	if room.Max.X == l.Cols {
		r.Max.X = l.Size.X
	}
	if room.Max.Y == l.Rows {
		r.Max.Y = l.Size.Y
	}
	return r
}

// areaOf is the size of that area, for a room at the left that is not placed yet.
func (l *layouter) areaOf(room image.Point) image.Point {
	return l.area(image.Rectangle{Max: room}).Size()
}

// cells is the number of columns that so many dots touch.
func (l *layouter) cells(dots int) int { return ceilDiv(dots, l.Cell.X) }

func (l *layouter) draw(img *image.Gray, at image.Point) {
	l.frame.Items = append(l.frame.Items, frame.Item{Kind: frame.Dots, Area: img.Rect.Sub(img.Rect.Min).Add(at), Image: img, From: img.Rect.Min})
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
