package view

import (
	"image"

	"github.com/vfd/vfd/internal/iface"
)

// style is what a part takes over from those around it.
type style struct {
	font     *typeface // within WithFont
	lead     align     // the side at which rows start: right within RightToLeft
	still    bool      // text that is too long is an error
	resting  bool      // text that is too long stays at its start
	stacked  bool      // a total has its label above it
	inverted bool      // the dots will be turned over
}

// typeface makes a Font comparable.
type typeface struct{ Font }

// restyle changes the style, and returns the way back.
func (l *layouter) restyle(change func(*layouter)) func() {
	outer := l.style
	change(l)
	return func() { l.style = outer }
}

// styled is a part in a changed style.
type styled struct {
	inner  *part
	change func(*layouter)
}

func restyled(rows Part, change func(*layouter)) *part {
	return newPart(styled{rows.unwrap(), change}, rows.unwrap())
}

func (s styled) need(l *layouter, rows int) need {
	defer l.restyle(s.change)()
	return l.need(s.inner, rows)
}

func (s styled) width(l *layouter, room image.Point) int {
	defer l.restyle(s.change)()
	return l.width(s.inner, room)
}

func (s styled) lay(l *layouter, room image.Rectangle) {
	defer l.restyle(s.change)()
	l.lay(s.inner, room)
}

// Still is [Rows] in which all text must be whole at once. Text that would
// scroll, be shortened or take several pages is [ErrNoRoom], so that [First]
// passes on to a shorter choice. It shows its first words, or "#" for a number
// that does not fit.
func Still(rows ...Part) Part {
	return restyled(Rows(rows...), func(l *layouter) { l.still = true })
}

// overflow is told of each text that is not whole at once.
func (l *layouter) overflow(text string, room image.Rectangle) {
	if l.still {
		l.noRoom("within view.Still, %.40q does not fit its %d×%d cells; write it shorter, or give view.First another choice", text, room.Dx(), room.Dy())
	}
}

// RightToLeft is [Rows] for a screen in Arabic or Hebrew. Every row starts at the
// right, whatever its own script, so the amounts stay in one column at the left.
// [Beside], [Columns], [List] and [Bar] are mirrored. Letters and digits keep
// their order.
func RightToLeft(rows ...Part) Part {
	return restyled(Rows(rows...), func(l *layouter) { l.lead = right })
}

// Font draws text that a module has no letters for. Package font/shaping makes
// one from TrueType files.
type Font interface {
	// Line returns one line of text, exactly height dots high and as wide as it
	// needs, and whether it had a shape for every character. The caller does not
	// change the image. Calls may come from several goroutines at once.
	Line(text string, height int) (dots *image.Gray, whole bool)
}

// WithFont is [Rows] in which f draws any text that the module cannot show
// exactly. A line of it is at least 16 dots high: where rows are lower, each
// line takes two and f draws all text. On a character module, or if f is nil, it
// is plain Rows, so give [First] a choice in Latin letters too.
func WithFont(f Font, rows ...Part) Part {
	if iface.IsNil(f) {
		return Rows(rows...)
	}
	font := &typeface{f}
	return restyled(Rows(rows...), func(l *layouter) {
		if l.graphic() {
			l.font = font
		}
	})
}
