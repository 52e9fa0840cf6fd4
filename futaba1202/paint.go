package futaba1202

import (
	"image"

	"github.com/vfd/vfd/internal/futaba"
	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/wire"
)

// widestWrite keeps a plain width within its nine bits.
const widestWrite = 256

func (m *module) TextState() (int, plan.Pages) {
	return m.sent.cursor.Or(plan.Lost), m.language().page()
}

// language is the selected one, which syncSettings has made known.
func (m *module) language() Language { return m.sent.language.Or(m.preferred) }

func (m *module) coder(l Language) futaba.Coder {
	return func(dst []byte, r rune, wide bool) []byte { return m.appendCode(dst, r, wide, l) }
}

func (m *module) WriteTiles(cell int, tiles []screen.Tile, page int) {
	m.setFont(m.opts.Font)
	if page >= 0 {
		m.setLanguage(Language(page))
	}
	if !m.sent.cursor.Is(cell) {
		m.setCursor(m.Box(cell).Min.Add(image.Pt(m.wanted.window, 0)))
	}
	m.data = m.coder(m.language()).AppendTiles(m.data[:0], tiles)
	m.wire.Command(m.data...)
	m.sent.cursor.Record(m.CellAfter(cell + len(tiles) - 1))
}

func (m *module) setCursor(at image.Point) {
	high, low := split(at.X)
	m.wire.Command(esc, opCursor, high, low, byte(at.Y/8))
	m.sent.cursor.Forget()
}

// WriteRect heeds the datasheet's word that a bitmap's last band does not show
// in the 8×16 font. That is probably meant of text, so Draw spares the two reports,
// and leaves it to a refresh.
func (m *module) WriteRect(columns []screen.Column, r image.Rectangle, _ plan.Leeway) {
	if r.Max.Y == height/8 && m.update != drawAlone {
		m.setFont(Font6x8)
	}
	m.data = screen.AppendColumns(m.data[:0], columns, r)
	m.write(image.Rect(r.Min.X, 8*r.Min.Y, r.Max.X, 8*r.Max.Y).Add(image.Pt(m.wanted.window, 0)), m.data)
}

func (m *module) write(r image.Rectangle, data []byte) {
	m.eachPart(opWrite, r, func(from, to int) { m.wire.Data(data[from:to]...) })
}

// eachPart starts a bitmap command for each part of r, and has finish add the
// rest for those of r's bytes.
func (m *module) eachPart(op byte, r image.Rectangle, finish func(from, to int)) {
	for x := r.Min.X; x < r.Max.X; x += widestWrite {
		part := image.Rect(x, r.Min.Y, min(x+widestWrite, r.Max.X), r.Max.Y)
		m.areaCommand(op, part, m.opts.PlainSizes)
		finish((x-r.Min.X)*r.Dy()/8, (part.Max.X-r.Min.X)*r.Dy()/8)
	}
}

// areaCommand starts a command with a position and a size, which is sent less one.
func (m *module) areaCommand(op byte, r image.Rectangle, plainWidth bool) {
	xHigh, xLow := split(r.Min.X)
	wHigh, wLow := split(r.Dx() - int(wire.Bit(!plainWidth)))
	m.wire.Command(esc, op, xHigh, xLow, byte(r.Min.Y/8), wHigh, wLow, byte(r.Dy()/8-1))
	m.sent.cursor.Forget()
}

// copyFlash copies to r from an address that counts through all blocks.
func (m *module) copyFlash(r image.Rectangle, address int) {
	m.eachPart(opFromFlash, r, func(from, _ int) {
		high, low := split(address + from)
		m.wire.Data(byte((address+from)/blockSize), high, low)
	})
}

// WipeCost refuses once the caller has something outside the window, which Clear would blank too.
func (m *module) WipeCost() (int, bool) { return m.wire.Cost(2), !m.wanted.usesMemory }

func (m *module) AllowWipe() { m.painter.AllowWipe() }

func (m *module) Wipe() {
	m.wire.Command(esc, opClear)
	m.sent.cursor.Forget()
}
