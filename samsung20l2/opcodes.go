package samsung20l2

import "time"

// Control codes, from section 5.4 of the datasheet.
const (
	opLeft     = 0x08 // BS
	opRight    = 0x09 // HT
	opDown     = 0x0A // LF
	opHome     = 0x0B // HOM
	opClear    = 0x0C // CLR
	opRowStart = 0x0D // CR
	opClearRow = 0x18 // CAN
	esc        = 0x1B
	us         = 0x1F
)

// These follow ESC.
const (
	escUseGlyphs   = 0x25
	escDefineGlyph = 0x26
	escPeripheral  = 0x3D
	escCancelGlyph = 0x3F
	escInitialize  = 0x40
	escNationalSet = 0x52
	escCodePage    = 0x74
)

// These follow US.
const (
	usOverwrite   = 0x01 // the two scroll modes come next
	usUp          = 0x0A
	usRowEnd      = 0x0D
	usAnnunciator = 0x23
	usMoveTo      = 0x24
	usSelfTest    = 0x40
	usBottom      = 0x42
	usBlink       = 0x45
	usBrightness  = 0x58
)

// Arguments of ESC =.
const (
	toPrinter = 1
	toDisplay = 2
	toBoth    = 3
)

const (
	blinkDark = 0xFF
	blinkTick = 13 * time.Millisecond

	// The datasheet gives no time for ESC @, and "approximately 20 seconds" for the self-test.
	initializeTime = 120 * time.Millisecond
	selfTestTime   = 22 * time.Second
)

const (
	cols, rows = 20, 2
	cells      = cols * rows
)
