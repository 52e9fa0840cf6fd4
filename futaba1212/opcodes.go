package futaba1212

import (
	"image"
	"time"
)

// A command is ESC, a group and a code, from section 4 of the datasheet. Most
// arguments that choose among a few values are ASCII digits.
const (
	esc = 0x1B

	general       = 0x4A
	opWriteWindow = 0x30 // the next code writes to the data memory
	opPower       = 0x42
	opClear       = 0x43 // then 0x44
	opDimming     = 0x44
	opFont        = 0x46
	opReset       = 0x52 // then 0x53
	opTextAddress = 0x57
	opTextStyle   = 0x6D

	clock       = 0x6B
	opStop      = 0x3D // then 0x58; also in the scroll group
	opSetClock  = 0x53
	opShowClock = 0x55

	textBox         = 0x5B
	bitmapBox       = 0x5C
	opClearToEnd    = 0x30 // then 0x4B
	opClearBox      = 0x32 // then 0x4A
	opDefineBitmap  = 0x42
	opBoxFromMemory = 0x44
	opBoxFromFlash  = 0x46
	opSelectBox     = 0x48
	opBoxStyle      = 0x4D
	opDefineText    = 0x54
	opBoxData       = 0x5D

	backspace      = 0x08
	lineFeed       = 0x0A
	carriageReturn = 0x0D

	scroll         = 0x5D
	opStartScroll  = 0x3E
	opScrollFont   = 0x42
	opScrollLine   = 0x43
	opScrollMemory = 0x44
	opScrollFlash  = 0x46
	opScrollBox    = 0x53

	other          = 0x6A
	opEraseSector  = 0x41
	opBlink        = 0x42
	opGlyphFlash   = 0x45
	opDefineGlyph  = 0x47
	opID           = 0x49 // then 0x44
	opWriteSector  = 0x53
	opCopyToMemory = 0x55
	opMacro        = 0x64
	opDefineMacro  = 0x6D
	opMacroWait    = 0x77
)

// Arguments of opGlyphFlash and of opMacro.
const (
	storeGlyphs, loadGlyphs, eraseGlyphs = '0', '1', '2'
	eraseMacro, startMacro, stopMacro    = '0', '1', '2'
)

// Lengths of commands, without their data.
const (
	writeHeader         = 8
	defineBoxLength     = 8
	selectBoxLength     = 4
	boxStyleLength      = 4
	clearBoxLength      = 4
	boxDataHeader       = 5
	textAddressLength   = 6
	defineGlyphHeader   = 5 // with a one-byte code
	boxFromMemoryLength = 5
)

const (
	width, height = 256, 64
	bands         = height / 8
	memoryWidth   = 10 * width
	// longestWrite is the most data that goes in one bitmap command.
	longestWrite = width * bands
)

const (
	powerInterval = 10 * time.Second
	// The datasheet has no times for these. Public drivers wait up to 2 s after
	// RESET; the others allow for the slowest common flash chips.
	resetTime = 2 * time.Second
	eraseTime = 3 * time.Second
	writeTime = 500 * time.Millisecond
)

// address returns the two bytes, low first, of a position in dots.
func address(p image.Point) (low, high byte) { return split(p.X*bands + p.Y/8) }

func split(n int) (low, high byte) { return byte(n), byte(n >> 8) }

func digit[T ~int | ~byte](n T) byte { return '0' + byte(n) }
