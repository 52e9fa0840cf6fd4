// Package glass is the contract between package vfdtest and the emulated
// modules. A module is a plain state machine: vfdtest does the locking.
package glass

import (
	"image"
	"time"
)

// Host is the world around a module.
type Host interface {
	// Now is the clock that scrolling, blinking and busy times follow.
	Now() time.Time
	// Violation records input that the datasheet forbids or does not define.
	Violation(what string)
	// Trace names a complete command with its arguments, for a person to read.
	Trace(command string)
	// TraceText traces one character. A run of them makes one entry.
	TraceText(r rune)
	// Tracing reports whether anyone reads the trace, so that a module can
	// skip the formatting.
	Tracing() bool
	// Reply sends bytes back to the driver.
	Reply(p []byte)
}

// Readings chooses between the ways to read the documents. The fields are those
// of vfdtest.Options, where they are explained.
type Readings struct {
	Worst bool
	Cols  int

	StartInPC866, DropsAfterMove                                       bool
	Raw0F, KeepLayers, FastGraphics, FontAsCommand                     bool
	PlainSizes, PlainScroll, Continue3F                                bool
	RowWiseBoxes, LiveGlyphs, RenewGlyphs, NoRAMGlyphs, NoMemoryCopies bool
	ScrollFromLeft                                                     bool
	ScrollGapUnit                                                      time.Duration
}

// Module is an emulated module, apart from its connectors.
type Module interface {
	// PowerOn puts the module in its power-on state. Flash is kept.
	PowerOn()
	// View is what the glass shows at Host.Now.
	View() View
	// Settings lists the modes that commands set, by their names in lower
	// case, such as "code page": "PC850". Content and cursor are not among them.
	Settings() map[string]string
}

// Serial is a module that takes a byte stream, from a UART or I²C.
type Serial interface {
	Module
	Receive(b byte)
}

// Reporter is a module that takes USB-HID output reports: a length byte and
// 63 bytes of payload.
type Reporter interface {
	Module
	ReceiveReport(report [64]byte)
}

// Parallel is a module on a bus with a register-select line, which is high
// for data and low for commands and status.
type Parallel interface {
	Module
	// Latch is one write strobe, with the levels of DB0 to DB7.
	Latch(rs bool, bus byte)
	// Drive is one read strobe. It returns the levels of DB0 to DB7, with the
	// busy flag clear.
	Drive(rs bool) byte
	// BusyFor is how long the module works on the last byte that it took.
	BusyFor() time.Duration
}

// View is one look at the glass. The caller owns it.
type View struct {
	// Dots holds 0xFF for a lit dot and 0 for an unlit one, whatever the
	// brightness. A character module's cells abut in it.
	Dots *image.Gray
	// Cell is the size of a text cell in Dots, in the font now selected.
	Cell image.Point
	// Spaced says that the real glass has a gap between cells.
	Spaced bool
	// Lacks0F says that the host had to send each bitmap byte 0F as 0E.
	Lacks0F bool
	// Chars are the ROM characters that stand whole on the glass. User glyphs
	// and bitmaps are in Dots only.
	Chars []Char
	// Marks are the annunciators, one below each column, if the module has any.
	Marks []bool
	// Twins maps a Rune of Chars to a second character that the same ROM code
	// stands for. It is shared and must not be changed.
	Twins map[rune]rune
	// Brightness is in percent: 0 while dimmed to nothing, switched off, or in
	// the dark phase of a whole-screen blink.
	Brightness int
}

// Char is a ROM character and the dots that it covers. Rune is U+FFFD for a
// code whose shape is not known.
type Char struct {
	Rune rune
	Box  image.Rectangle
}
