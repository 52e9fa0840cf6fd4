package samsung16t2

import "time"

// Instructions and their flags, from section 6.2 of the datasheet.
const (
	opClear = 0x01
	opHome  = 0x02

	opEntryMode   = 0x04
	flagIncrement = 0x02
	flagAutoShift = 0x01

	opControl  = 0x08
	flagOn     = 0x04
	flagCursor = 0x02
	flagBlink  = 0x01

	opShift     = 0x10
	flagDisplay = 0x08
	flagRight   = 0x04

	opFunction  = 0x20 // bits 1:0 count down from full brightness
	flag8Bits   = 0x10
	flagTwoRows = 0x08

	opGlyphAddress = 0x40
	opTextAddress  = 0x80
)

const (
	secondRowAddress = 0x40
	cursorBarBit     = 0x10 // all that counts in a glyph's eighth row
	firstROMCode     = 0x10
)

const (
	powerOnTime = 100 * time.Microsecond
	// The controller's busy flag always reads 0, so this is a precaution.
	clearTime = 2 * time.Millisecond
)

const (
	usualCols = 16
	rows      = 2
	rowCells  = 40
	cells     = rowCells * rows
	glyphs    = 8
)
