package futaba1212

import (
	"image"

	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/wire"
)

// method is a way to write a rectangle of bytes.
type method int

const (
	inOneRun  method = iota // one Y-direction write, on through the bytes between the columns
	byRows                  // an X-direction write for each band
	byColumns               // a Y-direction write for each column
	bySpaces                // ROM spaces, for a blank rectangle with blank around it
	inBox
	clearBox
)

// largestSprite is the most bytes of a thing that moves, whose box stays selected.
const largestSprite = 256

func (m *module) cheapest(w, h int, leeway plan.Leeway) (best method, least int) {
	best, least = byRows, h*m.wire.Cost(writeHeader+w)
	try := func(how method, price int) {
		if price < least {
			best, least = how, price
		}
	}
	if leeway&plan.Spill != 0 || h == bands {
		try(inOneRun, m.wire.Cost(writeHeader+(w-1)*bands+h))
	}
	try(byColumns, w*m.wire.Cost(writeHeader+h))
	if m.scratchBox() != 0 {
		useBox := m.wire.Cost(defineBoxLength) + m.wire.Cost(selectBoxLength)
		if w*h > largestSprite {
			useBox += m.wire.Cost(selectBoxLength)
		}
		try(inBox, useBox+m.wire.Cost(boxDataHeader+w*h))
		if leeway&plan.Blank != 0 {
			try(clearBox, useBox+m.wire.Cost(clearBoxLength))
		}
	}
	return best, least
}

func (m *module) rectCost(w, h int, leeway plan.Leeway) int {
	_, price := m.cheapest(w, h, leeway)
	return price
}

// scratchBox is the number of a bitmap box that ordinary drawing may use, or 0.
func (m *module) scratchBox() int {
	if m.opts.NoBoxWrites {
		return 0
	}
	return m.freeBox()
}

// freeBox is the number of a bitmap box that the caller has not defined, or 0.
func (m *module) freeBox() int {
	for n := boxes; n > 0; n-- {
		if m.wanted.bitmapBoxes[n-1] == nil {
			return n
		}
	}
	return 0
}

// prepareScratchBox undoes any effect that an earlier program gave the box.
func (m *module) prepareScratchBox() {
	if n := m.scratchBox(); n != 0 {
		m.useBitmapBox(n, m.Bounds(), Plain)
	}
}

// paint brings the screen to what is on the canvas. If that took anything, it goes
// on with a sweep that would have made it cheaper.
func (m *module) paint() {
	start := m.wire.Spent()
	if m.sweepDeferred {
		m.painter.AsDots(m.paintCanvas)
	} else {
		m.paintCanvas()
	}
	if m.wire.Spent() == start {
		return
	}
	if !m.recording {
		m.selectFont(m.opts.Font) // an emulator reads the screen on the grid of the selected font
	}
	if m.sweepDeferred {
		m.sweepSliceForScreen()
	} else if m.painter.DotsFirst {
		m.sweepForDigits()
	}
}

// paintCanvas sends first all that nobody sees, and then the large figures, so
// that the old total never stands beside a new name.
func (m *module) paintCanvas() {
	m.substituteLetters()
	m.painter.DotsFirst = m.paintFigures()
	m.paintPictures()
	m.painter.Paint(m)
	m.writeRects()
	m.restoreLetters()
}

// rect is some columns and bands that wait to be written.
type rect struct {
	image.Rectangle
	leeway plan.Leeway
}

func (m *module) WriteRect(_ []screen.Column, r image.Rectangle, leeway plan.Leeway) {
	m.rects = append(m.rects, rect{r, leeway})
}

// writeRects writes the boxes last, since any other write after them has to
// deselect the box. Then it does that itself, so that no update pays for the last
// one's. But a thing that moves will want the box again.
func (m *module) writeRects() {
	if len(m.rects) == 0 {
		return
	}
	moves := len(m.rects) == 1 && m.rects[0].Overlaps(m.lastRect) && m.rects[0].Dx()*m.rects[0].Dy() <= largestSprite
	for _, boxed := range [...]bool{false, true} {
		for i, r := range m.rects {
			if r.Empty() {
				continue
			}
			if how := m.methodFor(r); boxed || how < inBox {
				m.writeRect(r.Rectangle, how)
				m.lastRect, m.rects[i] = r.Rectangle, rect{}
			}
		}
	}
	if m.rects = m.rects[:0]; !moves && m.smallBoxSelected() {
		m.selectBitmapBox(0)
	}
}

// methodFor is cheapest, with what lies around r and the scratch box as it is now.
func (m *module) methodFor(r rect) method {
	how, price := m.cheapest(r.Dx(), r.Dy(), r.leeway)
	if r.leeway&plan.Blank != 0 && !m.wire.Packeted() && !m.sweepDeferred {
		if _, n := m.spacesOver(inDots(r.Rectangle)); n > 0 && textAddressLength+n < price {
			return bySpaces
		}
	}
	if n := m.scratchBox(); n != 0 && m.sent.bitmapBox.Is(n) && m.sent.bitmapBoxes[n-1].Is(inDots(r.Rectangle)) &&
		m.wire.Cost(boxDataHeader+r.Dx()*r.Dy()) < price {
		return inBox
	}
	return how
}

// spacesOver returns where a row of spaces can blank r, and their number or 0.
func (m *module) spacesOver(r image.Rectangle) (at image.Point, n int) {
	cell := m.Box(0).Size()
	left, right := r.Min.X/cell.X, (r.Max.X+cell.X-1)/cell.X
	for y := r.Min.Y; y+cell.Y >= r.Max.Y; y -= 8 {
		if area := image.Rect(left*cell.X, y, right*cell.X, y+cell.Y); m.painter.IsBlank(area) {
			return area.Min, right - left
		}
	}
	return at, 0
}

func inDots(r image.Rectangle) image.Rectangle {
	return image.Rect(r.Min.X, 8*r.Min.Y, r.Max.X, 8*r.Max.Y)
}

func (m *module) writeRect(r image.Rectangle, how method) {
	columns, dots := m.Columns, inDots(r)
	switch how {
	case inOneRun:
		m.data = screen.AppendColumns(m.data[:0], columns, image.Rect(r.Min.X, 0, r.Max.X, bands))
		m.write(Window, dots.Min, Vertical, m.data[r.Min.Y:len(m.data)-bands+r.Max.Y])
	case byRows:
		m.writeBitmap(Window, image.Point{}, columns, r, Horizontal)
	case byColumns:
		m.writeBitmap(Window, image.Point{}, columns, r, Vertical)
	case bySpaces:
		at, n := m.spacesOver(dots)
		m.prepareText(TextStyle{Font: m.opts.Font})
		m.setTextAddress(Window, at)
		m.wire.Fill(' ', n)
	case clearBox:
		m.useBitmapBox(m.scratchBox(), dots, Plain)
		m.wire.Command(esc, bitmapBox, opClearBox, 0x4A)
	case inBox:
		m.useBitmapBox(m.scratchBox(), dots, Plain)
		m.writeBoxDots(columns, r)
	}
}

// writeBitmap writes some columns and bands, moved by shift dots.
func (m *module) writeBitmap(area Area, shift image.Point, columns []screen.Column, r image.Rectangle, dir Direction) {
	step := image.Pt(longestWrite, 1)
	if dir == Vertical {
		if step = image.Pt(1, bands); r.Dy() == bands {
			step.X = longestWrite / bands
		}
	}
	for y := r.Min.Y; y < r.Max.Y; y += step.Y {
		for x := r.Min.X; x < r.Max.X; x += step.X {
			m.data = screen.AppendColumns(m.data[:0], columns, image.Rect(x, y, x+step.X, y+step.Y).Intersect(r))
			m.write(area, image.Pt(x, 8*y).Add(shift), dir, m.data)
		}
	}
}

func (m *module) write(area Area, at image.Point, dir Direction, data []byte) {
	m.selectTextBox(0)
	if m.smallBoxSelected() {
		m.selectBitmapBox(0)
	}
	aL, aH := address(at)
	nL, nH := split(len(data))
	m.wire.Command(esc, general, opWriteWindow+byte(area), aL, aH, digit(dir), nL, nH)
	m.wire.Data(data...)
	m.sent.cursor.Forget()
}

func (m *module) writeBoxDots(columns []screen.Column, r image.Rectangle) {
	m.data = screen.AppendColumns(m.data[:0], columns, r)
	nL, nH := split(len(m.data))
	m.wire.Command(esc, bitmapBox, opBoxData, nL, nH)
	m.wire.Data(m.data...)
	m.sent.cursor.Forget()
}

func (m *module) TextState() (int, plan.Pages) { return m.sent.cursor.Or(plan.Lost), 0 }

func (m *module) Pages(rune, bool) plan.Pages { return 0 }

func (m *module) WriteTiles(cell int, tiles []screen.Tile, _ int) {
	m.writeRects()
	m.defineLetters(tiles)
	m.prepareText(TextStyle{Font: m.opts.Font})
	if !m.sent.cursor.Is(cell) {
		m.setTextAddress(Window, m.Box(cell).Min)
	}
	m.data = coder.AppendTiles(m.data[:0], tiles)
	m.wire.Command(m.data...)
	m.sent.cursor.Record(m.CellAfter(cell + len(tiles) - 1))
}

// prepareText sets the modes for text outside boxes.
func (m *module) prepareText(style TextStyle) {
	m.selectTextBox(0)
	m.selectBitmapBox(0)
	m.selectFont(style.Font)
	if codes := [2]byte{digit(wire.Bit(style.Reverse)), digit(style.Magnify)}; m.sent.style.RecordIfNew(codes) {
		m.wire.Command(esc, general, opTextStyle, codes[0], codes[1])
	}
}

func (m *module) selectFont(f Font) {
	if code := fonts[f].code; m.sent.font.RecordIfNew(code) {
		m.wire.Command(esc, general, opFont, code)
		m.sent.cursor.Forget()
	}
}

func (m *module) setTextAddress(area Area, at image.Point) {
	aL, aH := address(at)
	m.wire.Command(esc, general, opTextAddress, digit(area), aL, aH)
	m.sent.cursor.Forget()
}

func (m *module) WipeCost() (int, bool) { return m.wire.Cost(4), true }

func (m *module) Wipe() {
	m.wire.Command(esc, general, opClear, 0x44)
	m.sent.clock.Record(nil)
	m.sent.scroll.Record(nil)
	m.sent.cursor.Forget()
}
