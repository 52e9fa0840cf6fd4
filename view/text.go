package view

import (
	"image"
	"strings"
	"time"

	"github.com/vfd/vfd/internal/iface"
	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/layout"
)

// Text is one row of text from the start of the row, which is at the right for
// Arabic and Hebrew. A line break is shown as a space. Text of more than 1,024
// cells is cut.
func Text(s string) Part {
	p := phraseOf(s)
	return newWords(p, p.start())
}

// Center is [Text] in the middle of its row.
func Center(s string) Part { return newWords(phraseOf(s), middle) }

// oneLine is a part that takes one line of text.
type oneLine struct{ half }

func (oneLine) need(l *layouter, _ int) need { return need{rows: l.textRows()} }

type words struct {
	oneLine
	phrase phrase
	align  align
	id     uint64
}

func newWords(p phrase, a align) Part {
	id := idOf("text", [2]string{p.text, string(rune(a))})
	return &part{words{phrase: p, align: a, id: id}, id}
}

func (w words) lay(l *layouter, room image.Rectangle) { l.scroll(w.phrase, room, w.align, w.id) }

// Line is a name, with an amount that stands still at the end of the row. A
// name in Arabic or Hebrew has the amount at its left.
func Line(name, amount string) Part {
	n := line{name: phraseOf(name), amount: amountOf(amount)}
	n.id = idOf("line", [2]string{n.name.text, n.amount.text})
	return &part{n, n.id}
}

type line struct {
	oneLine
	name, amount phrase
	id           uint64
}

func (n line) lay(l *layouter, room image.Rectangle) {
	start := n.name.start()
	n.name = l.spell(n.name)
	n.amount = l.spellBeside(n.amount, n.name, room.Dx())
	rest := l.putAmount(n.amount, room, start.opposite())
	l.scroll(n.name, keepApart(n.name, n.amount, rest), start, n.id)
}

// keepApart takes one more cell from a name's room if a number at its edge would
// read as the start of the amount, as in "Tea 2" and "350".
func keepApart(name, amount phrase, room image.Rectangle) image.Rectangle {
	joins := name.cells == room.Dx() && text.RunTogether(name.text, amount.text)
	if name.cells > room.Dx() && strings.ContainsFunc(name.text, text.IsDigit) {
		// Any of its digits may come to stand there.
		joins = name.rightToLeft || text.RunTogether("1", amount.text)
	}
	if joins && room.Dx() > 0 {
		room, _ = name.start().split(room, room.Dx()-1)
	}
	return room
}

// amountOf drops the blanks around an amount, and cuts nothing else.
func amountOf(s string) phrase {
	if s = strings.TrimSpace(s); len(s) > maxCells {
		return phrase{text: s[:20] + "…", cells: tooMany}
	}
	return phraseOf(s)
}

// putAmount places a spelt amount at one end of a row, and returns the room that is left.
func (l *layouter) putAmount(amount phrase, room image.Rectangle, end align) image.Rectangle {
	set := amount
	if amount.cells < tooMany {
		if set = l.set(amount); set.cells > room.Dx() && set.dots != nil && l.questionMarks(amount.text) == 0 {
			set = amount
		}
	}
	if set.cells > room.Dx() {
		l.noRoom("the amount %q is wider than its %d cells; write it shorter, or give it more room", amount.text, room.Dx())
		set = phraseOf(strings.Repeat("#", room.Dx()))
	}
	side, rest := end.split(room, set.cells)
	if l.put(set, side, end); set.cells > 0 && set.dots == nil {
		l.frame.Items[len(l.frame.Items)-1].Amount = true
	}
	return rest
}

// Clock is the local time in the middle of a row, written as by time.Format.
// It changes at most once a second.
func Clock(format string) Part {
	c := clock{format: phraseOf(format).text, tick: time.Minute}
	// A Wednesday in September has the longest names, and no field has one digit.
	widest := time.Date(2006, 9, 27, 22, 22, 22, 0, time.Local)
	if c.cells = layout.Width(widest.Format(c.format)); widest.Format(c.format) != widest.Add(time.Second).Format(c.format) {
		c.tick = time.Second
	}
	c.id = idOf("clock", c.format)
	return &part{c, c.id}
}

type clock struct {
	oneLine
	format string
	cells  int
	tick   time.Duration
	id     uint64
}

func (c clock) width(l *layouter, room image.Point) int {
	if l.font != nil {
		return c.half.width(l, room)
	}
	return min(c.cells, c.half.width(l, room))
}

func (c clock) lay(l *layouter, room image.Rectangle) {
	now := l.motion.Now
	l.motion.ChangeIn(now.Truncate(c.tick).Add(c.tick).Sub(now))
	l.scroll(phraseOf(now.Local().Format(c.format)), room, middle, c.id)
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
	inner := Rows(rows...).unwrap()
	if iface.IsNil(f) {
		return inner
	}
	return &part{withFont{f, inner}, idOf("font", 0, inner)}
}

type withFont struct {
	font  Font
	inner *part
}

// use switches to the font, and returns the way back.
func (w withFont) use(l *layouter) func() {
	outer := l.font
	if l.graphic() {
		l.font = w.font
	}
	return func() { l.font = outer }
}

func (w withFont) need(l *layouter, rows int) need {
	defer w.use(l)()
	return l.need(w.inner, rows)
}

func (w withFont) width(l *layouter, room image.Point) int {
	defer w.use(l)()
	return l.width(w.inner, room)
}

func (w withFont) lay(l *layouter, room image.Rectangle) {
	defer w.use(l)()
	l.lay(w.inner, room)
}
