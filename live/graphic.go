package live

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"reflect"

	"github.com/vfd/vfd"
)

// Bounds is the screen in dots, and empty on a character module. While the size
// is not known it is all that the Display remembers, so that a Draw to Bounds
// is not lost.
func (d *Display) Bounds() image.Rectangle {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.scene.screen.bounds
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
	if isNil(src) {
		return fmt.Errorf("live: a nil image is %w; give Draw an image", vfd.ErrRange)
	}
	// The caller's image may be slow, so it is read outside the lock.
	offset := r.Min.Sub(sp)
	dots := image.NewGray(r.Intersect(d.Bounds()).Intersect(src.Bounds().Add(offset)))
	draw.Draw(dots, dots.Rect, src, dots.Rect.Min.Sub(offset), draw.Src)

	return d.update(func(s *scene) error {
		if s.screen.bounds.Empty() {
			return fmt.Errorf("live: Draw on %s: %w: it shows only characters; use Show", d.name, vfd.ErrUnsupported)
		}
		s.screen.draw(dots)
		return nil
	})
}

// Halt blanks the screen, as Clear does.
func (d *Display) Halt() error { return d.Clear() }

// isNil reports whether an interface is nil or holds a nil pointer.
func isNil[Interface any](v Interface) bool {
	value := reflect.ValueOf(v)
	return !value.IsValid() || value.Kind() == reflect.Pointer && value.IsNil()
}
