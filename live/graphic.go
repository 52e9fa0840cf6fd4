package live

import (
	"fmt"
	"image"
	"image/color"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/iface"
)

// Bounds is the screen in dots, and empty on a character module. While the size
// is not known it is all that the Display remembers, so that a Draw to Bounds
// is not lost.
func (d *Display) Bounds() image.Rectangle {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.scene.grid.Bounds()
}

var litOrUnlit = color.ModelFunc(func(c color.Color) color.Color {
	if color.GrayModel.Convert(c).(color.Gray).Y >= 0x80 {
		return color.White
	}
	return color.Black
})

// ColorModel maps a colour to white (lit) or black (unlit).
func (d *Display) ColorModel() color.Model { return litOrUnlit }

// Draw replaces the dots in r with src, as [vfd.Graphic] describes. It copies
// them before it returns, so the caller may reuse src. On a character module it
// is [vfd.ErrUnsupported].
func (d *Display) Draw(r image.Rectangle, src image.Image, sp image.Point) error {
	if iface.IsNil(src) {
		return fmt.Errorf("live: a nil image is %w; give Draw an image", vfd.ErrRange)
	}
	// The caller's image may be slow, so it is read outside the lock.
	dots := frame.Copy(d.Bounds(), r, src, sp)
	return d.record(func(s *scene) error {
		if s.grid.Bounds().Empty() {
			return fmt.Errorf("live: Draw on %s: %w: it shows only characters; use Show", d.name, vfd.ErrUnsupported)
		}
		s.take(&frame.Frame{Items: []frame.Item{dots}})
		return nil
	})
}

// Halt blanks the screen, as Clear does.
func (d *Display) Halt() error { return d.Clear() }
