package futaba1202

import (
	"image"

	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/text"
)

// SetWindow shows the memory from column x, 0 to 511, on, and ends any scroll.
// Show, PrintAt and Draw then paint there; what they painted before stays in
// the memory. Beyond 352 the window wraps around to column 0, and all that
// draws on the screen moves such a window to 0 first.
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
	m.dropCoveredReplays()
	if m.painted {
		m.keepCanvas()
		m.useNewCanvas()
	}
	m.wanted.window, m.wanted.usesMemory = x, true
	m.sent.cursor.Forget()
	m.Cede(m.Bounds())
	m.painter.Forget(m.Bounds())
}

// keepCanvas has Refresh paint the canvas again where the window now is.
func (m *module) keepCanvas() {
	canvas, left := m.Canvas, m.wanted.window
	area := m.Bounds().Add(image.Pt(left, 0))
	var showsThrough image.Rectangle
	if m.Ceded(m.Bounds()) {
		showsThrough = area
	}
	m.wanted.replay.Keep(area, showsThrough, func() {
		// The encoder paints m.Canvas into the window, so both go back for a moment.
		current, window := m.Canvas, m.wanted.window
		m.Canvas, m.wanted.window = canvas, left
		m.sent.cursor.Forget()
		m.newPainter().Paint(m)
		m.Canvas, m.wanted.window = current, window
		m.sent.cursor.Forget()
		m.painter.Forget(m.onScreen(area))
	})
}

func (m *module) useNewCanvas() {
	m.Canvas, m.painted = screen.NewCanvas(image.Pt(width, height), m.font), false
	m.painter = m.newPainter()
}

// Missing is called without the lock, so it must not go through the canvas.
func (m *module) Missing(s string) []string { return m.font.Missing(s) }

// Replace also ends the scroll.
func (m *module) Replace(cells []text.Cell) {
	m.willPaint()
	m.stopScroll()
	m.Canvas.Replace(cells)
}

func (m *module) Put(col, row int, cells []text.Cell) {
	if len(cells) > 0 {
		m.willPaint()
	}
	m.Canvas.Put(col, row, cells)
}

func (m *module) Draw(r image.Rectangle, src image.Image, sp image.Point) {
	m.willPaint()
	m.Canvas.Draw(r, src, sp)
}

func (m *module) willPaint() {
	m.leaveSeam()
	m.painted = true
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

func (m *module) dropCoveredReplays() {
	m.wanted.replay.Drop(func(area image.Rectangle) bool {
		shown := m.onScreen(area)
		return shown.Size() == area.Size() && !m.Ceded(shown)
	})
}
