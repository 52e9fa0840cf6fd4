package s321

import (
	"strings"
	"unicode/utf8"

	"github.com/vfd/vfd/font"
)

// grid is the text layout of one font (6.1.9).
type grid struct {
	name         string
	width, bands int // of a cell
	cols         int
	rowStarts    []byte
	face         func() *font.Face
	rom          func(code byte) rune
}

var (
	smallGrid = grid{"6x8", 6, 1, 26, []byte{0x00, 0x1A, 0x40, 0x5A}, font.Face6x8, smallROM}
	largeGrid = grid{"11x16", 11, 2, 14, []byte{0x00, 0x40}, font.Face11x16, largeROM}
)

func (m *Module) grid() *grid {
	if m.large {
		return &largeGrid
	}
	return &smallGrid
}

func (g *grid) locate(address byte) (col, row int, ok bool) {
	for row, start := range g.rowStarts {
		if col := int(address) - int(start); 0 <= col && col < g.cols {
			return col, row, true
		}
	}
	return 0, 0, false
}

// smallROM knows ASCII only: the sheet's table is lost. Clear fills the RAM with 00.
func smallROM(code byte) rune {
	switch {
	case code == 0:
		return ' '
	case ' ' <= code && code <= '~':
		return rune(code)
	}
	return utf8.RuneError
}

// largeROM is what can be made out in the sheet's damaged Appendix 2.
func largeROM(code byte) rune {
	switch {
	case 0x10 <= code && code < 0x20:
		return []rune("▶◀“”⏫⏬●↵↑↓→←≤≥▲▼")[code-0x10]
	case code >= 0xC0, strings.ContainsRune("¡£¥°±²³µ", rune(code)):
		return rune(code)
	}
	return smallROM(code)
}
