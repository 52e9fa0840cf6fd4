package glass

import (
	"fmt"
	"image"

	"github.com/vfd/vfd/font"
)

// Tracef formats a trace entry, if anyone reads the trace.
func Tracef(h Host, format string, args ...any) {
	if h.Tracing() {
		h.Trace(fmt.Sprintf(format, args...))
	}
}

// Violationf formats a violation.
func Violationf(h Host, format string, args ...any) {
	h.Violation(fmt.Sprintf(format, args...))
}

// OnOff is how Settings and traces spell a switch.
func OnOff(on bool) string {
	if on {
		return "on"
	}
	return "off"
}

// Light lights one dot.
func (v *View) Light(x, y int) {
	v.Dots.Pix[v.Dots.PixOffset(x, y)] = 0xFF
}

// Box is the dots of a text cell.
func (v *View) Box(col, row int) image.Rectangle {
	return image.Rect(col*v.Cell.X, row*v.Cell.Y, (col+1)*v.Cell.X, (row+1)*v.Cell.Y)
}

// Paint lights the dots of box for which lit, counting from its corner, is true.
func (v *View) Paint(box image.Rectangle, lit func(x, y int) bool) {
	for y := range box.Dy() {
		for x := range box.Dx() {
			if lit(x, y) {
				v.Light(box.Min.X+x, box.Min.Y+y)
			}
		}
	}
}

// Stamp puts a ROM character in a cell. One that does not fit the cell in
// face, or is not in it, is drawn as an empty frame.
func (v *View) Stamp(col, row int, r rune, face *font.Face) {
	box := v.Box(col, row)
	v.Chars = append(v.Chars, Char{Rune: r, Box: box})
	if r == ' ' {
		return
	}
	size := face.Cell()
	if g, ok := face.Lookup(r); ok && g.Bounds().Size() == size {
		v.Paint(box, g.Lit)
		return
	}
	frame := image.Rect(0, 0, size.X, size.Y)
	v.Paint(box, func(x, y int) bool {
		p := image.Pt(x, y)
		return p.In(frame) && !p.In(frame.Inset(1))
	})
}
