package font

import "sort"

// A table is glyphs of one size as internal/gen writes them: a width byte, a
// height byte, then one record a glyph in order of code point. A record is a
// 16-bit code point and the rows from the top, each padded to whole bytes, all
// with the high bit first. The empty string is a table of no glyphs.
type table string

const (
	headerSize = 2
	runeSize   = 2
)

func (t table) rowSize() int    { return (int(t[0]) + 7) / 8 }
func (t table) recordSize() int { return runeSize + t.rowSize()*int(t[1]) }

func (t table) len() int {
	if t == "" {
		return 0
	}
	return (len(t) - headerSize) / t.recordSize()
}

// record returns the table from the start of record i.
func (t table) record(i int) string { return string(t[headerSize+i*t.recordSize():]) }

func (t table) runeAt(i int) rune {
	rec := t.record(i)
	return rune(rec[0])<<8 | rune(rec[1])
}

// find returns the index of r.
func (t table) find(r rune) (int, bool) {
	n := t.len()
	i := sort.Search(n, func(i int) bool { return t.runeAt(i) >= r })
	return i, i < n && t.runeAt(i) == r
}

func (t table) glyphAt(i int) Glyph {
	g := Glyph{width: t[0], height: t[1]}
	dots, rowSize := t.record(i)[runeSize:], t.rowSize()
	for y := range int(g.height) {
		for b := range rowSize {
			g.rows[y] |= uint32(dots[y*rowSize+b]) << (maxSide - 8 - 8*b)
		}
	}
	return g
}
