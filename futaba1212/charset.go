package futaba1212

import (
	"fmt"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/codepage"
	"github.com/vfd/vfd/internal/futaba"
	"github.com/vfd/vfd/internal/screen"
)

// Font is a size of text. Japanese characters are twice as wide, and Font6x8 has none.
type Font int

// The fonts, with the grid that each gives the screen.
const (
	Font8x16  Font = iota // 32×4 cells
	Font6x8               // 42×8 cells
	Font12x24             // 21×2 cells
	Font16x32             // 16×2 cells
)

var fonts = [...]struct {
	code byte
	face func() *font.Face
}{
	Font6x8: {'0', font.Face6x8}, Font8x16: {'1', font.Face8x16},
	Font12x24: {'2', font.Face12x24}, Font16x32: {'3', font.Face16x32},
}

// fontOfSize has the font for each narrow size of glyph.
var fontOfSize = [narrowSizes]Font{Font6x8, Font8x16, Font12x24, Font16x32}

func (f Font) check() error {
	if f < 0 || int(f) >= len(fonts) {
		return fmt.Errorf("%w: font is %d; use Font6x8, Font8x16, Font12x24 or Font16x32", vfd.ErrRange, f)
	}
	return nil
}

// narrowSize is the place in glyphSizes of the font's one-cell characters.
func (f Font) narrowSize() int { return int(fonts[f].code - '0') }

func (f Font) onScreen() screen.Font {
	if f == Font6x8 {
		return screen.Font{Face: fonts[f].face(), Narrow: hasNarrow}
	}
	return screen.Font{Face: fonts[f].face(), Narrow: hasNarrow, Wide: hasWide}
}

const (
	firstKana, lastKana = '｡', 'ﾟ'
	firstKanaCode       = 0xA1
)

// isLead reports whether a byte starts a two-byte code.
func isLead(b byte) bool { return b > 0x80 && b < 0xA0 || b >= 0xE0 }

// narrowCode knows ASCII with ¥ in place of the backslash, and half-width katakana.
func narrowCode(r rune) (byte, bool) {
	switch {
	case r == '¥':
		return 0x5C, true
	case r >= firstKana && r <= lastKana:
		return byte(r-firstKana) + firstKanaCode, true
	}
	return byte(r), screen.IsASCII(r) && r != '\\'
}

func hasNarrow(r rune) bool {
	_, ok := narrowCode(r)
	return ok
}

func hasWide(r rune) bool {
	_, ok := codepage.ShiftJISWithRow13.Code(r)
	return ok
}

var coder futaba.Coder = func(dst []byte, r rune, wide bool) []byte {
	if wide {
		code, _ := codepage.ShiftJISWithRow13.Code(r)
		return append(dst, byte(code>>8), byte(code))
	}
	code, _ := narrowCode(r)
	return append(dst, code)
}
