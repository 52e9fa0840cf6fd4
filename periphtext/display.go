package periphtext

import (
	"fmt"

	"periph.io/x/conn/v3"
	"periph.io/x/conn/v3/display"

	"github.com/vfd/vfd"
)

// Display is a [display.TextDisplay] on a [vfd.Display]. It is safe for
// concurrent use. A bad argument gives an error that wraps both [vfd.ErrRange]
// and [display.ErrInvalidCommand], and changes nothing; other errors are the
// wrapped display's.
type Display struct {
	device vfd.Display
	info   vfd.Info

	// busy is the lock. It is a channel so that testing/synctest lets time pass
	// while the blink timer waits for a driver that pauses.
	busy    chan struct{}
	page    page
	cursor  cursor
	percent int // brightness while on
	off     bool
}

var (
	_ display.TextDisplay      = (*Display)(nil)
	_ display.DisplayBacklight = (*Display)(nil)
	_ conn.Resource            = (*Display)(nil)
)

// New adapts d, with the text grid that it has now. It sends nothing.
func New(d vfd.Display) (*Display, error) {
	if d == nil {
		return nil, invalid("a nil display", "open one first")
	}
	info := d.Info()
	if info.Cols < 1 || info.Rows < 1 {
		return nil, invalid(fmt.Sprintf("a grid of %d×%d cells", info.Cols, info.Rows),
			"a live display needs Options.Info, or a Flush first")
	}
	return &Display{device: d, info: info, busy: make(chan struct{}, 1), page: newPage(info.Cols, info.Rows), percent: 100}, nil
}

func (d *Display) lock()   { d.busy <- struct{}{} }
func (d *Display) unlock() { <-d.busy }

func invalid(what, advice string) error {
	return fmt.Errorf("periphtext: %w: %s is %w; %s", display.ErrInvalidCommand, what, vfd.ErrRange, advice)
}

// String names the model and its grid.
func (d *Display) String() string {
	return fmt.Sprintf("%s %dx%d", d.info.Model, d.info.Cols, d.info.Rows)
}

// Cols is the number of cells in a row.
func (d *Display) Cols() int { return d.info.Cols }

// Rows is the number of rows.
func (d *Display) Rows() int { return d.info.Rows }

// MinCol is 1, the leftmost column.
func (d *Display) MinCol() int { return 1 }

// MinRow is 1, the top row.
func (d *Display) MinRow() int { return 1 }

// Write is [Display.WriteString] for bytes.
func (d *Display) Write(p []byte) (int, error) { return d.WriteString(string(p)) }

// WriteString puts text at the cursor, as one update of the screen. It takes
// all of text even when the link fails: the next update shows it.
func (d *Display) WriteString(text string) (int, error) {
	d.lock()
	defer d.unlock()
	d.page.write(text)
	return len(text), d.paint()
}

// Clear blanks the screen and moves the cursor home.
func (d *Display) Clear() error {
	d.lock()
	defer d.unlock()
	d.page.clear()
	return d.paint()
}

// Halt blanks the screen and turns the cursor off.
func (d *Display) Halt() error {
	d.lock()
	defer d.unlock()
	d.cursor.style = cursorStyle{}
	d.page.clear()
	return d.paint()
}

// AutoScroll says whether text past the last row scrolls the screen up, or goes
// on at the top as it does at first.
func (d *Display) AutoScroll(enabled bool) error {
	d.lock()
	defer d.unlock()
	d.page.scrolls = enabled
	return nil
}

// Home moves the cursor to the top left.
func (d *Display) Home() error { return d.MoveTo(1, 1) }

// MoveTo moves the cursor to a row of 1 to Rows and a column of 1 to Cols.
func (d *Display) MoveTo(row, col int) error {
	if row < 1 || row > d.info.Rows || col < 1 || col > d.info.Cols {
		return invalid(fmt.Sprintf("row %d, column %d", row, col),
			fmt.Sprintf("give a row of 1 to %d and a column of 1 to %d", d.info.Rows, d.info.Cols))
	}
	d.lock()
	defer d.unlock()
	d.page.moveTo(row-1, col-1)
	return d.paintCursor()
}

// Move moves the cursor one cell. Forward and Backward go from row to row as
// text does, and all directions go round the screen; nothing scrolls.
func (d *Display) Move(dir display.CursorDirection) error {
	d.lock()
	defer d.unlock()
	switch dir {
	case display.Backward:
		d.page.moveAlong(-1)
	case display.Forward:
		d.page.moveAlong(1)
	case display.Up:
		d.page.moveDown(-1)
	case display.Down:
		d.page.moveDown(1)
	default:
		return invalid(fmt.Sprintf("direction %d", dir), "give Backward, Forward, Up or Down")
	}
	return d.paintCursor()
}

// Display turns the tube dark, or back to the level of Backlight. The content
// is kept, and takes writes while it is dark.
func (d *Display) Display(on bool) error {
	d.lock()
	defer d.unlock()
	d.off = !on
	return d.light()
}

// Backlight sets the brightness, from 0 (dark) to 255, which it is at first. It
// does not turn on a display that is off.
func (d *Display) Backlight(intensity display.Intensity) error {
	const full = 255
	if intensity < 0 || intensity > full {
		return invalid(fmt.Sprintf("intensity %d", intensity), "give 0 to 255")
	}
	d.lock()
	defer d.unlock()
	d.percent = (int(intensity)*100 + full - 1) / full // upwards, so that only 0 is dark
	return d.light()
}

func (d *Display) light() error {
	if d.off {
		return d.device.SetBrightness(0)
	}
	return d.device.SetBrightness(d.percent)
}
