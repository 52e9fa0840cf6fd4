package leftovers

import (
	"bytes"
	"slices"
	"time"

	"github.com/vfd/vfd/internal/dev/modeltest"
)

// The GP1212A02A's commands, by the sections of its datasheet.

// wholeFrame is the data of the longest write to the window.
const wholeFrame = 0x800

func lowHigh(n int) []byte { return []byte{byte(n), byte(n >> 8)} }

// counted adds a length and its data.
func (c command) counted(data []byte) command {
	c.code, c.endsInLength = append(c.code, lowHigh(len(data))...), true
	if len(data) > wholeFrame {
		c.safeHead, c.safeTail = len(c.code), wholeFrame
	}
	return c.with(data...)
}

// place1212 is the address of an area of the window with so many columns and bands.
func (d dice) place1212(width, bands int) []byte {
	return lowHigh(8*d.between(0, 256-width) + d.between(0, 8-bands))
}

// box1212 is aL, aH, Pw and Ph, and the bytes that the box holds.
func (d dice) box1212() (params []byte, size int) {
	width, bands := modeltest.Pick(d.Rand, 256, d.size(256)), modeltest.Pick(d.Rand, 8, d.between(1, 8))
	return append(d.place1212(width, bands), byte(width), byte(bands)), width * bands
}

// kanji are the Shift-JIS codes of 合, 計 and 円.
var kanji = [][]byte{{0x8D, 0x87}, {0x8C, 0x76}, {0x89, 0x7E}}

// definesGlyph is the start of that command (4-5-4).
var definesGlyph = []byte{0x1B, 0x6A, 0x47}

// glyphs1212 leaves alone the kanji of our screens, which would stay as it left them.
func (d dice) glyphs1212() (list []command) {
	size := modeltest.Pick(d.Rand, 1, d.IntN(7))
	for range d.between(1, 20) {
		code := d.ascii(1)
		if size >= 4 {
			k := modeltest.Pick(d.Rand, d.bytes("88 9F-FC"), d.bytes("F0-F5 F0-F5"))
			code = []byte{k[1], k[0]}
		}
		dots := d.noise([]int{6, 16, 36, 64, 32, 72, 128}[size])
		list = append(list, d.cmd("1B 6A 47", append([]byte{byte('0' + size)}, code...)...).with(dots...))
	}
	return list
}

// digitAfterKatakana is the hardest glyph to push out with katakana, since codes
// that are defined already are rewritten in place (4-5-4).
func (d dice) digitAfterKatakana() (list []command) {
	first := modeltest.Pick(d.Rand, 0xA1, 0xB1, 0xB1, 0xC0)
	for code := first; code < first+15; code++ {
		list = append(list, d.cmd("1B 6A 47 31", byte(code)).with(d.noise(16)...))
	}
	return append(list, d.cmd("1B 6A 47 31 30-32").with(d.noise(16)...))
}

// outlastsTheTimer is true of a glyph and of a switch of the tube, as the module's page says.
func outlastsTheTimer(c command) bool {
	return bytes.HasPrefix(c.code, definesGlyph) || bytes.HasPrefix(c.code, []byte{0x1B, 0x4A, 0x42})
}

func (d dice) textBox1212() []command {
	n, font := byte(d.between('1', '3')), d.IntN(4)
	cols, rows := d.between(1, []int{42, 32, 21, 16}[font]), d.between(1, 8/(font+1))
	define := slices.Concat([]byte{n}, d.place1212(cols*[]int{6, 8, 12, 16}[font], rows*(font+1)),
		d.bytes("30-32"), []byte{byte('0' + font), byte(cols), byte(rows)})
	return []command{
		d.cmd("1B 5C 48 30"), d.cmd("1B 5B 54", define...), d.cmd("1B 5B 48", n), d.cmd("1B 5B 4D 30-32 30-31"),
		{data: d.ascii(d.size(60))},
	}
}

func (d dice) bitmapBox1212() []command {
	n := byte(d.between('1', '3'))
	box, size := d.box1212()
	fill := modeltest.Pick(d.Rand, d.cmd("1B 5C 5D").counted(d.noise(size)),
		d.cmd("1B 5C 44 00 00-40 | 1B 5C 46 31-34 00 00 08 | 1B 5C 32 4A"))
	return []command{d.cmd("1B 5C 42", append([]byte{n}, box...)...), d.cmd("1B 5C 48", n), d.cmd("1B 5C 4D 30-32"), fill}
}

func (d dice) scroll1212() []command {
	font, text := d.IntN(4), d.ascii(d.size(100))
	width := d.between(16, 256)
	list := []command{d.cmd("1B 5D 53", append(d.place1212(width, font+1), byte(width), byte(font+1))...)}
	if modeltest.Flip(d.Rand) {
		return append(list, d.cmd("1B 5D 44 00 00-20 01-FF 00-01 | 1B 5D 46 31-34 00 00 08 01-FF 00-01"), d.cmd("1B 5D 3E 31 00-01 30-32 00-09"))
	}
	return append(list, d.cmd("1B 5D 42", byte('0'+font), 1), d.cmd("1B 5D 43 01", byte(len(text))).with(text...),
		d.cmd("1B 5D 3E 30 00-01 30-32 00-09"))
}

// drawing1212 is all that a macro may hold too.
var drawing1212 = []habit{
	// 4-1
	one("1B 4A 43 44"), one("1B 4A 44 30-35"), one("1B 4A 42 30-31"), one("1B 4A 46 30-33"), one("1B 4A 6D 30-31 30-32"),
	func(d dice) []command {
		n := d.size(wholeFrame)
		return []command{modeltest.Pick(d.Rand,
			d.cmd("1B 4A 30", append(lowHigh(d.between(0, wholeFrame-n)), '0')...).counted(d.noise(n)),
			d.cmd("1B 4A 30-31 00-07 00 31").counted(d.noise(d.size(256))),
			d.cmd("1B 4A 31 00 00-40 30").counted(d.noise(d.size(0x1000))))}
	},
	func(d dice) []command {
		return []command{d.cmd("1B 4A 57 30-31 00-FF 00-07"), d.cmd("1B 4A 46 30-33"), {data: append(d.ascii(d.size(30)), kanji[d.IntN(3)]...)}}
	},
	func(d dice) []command {
		return []command{d.cmd("1B 6B 53 00-06 00-17 00-3B"), d.cmd("1B 6B 55 00-01 00-FF 00-03 30-33 | 1B 6B 55 10-11 00-FF 00-03 30-33")}
	},
	// 4-2 to 4-4
	dice.textBox1212, dice.bitmapBox1212, dice.scroll1212,
	one("08 | 0A | 0D | 1B 5B 32 4A | 1B 5B 30 4B | 1B 5B 48 27 | 1B 5B 31-38 3B 31-39 48 | 1B 5B 31 3B 31-33 30-39 48"),
	one("1B 5B 48 30-33 | 1B 5C 48 30-33 | 1B 6B 3D 58 | 1B 5D 3D 58"),
	// 4-5
	dice.glyphs1212, dice.glyphs1212, dice.digitAfterKatakana, dice.digitAfterKatakana,
	one("1B 6A 55 00 00-40 01-FF 01-08 31-34 00 00 08 | 1B 6A 42 30-32 | 1B 6A 45 31 | 1B 6A 49 44"),
}

func (d dice) macro1212() []command {
	var body []byte
	for _, c := range d.program(drawing1212, d.between(1, 4)) {
		if c.size() < 200 {
			body = slices.Concat(body, c.code, c.data)
		}
	}
	body = append(body, d.bytes("1B 6A 77 01-40")...)
	return []command{d.cmd("1B 6A 64 32"), d.cmd("1B 6A 6D 30-31").counted(body), d.cmd("1B 6A 64 31 | 1B 4A 52 53 | 1B 6A 49 44")}
}

var habits1212 = slices.Concat(drawing1212, []habit{
	dice.macro1212,
	one("1B 4A 52 53 | 1B 6A 64 30-32"),
	func(d dice) []command {
		return slices.Concat([]command{d.cmd("1B 6A 45 32").then(time.Second)}, d.glyphs1212(), []command{d.cmd("1B 6A 45 30")})
	},
	func(d dice) []command {
		sector := byte(d.between('1', '4'))
		write := d.cmd("1B 6A 53", sector).counted(d.noise(d.size(0x1000)))
		// Zeros in place of its length would mean 64 KB.
		write.safeHead, write.safeTail = 3, wholeFrame
		return []command{d.cmd("1B 6A 41", sector).then(time.Second), write}
	},
})
