package gp1202

import (
	"image"
	"strings"
	"time"

	"github.com/vfd/vfd/vfdtest/internal/futaba"
)

const (
	nameEnterFlash = "Enable FROM register mode"
	nameLeaveFlash = "Disable FROM register mode"
)

// boxFormat is the position and size of a bitmap or of the scroll box.
const boxFormat = "pXH:00-01 pXL pY:00-07 sXH:00-01 sXL sY:00-07"

func (m *Module) commandTable() []futaba.Command {
	character := func(format string) futaba.Command {
		return futaba.Command{Name: "Character", Format: format, Text: true, Note: m.noteCharacter, Run: m.writeCharacter}
	}
	return []futaba.Command{
		{Name: "Software reset", Format: "1B 0B", Do: func([]byte) { m.reset() }},
		{Name: "Memory clear", Format: "1B 0C", Do: func([]byte) { m.memory.Clear(m.memory.Bounds()) }},
		{Name: "Dimming", Format: "1B 20 D:00-04", Do: func(p []byte) { m.dimming = int(p[0]) }},
		{Name: "VFD power", Format: "1B 21 PW:00-01", Do: func(p []byte) { m.tube.Switch(p[0] == 1, m.readings.Worst, m.host.Now()) }},
		{Name: "Display position", Format: "1B 22 DSAH:00-01 DSAL", Do: func(p []byte) { m.left = word(p) }},
		{Name: "Blink", Format: "1B 23 BM:00-02 Bt", Do: m.setBlink},
		{Name: "BMP data write", Format: "1B 2E " + boxFormat, Length: m.bitmapLength, Stream: m.writeBitmap},
		{Name: "BMP data read", Format: "1B 2F " + boxFormat + " B:00-03 FrH FrL", Run: m.readBitmap},

		{Name: "Cursor position", Format: "1B 30 cXH:00-01 cXL cY:00-07", Do: func(p []byte) { m.cursor = position(p) }},
		{Name: "Language", Format: "1B 32 La:00-03", Do: func(p []byte) { m.language = language(p[0]) }},
		{Name: "Text size", Format: "1B 33 Fo:00-01", Do: func(p []byte) { m.size = fontSize(p[0]) }},
		{Name: "User font on/off", Format: "1B 34 Ga:00-01", Do: func(p []byte) { m.userFonts = p[0] == 1 }},
		character("code=20-7F"),
		character("lead=80-FE trail"),

		{Name: "Scroll box", Format: "1B 40 " + boxFormat, Run: m.defineScrollBox},
		{Name: "Scroll speed", Format: "1B 41 S:00-0F", Do: func(p []byte) { m.scroll.speed = p[0] }},
		{Name: "Scroll text", Format: "1B 50 tL", Length: func(p []byte) int { return m.scrollCount(int(p[0])) }, Run: m.setScrollText},
		{Name: "Scroll start", Format: "1B 51", Run: m.startScroll},

		{Name: nameEnterFlash, Format: "1A A0", Do: func([]byte) { m.flashMode, m.tube.Off = true, true }},
		{Name: nameLeaveFlash, Format: "1A A1", Do: func([]byte) { m.leaveFlash() }},
		{Name: "FROM BMP definition", Format: "1A A2 B:00-03 FwH FwL", Length: func(p []byte) int { return word(p[1:]) + 1 }, Run: m.writeBlock},
		{Name: "User font definition 16x16", Format: "1A A3 Fb:00-0F", Length: items(wideGlyphBytes), Run: m.defineWideGlyphs},
		{Name: "User font definition 8x16", Format: "1A A4 Fb:00-0F", Length: items(1 + 16), Run: m.defineGlyphs(large)},
		{Name: "User font definition 6x8", Format: "1A A5 Fb:00-0F", Length: items(1 + 6), Run: m.defineGlyphs(small)},
		{Name: "FROM data clear", Format: "1A A7 field:00-01", Do: m.erase},
	}
}

func isFlashCommand(c *futaba.Command) bool { return strings.HasPrefix(c.Format, "1A ") }

// items reads a count less one, of items of a size.
func items(size int) func([]byte) int {
	return func(p []byte) int { return (int(p[0]) + 1) * size }
}

// word reads a high byte and a low byte.
func word(p []byte) int { return int(p[0])*0x100 + int(p[1]) }

// position reads a column and a row of bytes.
func position(p []byte) image.Point { return image.Pt(word(p), 8*int(p[2])) }

func (m *Module) setBlink(p []byte) {
	m.blink, m.blinkPhase, m.blinkStart = blinkMode(p[0]), (time.Duration(p[1])+1)*blinkUnit, m.host.Now()
}
