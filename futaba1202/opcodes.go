package futaba1202

import "time"

// These follow ESC, from section 4 of the datasheet.
const (
	esc = 0x1B

	opReset       = 0x0B
	opClear       = 0x0C
	opDimming     = 0x20
	opPower       = 0x21
	opWindow      = 0x22
	opBlink       = 0x23
	opWrite       = 0x2E
	opFromFlash   = 0x2F
	opCursor      = 0x30
	opLanguage    = 0x32
	opFont        = 0x33
	opUserGlyphs  = 0x34
	opScrollBox   = 0x40
	opScrollSpeed = 0x41
	opScrollText  = 0x50
	opStartScroll = 0x51
)

// These follow flash.
const (
	flash = 0x1A

	opEnterFlash  = 0xA0
	opLeaveFlash  = 0xA1
	opWriteBlock  = 0xA2
	opGlyphs16x16 = 0xA3
	opGlyphs8x16  = 0xA4
	opGlyphs6x8   = 0xA5
	opErase       = 0xA7

	pictureField, glyphField = 0, 1
)

const (
	firstWideGlyph = 0xFEA1
	glyphsPerSize  = 16
	fullBrightness = 4
	blocks         = 4
	blockSize      = 1 << 16
)

// Lengths of commands, without their data.
const (
	writeHeader    = 8
	cursorLength   = 5
	languageLength = 3
)

const (
	width, height = 160, 64
	bands         = height / 8
	memoryWidth   = 512
	// longestCommand is a write of the whole memory.
	longestCommand = writeHeader + memoryWidth*bands
)

const (
	// Erasing takes "approx 10sec"; the other two are guesses.
	eraseTime = 12 * time.Second
	writeTime = 500 * time.Millisecond
	resetTime = 200 * time.Millisecond
)

// split returns the two bytes of a field, high first.
func split(n int) (high, low byte) { return byte(n >> 8), byte(n) }
