package pole

import (
	"slices"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/escpos"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/wire"
	"github.com/vfd/vfd/transport"
)

const (
	cols    = escpos.Cols
	rowCost = cols + 4
)

var blankScreen = slices.Repeat([]screen.Symbol{screen.Blank}, escpos.Cells)

// rowWriter drives a CD5220 by its command for a whole row. After one, the
// display takes no setting until it is cleared; and since an earlier program
// may have sent one, nothing is sent before the first drawing.
type rowWriter struct {
	escpos.Dialect
	session *core.Session
	wire    *wire.Wire
	chars   *screen.Chars

	isSetUp bool
	level   int
	lastRow []byte // the last row command; empty if the display was cleared since
	// inSlice limits the next Sync to the rows that fit in a slice begun at sliceStart.
	inSlice    bool
	sliceStart int
}

// A changed row goes whole, and so any amount in it.
var _ core.Renewer = (*rowWriter)(nil)

func newRowWriter(link transport.Stream, c escpos.Config) *rowWriter {
	w := &rowWriter{Dialect: c.Dialect, wire: wire.OnStream(link), chars: screen.NewChars(cols, cols, escpos.Rows, 0, screen.IsASCII)}
	w.session = core.New(core.Config{
		Info:   vfd.Info{Model: c.Model, PartNumber: c.PartNumber, Cols: cols, Rows: escpos.Rows},
		Levels: w.Percents, Wire: w.wire, Module: w, Screen: w.chars,
	})
	return w
}

func (w *rowWriter) Restart(why core.Cause) {
	if why == core.Refreshed {
		w.endHalfCommand()
	} else {
		w.isSetUp = false
	}
	w.chars.Forget(false)
}

// endHalfCommand sends the last row again as filler, which does not show. That
// will not do for a dimmed display, which is bright after a power cut.
func (w *rowWriter) endHalfCommand() {
	isDimmed := w.level != len(w.Dim)-1
	if w.isSetUp && len(w.lastRow) > 0 && !isDimmed {
		w.wire.Command(w.lastRow...)
	} else {
		w.isSetUp = false
	}
}

// setUp clears the screen. A clear comes first, as the one thing that the
// display takes in either mode.
func (w *rowWriter) setUp() {
	w.level, _ = w.session.Brightness()
	w.clearAnd(w.Filler + w.Clear + w.Select + escpos.Initialize + w.Plain[escpos.Scrolling] + w.Plain[escpos.CursorShape] + w.Dim[w.level])
	w.isSetUp = true
	w.chars.Blanked()
}

func (w *rowWriter) clearAnd(commands string) {
	w.wire.Command([]byte(w.Clear + commands)...)
	w.lastRow = w.lastRow[:0]
}

func (w *rowWriter) Sync() {
	level, dark := w.session.Brightness()
	if dark {
		w.chars.Claim()
	}
	switch {
	case !w.chars.Drawn():
		return
	case !w.isSetUp:
		w.setUp()
	case level != w.level:
		w.level = level
		w.clearAnd(w.Dim[level])
		w.chars.Blanked()
	}
	if dark {
		w.WriteCells(w.chars.Known(), blankScreen)
	} else {
		w.chars.Paint(w)
	}
	w.inSlice = false
}

func (w *rowWriter) WriteCells(known, target []screen.Symbol) {
	for row := range escpos.Rows {
		has, want := known[row*cols:][:cols], target[row*cols:][:cols]
		if !slices.Equal(has, want) && w.hasTimeForRow() {
			w.lastRow = append(w.lastRow[:0], 0x1B, 'Q', 'A'+byte(row))
			w.lastRow = appendCodes(w.lastRow, want)
			w.lastRow = append(w.lastRow, '\r')
			w.wire.Command(w.lastRow...)
			copy(has, want)
		}
	}
}

func (w *rowWriter) hasTimeForRow() bool {
	spent := w.wire.Spent() - w.sliceStart
	return !w.inSlice || spent == 0 || spent+rowCost <= w.wire.Slice()
}

func appendCodes(codes []byte, symbols []screen.Symbol) []byte {
	for _, s := range symbols {
		codes = append(codes, byte(s))
	}
	return codes
}

// LoadGlyph is never called: there are no slots.
func (w *rowWriter) LoadGlyph(int, font.Glyph) {}

// Renew sends a row in each slice. The first row also ends any half command, at
// the price of being wrong until the next round; an asked refresh cannot wait.
func (w *rowWriter) Renew(r frame.Renewal) (last bool) {
	if !w.chars.Drawn() {
		return true
	}
	w.inSlice = true
	w.sliceStart = w.wire.Spent()
	if r.Slice > 0 {
		_, last = w.chars.ForgetCells(min(r.Slice-1, escpos.Rows-1)*cols, cols)
	} else if r.Asked {
		w.endHalfCommand()
	}
	return last
}

// WritePrinter has to clear the screen to select the printer. It puts the text
// back as plain characters, so that the total stands while the receipt is printed.
func (w *rowWriter) WritePrinter(data []byte) error {
	if err := w.CheckPrinterData(data); err != nil {
		return w.session.Wrap(err)
	}
	return w.session.Do(func() error {
		w.chars.Claim()
		w.session.Sync()
		if len(w.lastRow) > 0 {
			w.clearAnd(string(appendCodes(nil, w.chars.Known())))
		}
		w.wire.Command(slices.Concat([]byte(w.ToPrinter), data, []byte(w.FromPrinter))...)
		return nil
	})
}

func (w *rowWriter) Close() error { return w.session.Close() }
