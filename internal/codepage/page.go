// Package codepage maps characters to their codes in the modules' ROMs: the
// upper halves of the PC code pages, and the two-byte East Asian sets.
package codepage

//go:generate go run gen.go

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Page is a PC code page. Only its upper half, 80 to FF, is described.
type Page int

// The code pages.
const (
	PC437 Page = iota // United States
	PC850             // Western European
	PC866             // Cyrillic
	PC737             // Greek
	PC775             // Baltic
	PC864             // Arabic presentation forms
	PC852             // Central European
)

const upperHalf = 0x80

// mapping is the part of [charmap.Charmap] that a page needs.
type mapping interface {
	DecodeByte(b byte) rune
	EncodeRune(r rune) (byte, bool)
}

func (p Page) mapping() (m mapping, name string) {
	switch p {
	case PC437:
		return charmap.CodePage437, "PC437"
	case PC850:
		return charmap.CodePage850, "PC850"
	case PC866:
		return charmap.CodePage866, "PC866"
	case PC737:
		return &pc737, "PC737"
	case PC775:
		return &pc775, "PC775"
	case PC864:
		return &pc864, "PC864"
	case PC852:
		return charmap.CodePage852, "PC852"
	}
	return nil, ""
}

// Rune returns the character at b, if b is 80 or more and the page has one there.
func (p Page) Rune(b byte) (rune, bool) {
	if m, _ := p.mapping(); m != nil && b >= upperHalf {
		if r := m.DecodeByte(b); r != utf8.RuneError {
			return r, true
		}
	}
	return 0, false
}

// Byte returns the code of r, if the page's upper half holds it.
func (p Page) Byte(r rune) (byte, bool) {
	if m, _ := p.mapping(); m != nil && r >= upperHalf {
		if b, ok := m.EncodeRune(r); ok {
			return b, true
		}
	}
	return 0, false
}

// String returns the page's name, such as "PC437".
func (p Page) String() string {
	if m, name := p.mapping(); m != nil {
		return name
	}
	return fmt.Sprintf("Page(%d)", int(p))
}

// table is a generated upper half.
type table struct {
	runes  [upperHalf]uint16 // by code less 80; U+FFFD where there is none
	byRune []byte            // the codes in use, in the order of their runes
}

func (t *table) DecodeByte(b byte) rune { return rune(t.runes[b-upperHalf]) }

func (t *table) EncodeRune(r rune) (byte, bool) {
	i, ok := slices.BinarySearchFunc(t.byRune, r, func(b byte, r rune) int { return int(t.DecodeByte(b) - r) })
	if !ok {
		return 0, false
	}
	return t.byRune[i], true
}
