package pole

import "github.com/vfd/vfd/internal/escpos"

// evenSteps stands in where no manual gives the percentages.
var evenSteps = []int{25, 50, 75, 100}

func escposDialect(rom escpos.ROM, glyphs int) escpos.Dialect {
	d := escpos.Epson(rom, glyphs)
	d.Percents = evenSteps
	d.Plain[escpos.CursorShape] = "\x1fC\x00"
	d.MayStoreGlyphs = true
	return d
}

func cd5220Dialect() escpos.Dialect {
	d := escpos.Dialect{
		Select: escpos.SelectDisplay, ToPrinter: escpos.SelectPrinter, FromPrinter: escpos.SelectDisplay,
		// Only CR ends half a row command, and only a clear the mode that a whole one begins.
		Filler: escpos.RowStart.Code(), Reset: escpos.ClearScreen + escpos.Initialize, Clear: escpos.ClearScreen,
		Percents: evenSteps, Dim: []string{"\x1b*\x01", "\x1b*\x02", "\x1b*\x03", "\x1b*\x04"},
		Jump:    func(col, row byte) string { return escpos.Spell("\x1bl", col+1, row+1) },
		Motions: []escpos.Motion{escpos.Left, escpos.Right, escpos.Down, escpos.Home, escpos.RowStart}, Wraps: true,
	}
	d.Plain[escpos.Scrolling] = "\x1b\x11"
	d.Plain[escpos.CursorShape] = "\x1b_\x00"
	return d
}

func logicDialect(sharedLine bool) escpos.Dialect {
	const (
		toPrinter   = "\x01"
		fromPrinter = "!#\x02"
		overwrite   = "\x11"
		// A display that is selected already may show the "!#" of fromPrinter alone.
		// One that has no pass-through shows it in any case.
		selectDisplay = toPrinter + fromPrinter
	)
	d := escpos.Dialect{
		ToPrinter: toPrinter, FromPrinter: fromPrinter,
		Percents: []int{20, 40, 60, 100}, Dim: []string{"\x04\x20", "\x04\x40", "\x04\x60", "\x04\xff"},
		Jump:    logicJump,
		Motions: []escpos.Motion{escpos.Right, escpos.Down, escpos.RowStart}, StartsScrolling: true,
	}
	d.Plain[escpos.Scrolling] = overwrite
	d.Plain[escpos.CursorShape] = "\x14"
	if sharedLine {
		d.Select = selectDisplay // which also completes any half command
	} else {
		d.SelectThatMayShow = selectDisplay
		d.Filler = overwrite
	}
	return d
}

// logicJump never ends in 1B or 1F: with the text that follows, either could
// store a setting in a display that is switched to another set. Nor does it end
// in 01, which selects the printer if the byte before it is lost.
func logicJump(col, row byte) string {
	cell := row*escpos.Cols + col
	if cell == 0x01 || cell == 0x1B || cell == 0x1F {
		return escpos.Spell("\x10", cell-1) + escpos.Right.Code()
	}
	return escpos.Spell("\x10", cell)
}
