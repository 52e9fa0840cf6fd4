package periphtext

import (
	"cmp"
	"fmt"
	"time"

	"periph.io/x/conn/v3/display"

	"github.com/vfd/vfd"
)

// blinkPhase is how long a blinking cursor is on, and off.
const blinkPhase = 500 * time.Millisecond

type cursorStyle struct {
	mark   string // "" for none
	blinks bool
}

type cursor struct {
	style cursorStyle
	drawn bool        // the screen may have a mark on it
	timer *time.Timer // for the next phase
	phase int         // counts paints, so that a timer can tell that it is out of date
}

// Cursor applies each mode in turn. The cursor is drawn as text, "_" or a
// block, so it looks the same on every module. CursorBlink blinks the cursor
// that is on, or else a block. On a character every cursor blinks, so that the
// character can be read.
//
// Blinking runs on a timer. A failed update stops it until the next call, and
// so does closing the wrapped display.
func (d *Display) Cursor(modes ...display.CursorMode) error {
	d.lock()
	defer d.unlock()
	style := d.cursor.style
	for _, mode := range modes {
		switch mode {
		case display.CursorOff:
			style = cursorStyle{}
		case display.CursorUnderline:
			style.mark = "_"
		case display.CursorBlock:
			style.mark = d.block()
		case display.CursorBlink:
			style = cursorStyle{mark: cmp.Or(style.mark, d.block()), blinks: true}
		default:
			return invalid(fmt.Sprintf("cursor mode %d", mode), "give CursorOff, CursorUnderline, CursorBlock or CursorBlink")
		}
	}
	d.cursor.style = style
	return d.paintCursor()
}

func (d *Display) block() string {
	if len(vfd.Missing(d.device, "█")) > 0 {
		return "#"
	}
	return "█"
}

// paintCursor paints only if a cursor is involved, so that a mere move leaves
// the module's old content standing.
func (d *Display) paintCursor() error {
	if d.cursor.style.mark == "" && !d.cursor.drawn {
		return nil
	}
	return d.paint()
}

func (d *Display) paint() error { return d.paintPhase(true) }

func (d *Display) paintPhase(markOn bool) error {
	c := &d.cursor
	if c.phase++; c.timer != nil {
		c.timer.Stop()
	}
	mark := ""
	if markOn {
		mark = c.style.mark
	}
	c.drawn = true
	if err := d.device.Show(d.page.lines(mark)...); err != nil {
		return err
	}
	c.drawn = c.style.mark != ""
	if c.drawn && (c.style.blinks || d.page.onCharacter()) {
		phase := c.phase
		c.timer = time.AfterFunc(blinkPhase, func() {
			d.lock()
			defer d.unlock()
			if c.phase == phase {
				_ = d.paintPhase(!markOn) // the caller's next update meets the same fault
			}
		})
	}
	return nil
}
