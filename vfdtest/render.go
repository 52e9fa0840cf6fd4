package vfdtest

import (
	"bytes"
	"fmt"
	"io"
)

// Colours of the 256-colour palette, which nearly every terminal has.
const (
	bareInk  = 16
	unlitInk = 234
)

// litInk goes from dim to full blue-green.
var litInk = [...]int{30, 36, 43, 86}

// Render draws the tube for a terminal that is columns wide, as lines of text
// with ANSI colours, in one write. With columns 0 or less there is no limit.
//
// If there is room, each dot gets a column: the pole display takes 119, and the
// 16×2 module 95. Otherwise the dots are braille, two to a column, and if that
// is still too wide, neighbouring dots are merged. For one module and width the
// number of lines is always the same, so a caller can redraw in place.
func (e *Emulator) Render(w io.Writer, columns int) error {
	t := e.tube()
	var out painter
	if columns <= 0 || t.size.X <= columns {
		out.halfBlocks(&t)
	} else {
		out.braille(&t, ceilDiv(t.size.X, 2*columns))
	}
	_, err := w.Write(out.Bytes())
	return err
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

func (t *tube) ink(s spot) int {
	switch s {
	case lit:
		return litInk[(min(t.brightness, 100)-1)*len(litInk)/100]
	case unlit:
		return unlitInk
	}
	return bareInk
}

// painter writes characters, and a colour only where it changes.
type painter struct {
	bytes.Buffer
	fore, back int // 0 at the start of a line
}

func (p *painter) put(r rune, fore, back int) {
	if fore != p.fore {
		fmt.Fprintf(p, "\x1b[38;5;%dm", fore)
	}
	if back != p.back {
		fmt.Fprintf(p, "\x1b[48;5;%dm", back)
	}
	p.fore, p.back = fore, back
	p.WriteRune(r)
}

func (p *painter) endLine() {
	p.WriteString("\x1b[0m\n")
	p.fore, p.back = 0, 0
}

// halfBlocks makes lit dots the foreground, so that the text can be read
// without the colours too. The faint ground is then a whole character high.
func (p *painter) halfBlocks(t *tube) {
	for y := 0; y < t.size.Y; y += 2 {
		for x := range t.size.X {
			upper, lower := t.at(x, y), t.at(x, y+1)
			switch {
			case upper == lit && lower == lit:
				p.put('█', t.ink(lit), t.ink(unlit))
			case upper == lit:
				p.put('▀', t.ink(lit), t.ink(unlit))
			case lower == lit:
				p.put('▄', t.ink(lit), t.ink(unlit))
			default:
				p.put(' ', p.fore, t.ink(max(upper, lower)))
			}
		}
		p.endLine()
	}
}

// brailleBits gives the bit of each dot of a braille character, by row and column.
var brailleBits = [4][2]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

// braille draws a square of scale×scale dots as one.
func (p *painter) braille(t *tube, scale int) {
	const blank = '\u2800'
	for line := range ceilDiv(t.size.Y, 4*scale) {
		for col := range ceilDiv(t.size.X, 2*scale) {
			char := blank
			for y, bits := range brailleBits {
				for x, bit := range bits {
					if t.anyLit((2*col+x)*scale, (4*line+y)*scale, scale) {
						char |= bit
					}
				}
			}
			fore := p.fore
			if char != blank {
				fore = t.ink(lit)
			}
			p.put(char, fore, bareInk)
		}
		p.endLine()
	}
}

func (t *tube) anyLit(x, y, side int) bool {
	for i := range side * side {
		if t.at(x+i%side, y+i/side) == lit {
			return true
		}
	}
	return false
}
