package t202

import (
	"image"
	"strconv"
	"time"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/vfdtest/internal/glass"
)

const (
	cursorRow  = cellHeight - 1
	blinkPhase = 500 * time.Millisecond
)

// Settings implements [glass.Module].
func (m *Module) Settings() map[string]string {
	s := map[string]string{
		"bus width":     "8",
		"lines":         "2",
		"entry mode":    "increment",
		"entry shift":   glass.OnOff(m.follow),
		"display":       glass.OnOff(m.on),
		"cursor":        glass.OnOff(m.cursor),
		"blink":         glass.OnOff(m.blink),
		"brightness":    strconv.Itoa(m.percent()) + "%",
		"display shift": strconv.Itoa(m.offset),
	}
	if m.fourBit {
		s["bus width"] = "4"
	}
	if m.oneLine {
		s["lines"] = "1"
	}
	if m.decrement {
		s["entry mode"] = "decrement"
	}
	return s
}

func (m *Module) percent() int { return 100 - 25*int(m.dimming) }

// View implements [glass.Module].
func (m *Module) View() glass.View {
	v := glass.View{
		Dots:   image.NewGray(image.Rect(0, 0, m.cols*cellWidth, rows*cellHeight)),
		Cell:   image.Pt(cellWidth, cellHeight),
		Spaced: true,
		Chars:  make([]glass.Char, 0, m.cols*rows),
		Twins:  twins,
	}
	if m.on {
		v.Brightness = m.percent()
	}
	for row := range rows {
		if row > 0 && m.oneLine {
			break // its anodes are held low (6.2.6)
		}
		for col := range m.cols {
			i := (col + m.offset) % lineLength
			m.drawCell(&v, col, row, i)
			if !m.inGlyphRAM && int(m.address) == row*secondLine+i {
				m.drawCursor(&v, v.Box(col, row))
			}
		}
	}
	return v
}

func (m *Module) drawCell(v *glass.View, col, row, i int) {
	line := &m.displayRAM[row]
	switch code := line[i]; {
	case code < firstBar:
		glyph := m.glyphRAM[code%8*cellHeight:]
		v.Paint(v.Box(col, row), func(x, y int) bool {
			if y == cursorRow {
				x = 0 // the bar is one segment, lit by bit 4
			}
			return glyph[y]&(0x10>>x) != 0
		})
	case code < firstROMCharacter:
		v.Paint(v.Box(col, row), func(x, y int) bool { return y < cursorRow && bars[code-firstBar]&(0x10>>x) != 0 })
	case code == ring && !takesRing(line[(i+lineLength-1)%lineLength]):
		v.Stamp(col, row, '°', font.Face5x7())
	default:
		v.Stamp(col, row, romRune(code), font.Face5x7())
	}
}

func (m *Module) drawCursor(v *glass.View, box image.Rectangle) {
	block := m.blink && m.host.Now().Sub(m.blinkSince)/blinkPhase%2 == 1
	v.Paint(box, func(_, y int) bool { return block || m.cursor && y == cursorRow })
}
