package samsung20l2

import (
	"time"

	"github.com/vfd/vfd/internal/escpos"
)

// The commands of section 5.4 that drawing does not need. The others are Epson's.
const (
	opCancelGlyph = "\x1b?"
	opNationalSet = "\x1bR"
	opMode        = "\x1f" // and 1 to 3
	opAnnunciator = "\x1f#"
	opSelfTest    = "\x1f@"
	opBlink       = "\x1fE"
)

const (
	blinkDark = 0xFF
	blinkTick = 13 * time.Millisecond

	// The datasheet gives no time for ESC @, and "approximately 20 seconds" for the self-test.
	initializeTime = 120 * time.Millisecond
	selfTestTime   = 22 * time.Second
)

const (
	cols, rows = escpos.Cols, escpos.Rows
	cells      = escpos.Cells
	glyphs     = 4
)

func dialect() escpos.Dialect {
	d := escpos.Epson(rom, glyphs)
	d.Percents = []int{40, 60, 80, 100}
	d.GoesDark = true
	d.ClearRow = escpos.ClearRow
	d.Motions = []escpos.Motion{escpos.Left, escpos.Right, escpos.Down, escpos.Up, escpos.Home, escpos.RowStart, escpos.RowEnd, escpos.Bottom}
	return d
}
