package gp1212

import (
	"image"

	"github.com/vfd/vfd/vfdtest/internal/futaba"
)

// The commands that a macro must not hold.
const (
	nameReset        = "RESET"
	nameDefineMacro  = "Macro definition"
	nameControlMacro = "Macro start/stop/delete"
)

func (m *Module) commandTable() []futaba.Command {
	character := func(format string) futaba.Command {
		return futaba.Command{Name: "Character", Format: format, Text: true, Note: m.noteCharacter, Run: m.writeCharacter}
	}
	return []futaba.Command{
		// 4-1
		{Name: "Clear display", Format: "1B 4A 43 44", Do: func([]byte) { m.clearDisplay() }},
		{Name: "Dimming", Format: "1B 4A 44 Ps:30-35", Do: m.dim},
		{Name: nameReset, Format: "1B 4A 52 53", Run: m.reset},
		{Name: "VFD power", Format: "1B 4A 42 Ps:30-31", Run: m.power},
		{Name: "BMP data input", Format: "1B 4A Pm=30-31 aL aH Ps:30-31 nL nH", Length: trailingCount, Stream: m.writeBitmap},
		{Name: "Character address setting", Format: "1B 4A 57 Pm:30-31 aL aH", Run: m.setTextAddress},
		{Name: "Font size select", Format: "1B 4A 46 Pf:30-33", Do: m.selectFont},
		character("code=20-7E"),
		character("code=A1-DF"),
		character("lead=81-9F trail"),
		character("lead=E0-FC trail"),
		{Name: "Character modify", Format: "1B 4A 6D Ps:30-31 Pb:30-32", Do: m.modifyText},
		{Name: "Clock setting", Format: "1B 6B 53 Pd:00-06 Ph:00-17 Pm:00-3B", Do: m.setClock},
		{Name: "Clock display", Format: "1B 6B 55 Ps aL aH:00-07 Pf:30-33", Run: m.showClock},
		{Name: "Clock display cancel", Format: "1B 6B 3D 58", Do: func([]byte) { m.cancelClock() }},

		// 4-2
		{Name: "Text box setting", Format: "1B 5B 54 Pn:31-33 aL aH:00-07 Pq:30-32 Pf:30-33 Pc:01-2A Pl:01-08", Run: m.defineTextBox},
		{Name: "Text box select", Format: "1B 5B 48 Pn=30-33", Run: m.textBoxes.choose},
		{Name: "Text box modify", Format: "1B 5B 4D Ps:30-32 Pb:30-31", Run: m.textBoxes.with(modifyBox)},
		{Name: "Text box clear", Format: "1B 5B 32 4A", Run: m.textBoxes.with(m.clearBox)},
		{Name: "Back space", Format: "08", Run: m.textBoxes.with(backSpace)},
		{Name: "Line feed", Format: "0A", Run: m.textBoxes.with(m.lineFeed)},
		{Name: "Carriage return", Format: "0D", Run: m.textBoxes.with(carriageReturn)},
		{Name: "Delete to end of line", Format: "1B 5B 30 4B", Run: m.textBoxes.with(m.deleteToEnd)},
		{Name: "Set virtual cursor", Format: "1B 5B Py=30-39 3B Px next next", Enough: cursorEnded, Run: m.textBoxes.with(setCursor)},
		{Name: "Cursor home", Format: "1B 5B 48 27", Run: m.textBoxes.with(home)},

		// 4-3
		{Name: "BMP box setting", Format: "1B 5C 42 Pn:31-33 aL aH:00-07 Pw Ph:01-08", Run: m.defineBMPBox},
		{Name: "BMP box select", Format: "1B 5C 48 Pn:30-33", Run: m.bmpBoxes.choose},
		{Name: "BMP box clear", Format: "1B 5C 32 4A", Run: m.bmpBoxes.with(m.clearBox)},
		{Name: "BMP box modify", Format: "1B 5C 4D Ps:30-32", Run: m.bmpBoxes.with(modifyBox)},
		{Name: "Data memory to BMP box", Format: "1B 5C 44 aL aH:00-4F", Run: m.bmpBoxes.with(m.dataToBox)},
		{Name: "FROM to BMP box", Format: "1B 5C 46 Se:31-34 aL aH YS:01-08", Run: m.bmpBoxes.with(m.flashToBox)},
		{Name: "BMP box data input", Format: "1B 5C 5D nL nH", Length: trailingCount, Stream: m.fillBox},

		// 4-4
		{Name: "Scroll box setting", Format: "1B 5D 53 aL aH:00-07 Pw Ph:01-08", Run: m.disturbing(m.defineScrollBox)},
		{Name: "Text scroll setting", Format: "1B 5D 42 Pf:30-33 Pl:01-08", Run: m.disturbing(m.setScrollFont)},
		{Name: "Text scroll characters", Format: "1B 5D 43 Pl:01-08 Pn:01-64", Length: func(p []byte) int { return int(p[1]) }, Run: m.disturbing(m.setScrollLine)},
		{Name: "BMP scroll from data memory", Format: "1B 5D 44 aL aH:00-4F wL wH", Run: m.disturbing(m.scrollFromData)},
		{Name: "BMP scroll from FROM", Format: "1B 5D 46 Se:31-34 aL aH YS:01-08 wL wH", Run: m.disturbing(m.scrollFromFlash)},
		{Name: "Scroll start", Format: "1B 5D 3E Pm:30-31 Pn Ps:30-32 Pb", Run: m.startScroll},
		{Name: "Scroll stop", Format: "1B 5D 3D 58", Do: func([]byte) { m.stopScroll() }},

		// 4-5
		{Name: "FROM BMP definition", Format: "1B 6A 53 Se:31-34 nL nH", Length: sectorCount, Run: m.writeSector},
		{Name: "FROM BMP delete", Format: "1B 6A 41 Se:31-34", Do: m.eraseSector},
		{Name: "FROM to data memory", Format: "1B 6A 55 aL aH:00-4F Pw Ph:01-08 Se:31-34 bL bH YS:01-08", Run: m.flashToData},
		{Name: "User font definition", Format: "1B 6A 47 Pf:30-36 cL cH", Enough: glyphCodeEnded, Length: glyphLength, Run: m.defineGlyph},
		{Name: "User font store/transfer/delete", Format: "1B 6A 45 Ps:30-32", Run: m.keepGlyphs},
		{Name: nameDefineMacro, Format: "1B 6A 6D Ps:30-31 nL nH", Length: trailingCount, Run: m.defineMacro},
		{Name: nameControlMacro, Format: "1B 6A 64 Ps:30-32", Run: m.controlMacro},
		{Name: "Macro wait", Format: "1B 6A 77 Ps", Run: m.waitInMacro},
		{Name: "ID code", Format: "1B 6A 49 44", Do: func([]byte) { m.sendID() }},
		{Name: "Blink setting", Format: "1B 6A 42 Ps:30-32", Do: m.setBlink},
	}
}

// word reads a low byte and a high byte.
func word(p []byte) int { return int(p[0]) + int(p[1])*0x100 }

func trailingCount(p []byte) int { return word(p[len(p)-2:]) }

// position is the top dot of the byte at an address (3-2-3).
func position(address int) image.Point { return image.Pt(address/8, address%8*8) }

// area reads aL, aH, Pw and Ph.
func area(p []byte) image.Rectangle {
	size := image.Pt(int(p[2]), 8*int(p[3]))
	if size.X == 0 {
		size.X = 256
	}
	return image.Rectangle{Max: size}.Add(position(word(p)))
}
