// Package escpos drives a pole display of 20×2 characters in Epson's command
// set, or in one that spells the same few things with other bytes. A [Dialect]
// gives the bytes; the planning, the recovery and the refresh are here.
package escpos

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/vfd/vfd"
)

// The grid.
const (
	Cols, Rows = 20, 2
	Cells      = Cols * Rows
)

// Mode is a setting that one command changes as a whole.
type Mode int

// The modes, in the order in which they are set up.
const (
	Scrolling Mode = iota
	CursorShape
	NationalSet
	CodePage
	UserGlyphs
	Brightness
	Blink
	modes
)

// Epson's commands.
const (
	SelectPrinter = "\x1b=\x01"
	SelectDisplay = "\x1b=\x02"
	Initialize    = "\x1b@"
	ClearScreen   = "\x0c"
	ClearRow      = "\x18"
	GlyphsOff     = "\x1b%\x00"
	GlyphsOn      = "\x1b%\x01"

	selectBoth  = "\x1b=\x03"
	selectPage  = "\x1bt"
	defineGlyph = "\x1b&\x01"
)

// Dialect is a command set. An empty command is one that the set lacks.
type Dialect struct {
	// Select selects the display, whatever is selected.
	Select string
	// SelectThatMayShow stands in for a Select that some makes show as text. It is
	// sent only before the first drawing, which covers it, and after a failed print job.
	SelectThatMayShow string
	// ToPrinter passes all that follows to the printer, up to FromPrinter.
	ToPrinter, FromPrinter string
	// Filler completes a command that was cut short, and between commands at
	// most moves the cursor.
	Filler string
	// Reset clears the screen, the modes and the glyphs.
	Reset string
	// Plain puts each mode as plain text needs it.
	Plain [modes]string

	// Percents are the levels of brightness, ascending, and Dim their commands.
	Percents []int
	Dim      []string
	// GoesDark says that Extras can darken the screen. Otherwise its cells are blanked.
	GoesDark bool

	// Jump returns the command that takes the cursor to a 0-based cell.
	Jump    func(col, row byte) string
	Motions []Motion
	// Wraps says that the cursor goes on from the end of a row in the other one.
	Wraps bool
	// StartsScrolling says that text scrolls the screen after a power cut.
	StartsScrolling bool
	// Clear and ClearRow blank the screen or the cursor's row, and go to its start.
	Clear, ClearRow string

	ROM    ROM
	Glyphs int
	// MayLackGlyphs says that the display may show a glyph's definition as text.
	MayLackGlyphs bool
	// MayStoreGlyphs says that it may write each definition to an EEPROM, which wears.
	MayStoreGlyphs bool
}

// Epson returns what Epson's displays and their like have in common.
func Epson(rom ROM, glyphs int) Dialect {
	d := Dialect{
		Select: SelectDisplay, ToPrinter: SelectPrinter, FromPrinter: SelectDisplay,
		Filler: Home.Code(), Reset: Initialize, Clear: ClearScreen,
		Plain:   [modes]string{Scrolling: "\x1f\x01", NationalSet: "\x1bR\x00", CodePage: rom[0].command()},
		Dim:     []string{"\x1fX\x01", "\x1fX\x02", "\x1fX\x03", "\x1fX\x04"},
		Jump:    func(col, row byte) string { return Spell("\x1f$", col+1, row+1) },
		Motions: []Motion{Left, Right, Down, Home, RowStart}, Wraps: true,
		ROM: rom, Glyphs: min(glyphs, len(GlyphCodes)),
	}
	if glyphs > 0 {
		d.Plain[UserGlyphs] = GlyphsOff
	}
	return d
}

// Spell joins a command's code and its parameters.
func Spell(code string, parameters ...byte) string { return code + string(parameters) }

// CheckPrinterData refuses data that the display would take as its own command.
func (d *Dialect) CheckPrinterData(data []byte) error {
	code := d.FromPrinter
	name := fmt.Sprintf("% X", code)
	if strings.HasPrefix(code, "\x1b=") {
		code = "\x1b="
		name = "ESC ="
		if bytes.HasSuffix(data, []byte("\x1b")) {
			return fmt.Errorf("%w: printer data ends in ESC; pass whole commands", vfd.ErrRange)
		}
	}
	if i := bytes.Index(data, []byte(code)); i >= 0 {
		return fmt.Errorf("%w: printer data has %s at index %d, which would select another device", vfd.ErrRange, name, i)
	}
	return nil
}
