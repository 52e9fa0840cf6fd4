package futaba1202

import (
	"image"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/text"
)

// SetWindow moves the window's left edge to column x of the memory, 0 to 511, and
// ends any scroll. Show, PrintAt and Draw then paint there; what they painted
// before stays in the memory. Beyond 352 the window wraps around to column 0. Any
// call that draws on the screen first moves such a window back to 0.
func (d *Device) SetWindow(x int) error {
	if err := d.session.CheckRange("window position", x, 0, memoryWidth-1); err != nil {
		return err
	}
	return d.session.Do(func() error {
		m := d.module
		m.stopScroll()
		m.draw(func() { m.moveWindow(x) })
		return nil
	})
}

func (m *module) moveWindow(x int) {
	if x == m.wanted.window {
		return
	}
	m.keepCanvas()
	m.wanted.window, m.wanted.usesMemory = x, true
	m.sent.cursor.Forget()
	m.Cede(m.Bounds())
	m.painter.Forget(m.Bounds())
}

// keepCanvas makes what was painted in the window part of the contents.
func (m *module) keepCanvas() {
	kept, shift := m.contents(), image.Pt(m.wanted.window, 0)
	for at := range bytesOf(m.Bounds().Add(shift).Intersect(memory)) {
		if m.painted(at) {
			*kept.at(at) = content{kind: dots, value: int32(m.Columns[at.X-shift.X].Band(at.Y / 8))}
		}
	}
	for cell, t := range m.Tiles {
		if t.IsInk() && !t.IsRightHalf() {
			r, wide := t.Char()
			kept.setCharacter(m.character(m.Box(cell).Min.Add(shift), r, wide, m.opts.Font, m.preferred))
		}
	}
}

// painted reports whether a byte of the memory shows the canvas.
func (m *module) painted(at image.Point) bool {
	shown := m.onScreen(byteAt(at))
	return !shown.Empty() && !m.Ceded(shown)
}

// Replace also ends the scroll.
func (m *module) Replace(cells []text.Cell) {
	m.leaveSeam()
	m.stopScroll()
	m.update = wholeScreen
	m.Canvas.Replace(cells)
}

func (m *module) Put(col, row int, cells []text.Cell) {
	if len(cells) > 0 {
		m.leaveSeam()
	}
	m.Canvas.Put(col, row, cells)
}

func (m *module) Draw(r image.Rectangle, src image.Image, sp image.Point) {
	m.leaveSeam()
	if m.update != wholeScreen {
		m.update = drawAlone
	}
	m.Canvas.Draw(r, src, sp)
}

func (m *module) PutLarge(at image.Point, figures []*frame.Figure) {
	m.leaveSeam()
	m.Canvas.PutLarge(at, figures)
}

// leaveSeam moves a window that wraps around the end of the memory to its
// start, since the datasheet does not say that text wraps.
func (m *module) leaveSeam() {
	if m.wanted.window > memoryWidth-width {
		m.moveWindow(0)
	}
}

// onScreen returns the part of a rectangle of the memory that is in the window.
func (m *module) onScreen(r image.Rectangle) image.Rectangle {
	return r.Sub(image.Pt(m.wanted.window, 0)).Intersect(m.Bounds())
}
