package vfd

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"slices"
	"sync"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/iface"
)

// Batch runs draw and sends all that it drew as one update, so that the
// customer sees none of the steps. draw's Display is a [Graphic] if d is one.
// If draw fails, nothing changes.
//
// draw's Display checks each call as d would, and copies images. It holds
// SetBrightness and Refresh back until the drawing is sent, and refuses Close
// and any call after draw has returned with [ErrState].
//
// A Display from outside this library, or a wrapper without Unwrap (see [Display]),
// gets the calls one by one once draw has succeeded, from the last Show or Clear on.
func Batch(d Display, draw func(Display) error) error {
	if iface.IsNil(d) || draw == nil {
		return fmt.Errorf("vfd: Batch: %w: the display or the function is nil", ErrRange)
	}
	b := &batch{of: d, brightness: -1}
	var canvas Display = b
	if g, ok := d.(Graphic); ok {
		canvas = graphicBatch{b, g}
	} else if g, ok := iface.Innermost(d).(Graphic); ok {
		canvas = graphicBatch{b, g}
	}
	err := draw(canvas)
	b.mu.Lock()
	b.ended = true
	b.mu.Unlock()
	if err != nil {
		return err
	}
	return b.send()
}

func init() {
	frame.Register(func(b *batch) frame.Taker { return b })
	frame.Register(func(b graphicBatch) frame.Taker { return b })
}

// batch is a Display that collects calls into a frame.
type batch struct {
	of Display

	mu         sync.Mutex
	frame      frame.Frame
	brightness int // -1 if it was not set
	refresh    bool
	ended      bool
}

func (b *batch) send() (err error) {
	inner := iface.Innermost(b.of)
	switch taker := frame.TakerOf(inner); {
	case !b.frame.Whole && len(b.frame.Items) == 0:
	case taker != nil:
		err = taker.Take(&b.frame)
	case b.frame.Piecemeal != nil:
		err = b.frame.Piecemeal(inner, &b.frame)
	default:
		err = b.frame.Replay(inner)
	}
	// After a failed write too, since the driver remembers what is wanted.
	if b.brightness >= 0 {
		err = cmp.Or(err, b.of.SetBrightness(b.brightness))
	}
	if err == nil && b.refresh {
		return b.of.Refresh()
	}
	return err
}

func (b *batch) record(call func()) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.ended {
		return b.errorf(ErrState, "the batch has ended; use its display only within the function")
	}
	call()
	return nil
}

func (b *batch) errorf(sentinel error, format string, args ...any) error {
	return fmt.Errorf("batch on %s: %w: %s", b.Info().Model, sentinel, fmt.Sprintf(format, args...))
}

func (b *batch) Take(f *frame.Frame) error { return b.record(func() { b.frame.Merge(f) }) }

func (b *batch) Info() Info { return b.of.Info() }

func (b *batch) Missing(text string) []string { return Missing(b.of, text) }

func (b *batch) Show(lines ...string) error {
	return b.Take(&frame.Frame{Whole: true, Lines: slices.Clone(lines)})
}

func (b *batch) Clear() error { return b.Show() }

func (b *batch) PrintAt(col, row int, text string) error {
	cols, rows := b.Info().Cols, b.Info().Rows
	if cols == 0 {
		cols, rows = frame.UnknownGrid.Cols, frame.UnknownGrid.Rows
	}
	if col < 0 || col >= cols || row < 0 || row >= rows {
		return b.errorf(ErrRange, "column %d, row %d; use a column of 0 to %d and a row of 0 to %d", col, row, cols-1, rows-1)
	}
	return b.Take(&frame.Frame{Items: []frame.Item{frame.TextAt(col, row, cols-col, text)}})
}

func (b *batch) SetBrightness(percent int) error {
	if percent < 0 || percent > 100 {
		return b.errorf(ErrRange, "brightness is %d; use 0 to 100", percent)
	}
	return b.record(func() { b.brightness = percent })
}

func (b *batch) Refresh() error { return b.record(func() { b.refresh = true }) }

func (b *batch) Close() error {
	return b.errorf(ErrState, "close the display after Batch has returned")
}

type graphicBatch struct {
	*batch
	graphic Graphic
}

func (b graphicBatch) Bounds() image.Rectangle { return b.graphic.Bounds() }

func (b graphicBatch) ColorModel() color.Model { return b.graphic.ColorModel() }

func (b graphicBatch) String() string { return b.graphic.String() }

func (b graphicBatch) Halt() error { return b.Clear() }

func (b graphicBatch) Draw(r image.Rectangle, src image.Image, sp image.Point) error {
	bounds := b.Bounds()
	switch {
	case iface.IsNil(src):
		return b.errorf(ErrRange, "the image is nil")
	case bounds.Empty():
		return b.errorf(ErrUnsupported, "the module shows only characters; use Show")
	}
	return b.Take(&frame.Frame{Items: []frame.Item{frame.Copy(bounds, r, src, sp)}})
}
