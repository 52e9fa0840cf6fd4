package gp1202

import (
	"fmt"
	"unicode/utf8"

	"github.com/vfd/vfd/vfdtest/internal/futaba"
)

type fontSize byte

const (
	large fontSize = iota // 8×16 and 16×16
	small                 // 6×8
)

type language byte

const (
	simplified language = iota
	traditional
	japanese
	korean
)

func (l language) charset() *futaba.Charset {
	return [...]*futaba.Charset{
		simplified:  &futaba.GB2312,
		traditional: &futaba.Big5,
		japanese:    &futaba.ShiftJIS,
		korean:      &futaba.KSC5601,
	}[l]
}

// The codes of the two-byte user glyphs.
const (
	userLead       = 0xFE
	firstUserTrail = 0xA1
	lastUserTrail  = 0xB0
)

func isLead(b byte) bool { return 0x80 <= b && b <= userLead }

func checkOneByteCode(code byte) error {
	if code < 0x20 || code > 0x7F {
		return fmt.Errorf("%02X is not a one-byte character code", code)
	}
	return nil
}

// writeCharacter shows nothing of a character that does not fit in the memory.
// The sheet says so for the bottom row, and is silent on the right end.
func (m *Module) writeCharacter(code, _ []byte) error {
	c, err := m.lookUp(code)
	if c == nil {
		return err
	}
	cell := c.Box(m.cursor, futaba.Style{})
	if !cell.In(m.memory.Bounds()) {
		return fmt.Errorf("%v at %v does not fit in the memory", c, cell)
	}
	// Cursor Position Set says "in the display area", which may count from the
	// memory's edge or from the window's.
	if m.readings.Worst && (cell.Max.X > windowWidth || m.left != 0) {
		return fmt.Errorf("%v at %v may be outside the display area, with the window at column %d", c, cell, m.left)
	}
	m.memory.Draw(m.cursor, c, futaba.Style{}, cell)
	m.cursor.X = cell.Max.X
	return err
}

func (m *Module) noteCharacter(code []byte) string {
	c, _ := m.lookUp(code)
	return c.String()
}

// lookUp returns the user glyph or ROM character for a code. A two-byte code
// with nothing behind it gives both an unknown shape and an error.
func (m *Module) lookUp(code []byte) (*futaba.Character, error) {
	f := &m.fonts[m.size]
	switch {
	case len(code) == 1:
		return m.lookUpNarrow(f, code[0])
	case m.size == small:
		return nil, futaba.ErrWideInSmallFont
	case code[0] != userLead:
		r, err := m.language.charset().Decode(code[0], code[1])
		return f.Wide(r), err
	case code[1] < firstUserTrail || code[1] > lastUserTrail:
		return f.Wide(utf8.RuneError), fmt.Errorf("%X is outside the user glyphs, FEA1 to FEB0", code)
	case !m.userFonts:
		return futaba.UserGlyph(f.WideCell(), nil), nil
	case int(code[1]-firstUserTrail) >= len(m.flash.wideGlyphs):
		return f.Wide(utf8.RuneError), fmt.Errorf("user glyph %X is not defined", code)
	}
	return m.flash.wideGlyphs[code[1]-firstUserTrail], nil
}

func (m *Module) lookUpNarrow(f *futaba.Font, code byte) (*futaba.Character, error) {
	if err := checkOneByteCode(code); err != nil {
		return nil, err
	}
	if c := m.flash.glyphs[m.size][code]; c != nil && m.userFonts {
		return c, nil
	}
	// The sheet says that one-byte characters follow the language, and its
	// tables are illegible. 5C may be a backslash, or the national ¥ or ₩.
	if code == 0x7F || code == 0x5C && (m.language == japanese || m.language == korean) {
		return f.Narrow(utf8.RuneError), nil
	}
	return f.Narrow(rune(code)), nil
}
