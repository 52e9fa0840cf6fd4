// Package vfd defines what every vacuum fluorescent display module can do.
//
// A program says what the screen should show. The driver works out the fewest
// bytes that get it there, in whatever language the text is in, and puts the
// screen back after a failed write.
//
// A till starts from connect.Live, and describes its screens with package view.
// For a driver alone, use connect.Open, or give a link to a model package such
// as samsung20l2.
//
// # Rules of behaviour
//
// Calls are synchronous, bounded in time and safe from any goroutine. Opening
// a display sets the module up at full brightness and leaves what it shows
// standing until the first call that draws.
//
// Text is UTF-8 and only ever data: no string reaches the module as a command.
// Text past the edge is clipped, never wrapped. Each character is shown by the
// best means there is: the module's ROM, a user glyph or dots, a readable
// stand-in, or "?". It takes the same number of cells in all of them.
//
// A screen that has not changed costs no bytes. When a call fails with
// [ErrLink] the driver still remembers what was asked for, and the next call
// sets the module up again and repaints.
package vfd

import (
	"errors"
	"image"
	"image/color"

	"github.com/vfd/vfd/internal/iface"
)

// Display is a module that shows text.
//
// A program's own wrapper around a Display should have one more method:
//
//	Unwrap() vfd.Display
//
// It lets [Batch], package view and package live draw on and refresh the display
// within, past the wrapper's Show, PrintAt, Draw and Refresh. They still call the
// wrapper's Info, SetBrightness and Close. An Unwrap that gives nil, or leads
// round in a ring, is ignored.
//
// A wrapper without Unwrap sees every call, at a price. A screen goes as several
// calls, with totals as plain dots, which is many times slower on a serial link.
// After a power cut, the changed digits of an amount can show alone. Each timed
// refresh of package live is a whole Refresh, which holds updates up and repeats
// commands that the timer leaves out.
type Display interface {
	// Info describes the module and its text grid.
	Info() Info
	// Show replaces the whole screen, one string a row. A "\n" starts the next
	// row. Rows that are not given are blank; rows past the last are dropped.
	Show(lines ...string) error
	// PrintAt changes part of one row, from a 0-based cell. A position off the
	// screen is [ErrRange].
	PrintAt(col, row int, text string) error
	// Clear blanks the screen.
	Clear() error
	// SetBrightness picks the level nearest to percent, 0 to 100. At 0 the
	// module is dark and keeps its content; above 0 it is never dark.
	SetBrightness(percent int) error
	// Refresh assumes that the module forgot everything: it sets it up and
	// repaints, without blanking a screen that was right.
	Refresh() error
	// Close closes the link. The screen stays as it is. Closing twice is harmless.
	Close() error
}

// Graphic is a module whose dots can be set one by one. It satisfies
// periph.io's display.Drawer.
type Graphic interface {
	Display
	// Bounds is the screen in dots, from (0, 0).
	Bounds() image.Rectangle
	// ColorModel maps a colour to white (lit) or black (unlit).
	ColorModel() color.Model
	// Draw replaces the dots in r with src, aligning r.Min with sp and clipping
	// as image/draw does. A pixel of at least half brightness is lit;
	// transparent is unlit.
	Draw(r image.Rectangle, src image.Image, sp image.Point) error
	// Halt blanks the screen, as Clear does.
	Halt() error
	// String names the model and its link.
	String() string
}

// Info describes an open display. Later releases may add fields.
type Info struct {
	Model         string // as in an address, such as "samsung20l2"
	PartNumber    string // as printed on the module, such as "20L203DA12"
	Cols, Rows    int    // text cells
	Width, Height int    // dots; 0 on a character module

	// CellWidth and CellHeight are the size of a text cell in dots; 0 on a
	// character module. Cell (col, row) starts at (col*CellWidth, row*CellHeight).
	CellWidth, CellHeight int

	// BrightnessLevels counts the levels other than dark.
	BrightnessLevels int
}

// Errors from a display wrap one of these. An [ErrLink] wraps the link's own
// error too, such as transport.ErrTimeout.
var (
	// ErrRange is a position, size, count or option that the module does not
	// have. Nothing was sent.
	ErrRange = errors.New("out of range")
	// ErrState is a command that the module cannot take just now, such as a
	// second switch of the tube's power within ten seconds. Nothing was sent.
	ErrState = errors.New("not possible now")
	// ErrUnsupported is something that this module or link cannot do.
	ErrUnsupported = errors.ErrUnsupported
	// ErrLink is a failed transfer. The next call sets the module up again and repaints.
	ErrLink = errors.New("link failed")
	// ErrReply is a missing or malformed answer from the module.
	ErrReply = errors.New("no valid reply")
	// ErrClosed is a call after Close.
	ErrClosed = errors.New("display is closed")
)

// Missing returns the characters of text that d cannot show exactly, each
// once, in order: those that would get a plainer form, a stand-in or "?" if
// Show were given text now. It sends nothing.
//
// Every display of this library has a Missing method, which this calls, through
// Unwrap if need be. Any other display is taken to show printable ASCII only.
func Missing(d Display, text string) []string {
	type knowing interface{ Missing(text string) []string }
	if m, ok := d.(knowing); ok {
		return m.Missing(text)
	}
	if m, ok := iface.Innermost(d).(knowing); ok {
		return m.Missing(text)
	}
	var missing []string
	seen := map[rune]bool{}
	for _, r := range text {
		if r > '~' && !seen[r] {
			seen[r] = true
			missing = append(missing, string(r))
		}
	}
	return missing
}
