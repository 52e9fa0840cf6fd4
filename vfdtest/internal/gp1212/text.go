package gp1212

import (
	"errors"
	"fmt"
	"image"

	"github.com/vfd/vfd/vfdtest/internal/futaba"
)

// addressedText is how characters are written while no text box is selected.
type addressedText struct {
	memory *futaba.Memory
	cursor cursor
	font   *futaba.Font // nil at first: the sheet names no default
	style  futaba.Style
}

// cursor is a write-in position.
type cursor struct {
	at    image.Point
	stuck bool // on a character that reached the right end (4-1-8)
}

func (m *Module) setTextAddress(p, _ []byte) error {
	if m.textBoxes.selected != 0 {
		return errors.New("a text box is selected")
	}
	memory, address, err := m.locate(p)
	if err == nil {
		m.text.memory, m.text.cursor = memory, cursor{at: position(address)}
	}
	return err
}

func (m *Module) selectFont(p []byte) {
	m.text.font = &m.fonts[p[0]-'0']
}

func (m *Module) modifyText(p []byte) {
	m.text.style = futaba.Style{Reverse: p[0] == '1', Wide: p[1] != '0', Tall: p[1] == '2'}
}

func (m *Module) writeCharacter(code, _ []byte) error {
	if m.textBoxes.selected != 0 {
		b, err := m.textBoxes.current()
		if err != nil {
			return err
		}
		return m.write(code, b.font, b.style, m.window, b.area, &b.cursor)
	}
	t := &m.text
	if m.bmpBoxes.selected != 0 {
		return errors.New("a BMP box is selected")
	}
	if t.font == nil {
		return errors.New("no font size has been selected")
	}
	return m.write(code, t.font, t.style, t.memory, t.memory.Bounds(), &t.cursor)
}

func (m *Module) write(code []byte, f *futaba.Font, s futaba.Style, memory *futaba.Memory, place image.Rectangle, cur *cursor) error {
	c, err := m.lookUp(f, code)
	if c == nil {
		return err
	}
	cell := c.Box(cur.at, s)
	m.willDraw(memory, cell.Intersect(place))
	memory.Draw(cur.at, c, s, place)
	if err == nil && cur.stuck {
		err = fmt.Errorf("%v does not fit after the right end of %v", c, place)
	} else if err == nil {
		err = checkFit(cell, place)
	}
	if cell.Max.X < place.Max.X {
		cur.at.X = cell.Max.X
	} else {
		cur.stuck = true
	}
	return err
}

func (m *Module) noteCharacter(code []byte) string {
	f := m.text.font
	if b, err := m.textBoxes.current(); err == nil {
		f = b.font
	}
	if f == nil {
		return "(no font)"
	}
	c, _ := m.lookUp(f, code)
	return c.String()
}

func isANK(b byte) bool   { return 0x20 <= b && b <= 0x7E || 0xA1 <= b && b <= 0xDF }
func isLead(b byte) bool  { return 0x81 <= b && b <= 0x9F || 0xE0 <= b && b <= 0xFC }
func isTrail(b byte) bool { return 0x40 <= b && b <= 0xFC && b != 0x7F }

func checkANK(code byte) error {
	if !isANK(code) {
		return fmt.Errorf("%02X is not a one-byte character code", code)
	}
	return nil
}

// lookUp returns the user glyph or ROM character for a code. A two-byte code
// that the ROM lacks gives both an unknown shape and an error.
func (m *Module) lookUp(f *futaba.Font, code []byte) (*futaba.Character, error) {
	if len(code) == 2 {
		if f == &m.fonts[0] {
			return nil, futaba.ErrWideInSmallFont
		}
		if c := m.glyphs.find(f.WideCell(), string(code)); c != nil {
			return c, nil
		}
		r, err := futaba.ShiftJISWithRow13.Decode(code[0], code[1])
		return f.Wide(r), err
	}
	if err := checkANK(code[0]); err != nil {
		return nil, err
	}
	if c := m.glyphs.find(f.Cell, string(code)); c != nil {
		return c, nil
	}
	r := rune(code[0])
	if r == 0x5C {
		r = '¥'
	} else if r >= 0xA1 {
		r += '｡' - 0xA1
	}
	return f.Narrow(r), nil
}
