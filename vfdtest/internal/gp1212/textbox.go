package gp1212

import (
	"fmt"
	"image"

	"github.com/vfd/vfd/vfdtest/internal/futaba"
)

// defineTextBox is 4-2-1. The limits in its table all follow from the box
// having to lie in the window. A shift of +4 dots is downwards.
func (m *Module) defineTextBox(p, _ []byte) error {
	corner := position(word(p[1:]))
	corner.Y += [...]int{0, +4, -4}[p[3]-'0']
	f := &m.fonts[p[4]-'0']
	size := image.Pt(int(p[5])*f.Cell.X, int(p[6])*f.Cell.Y)
	b := box{area: image.Rectangle{corner, corner.Add(size)}, font: f, cursor: cursor{at: corner}}
	return m.textBoxes.define(p[0], b, m.window.Bounds())
}

func (b *box) moveTo(x, y int) { b.cursor = cursor{at: image.Pt(x, y)} }

func home(b *box, _ []byte) error {
	b.moveTo(b.area.Min.X, b.area.Min.Y)
	return nil
}

func backSpace(b *box, _ []byte) error {
	b.moveTo(max(b.cursor.at.X-b.font.Cell.X, b.area.Min.X), b.cursor.at.Y)
	return nil
}

func carriageReturn(b *box, _ []byte) error {
	b.moveTo(b.area.Min.X, b.cursor.at.Y)
	return nil
}

func (m *Module) lineFeed(b *box, _ []byte) error {
	at, height := b.cursor.at, b.font.Cell.Y
	if at.Y+height < b.area.Max.Y {
		b.moveTo(at.X, at.Y+height)
		return nil
	}
	upper, bottom := b.area, b.area
	upper.Max.Y, bottom.Min.Y = at.Y, at.Y
	m.willDraw(m.window, b.area)
	m.window.Copy(upper, m.window, b.area.Min.Add(image.Pt(0, height)), futaba.Style{})
	m.window.Clear(bottom)
	b.moveTo(at.X, at.Y)
	return nil
}

func (m *Module) deleteToEnd(b *box, _ []byte) error {
	at := b.cursor.at
	m.blank(image.Rect(at.X, at.Y, b.area.Max.X, at.Y+b.font.Cell.Y))
	return nil
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// cursorEnded reports whether the digits of Px, after Py, are over.
func cursorEnded(p []byte) bool { return !isDigit(p[len(p)-1]) }

// setCursor is 4-2-9: 0 counts as 1, and too much as the most.
func setCursor(b *box, p []byte) error {
	digits, end := p[1:len(p)-1], p[len(p)-1]
	if len(digits) == 0 || end != 'H' {
		return fmt.Errorf("% X is not one or two digits and 48", p[1:])
	}
	line, digit := int(p[0]-'0'), 0
	for _, d := range digits {
		digit = 10*digit + int(d-'0')
	}
	cell := b.font.Cell
	cols, lines := b.area.Dx()/cell.X, b.area.Dy()/cell.Y
	b.moveTo(b.area.Min.X+max(min(digit, cols)-1, 0)*cell.X, b.area.Min.Y+max(min(line, lines)-1, 0)*cell.Y)
	if line > lines || digit > cols {
		return fmt.Errorf("line %d, digit %d is outside a box of %d lines of %d", line, digit, lines, cols)
	}
	return nil
}
