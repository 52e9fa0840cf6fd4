package gp1212_test

import (
	"fmt"
	"image"
	"testing"
	"time"

	"github.com/vfd/vfd/font"
	. "github.com/vfd/vfd/vfdtest/internal/futaba/futabatest"
)

func TestFontSizes(t *testing.T) {
	for i, face := range []*font.Face{font.Face6x8(), font.Face8x16(), font.Face12x24(), font.Face16x32()} {
		b := newBench(t)
		b.Send(fmt.Sprintf("1B 4A 46 3%d, 1B 4A 57 30 19 00, 'R", i))
		g := b.Glyph(face, 'R')
		b.WantDots(func(x, y int) bool { return g.Lit(x-3, y-8) })
		if got := b.Module.View().Cell; got != face.Cell() {
			t.Errorf("cell = %v, want %v", got, face.Cell())
		}
	}
}

func TestCharacterROM(t *testing.T) {
	b := newBench(t)
	b.Send(font8x16 + ", 8D 87 8C 76 20 5C '1~ A1 B1 DF 87 40 87 8A")
	b.WantText("0,0:合計 ¥1~｡ｱﾟ①㈱")
}

func TestAnUnknownShapeIsAnOutlinedBox(t *testing.T) {
	b := newBench(t)
	b.Send(font8x16 + ", F0 40")
	b.WantViolation("F040")
	b.WantText("0,0:\uFFFD")
	b.WantLit(Area(1, 1, 14, 1), Area(1, 14, 14, 1), Area(1, 1, 1, 14), Area(14, 1, 1, 14))
}

func TestReverseAndMagnify(t *testing.T) {
	b := newBench(t)
	g := b.Glyph(font.Face16x32(), 'R')
	b.Send("1B 4A 46 33, 1B 4A 6D 31 32, 'R, 1B 4A 6D 30 31, 'R")
	b.WantText("0,0:RR")
	b.WantDots(func(x, y int) bool {
		if x < 32 {
			return !g.Lit(x/2, y/2)
		}
		return g.Lit((x-32)/2, y)
	})
}

func TestCharactersAreOpaqueAndGoWhenTouched(t *testing.T) {
	b := newBench(t)
	b.Send(font8x16 + ", 1B 4A 30 00 00 30 40 00 FF*64, '_BC")
	if b.Module.View().Dots.GrayAt(7, 15).Y != 0 {
		t.Error("a space left dots in its cell")
	}
	b.Send("1B 4A 30 79 00 30 02 00 00 00") // the last byte of B, and the one below
	b.WantText("0,0: ", "16,0:C")
}

func TestTheRightEndIsOverwritten(t *testing.T) {
	b := newBench(t)
	b.Send(font8x16 + ", 1B 4A 57 30 80 07, 'AB")
	b.WantText("240,0:AB")
	b.Send("'C")
	b.WantViolation("after the right end")
	b.WantText("240,0:AC")
}

func TestClearDisplayKeepsThePosition(t *testing.T) {
	b := newBench(t)
	b.Send(font8x16 + ", 'A," + clearDisplay + ", 'B")
	b.WantText("8,0:B")
}

func TestTextBoxEditing(t *testing.T) {
	b := newBench(t)
	b.Send(textBox + ", 'ABC, 08, 'x, 0A, 'y, 0D, 08, 'z")
	b.WantText("8,16:ABx", "8,32:z", "32,32:y")
	b.Send("0A, 'w")
	b.WantText("8,16:z", "32,16:y", "16,32:w")
	b.Send("1B 5B 30 3B 32 48, 1B 5B 30 4B")
	b.WantText("8,16:z", "16,32:w")
	b.Send("1B 5B 32 4A, 'v, 1B 5B 48 27, 'u")
	b.WantText("8,16:uv")
	b.Send("1B 5B 39 3B 39 39 48, 't")
	b.WantViolation("line 9, digit 99")
	b.WantText("8,16:uv", "32,32:t")
}

func TestLineFeedMovesDots(t *testing.T) {
	b := newBench(t)
	b.Send(textBox + ", 0A, 1B 5B 4D 31 31, '_, 0A")
	b.WantLit(Area(8, 16, 16, 16))
}

// The boxes are those of the sheet's third example, with its cursor example.
func TestThreeTextBoxes(t *testing.T) {
	b := newBench(t)
	b.Send("1B 5B 54 31 00 00 30 31 08 04, 1B 5B 54 32 00 02 30 33 08 02, 1B 5B 54 33 00 06 30 30 0A 08")
	b.Send("1B 5B 48 31, 1B 5B 34 3B 37 48, 8D 87, 1B 5B 48 32, 0A, 8C 76, 1B 5B 48 33, 1B 5B 31 3B 31 30 48, 'A")
	b.WantText("246,0:A", "64,32:計", "48,48:合")
}

func TestTextBoxShift(t *testing.T) {
	for shift, y := range map[string]int{"30": 8, "31": 12, "32": 4} {
		b := newBench(t)
		b.Send("1B 5B 54 31 01 00 " + shift + " 30 01 01, 1B 5B 48 31, 1B 5B 4D 31 30, '_")
		b.WantLit(Area(0, y, 6, 8))
		b.Send("1B 5B 48 30, 1B 5B 48 31, 0D, '_") // deselecting removed the reverse
		b.WantLit()
	}
}

func TestBlinkingText(t *testing.T) {
	b := newBench(t)
	g := b.Glyph(font.Face8x16(), 'R')
	b.Send("1B 6A 42 31," + textBox + ", 'R, 1B 5B 4D 32 30, 'R")
	for phase := range 4 {
		b.WantDots(func(x, y int) bool { return g.Lit(x-8, y-16) || phase%2 == 0 && g.Lit(x-16, y-16) })
		b.Wait(500 * time.Millisecond)
	}
}

func TestUserGlyphSizes(t *testing.T) {
	for i, size := range []image.Point{{6, 8}, {8, 16}, {12, 24}, {16, 32}, {16, 16}, {24, 24}, {32, 32}} {
		code, text, face := "41", "41", i
		if i > 3 {
			code, text, face = "40 F0", "F0 40", i-3
		}
		b := newBench(t)
		b.Send(fmt.Sprintf("1B 6A 47 3%d %s 80 40 00*%d 01, 1B 4A 46 3%d, %s", i, code, size.X*size.Y/8-3, face, text))
		second := Dot(0, 9)
		if size.Y == 8 {
			second = Dot(1, 1)
		}
		b.WantLit(Dot(0, 0), second, Dot(size.X-1, size.Y-1))
		b.WantText()
	}
}

func TestTheSeventeenthGlyphReplacesTheFirst(t *testing.T) {
	b := newBench(t)
	for code := 'A'; code <= 'Q'; code++ {
		b.Send(fmt.Sprintf("1B 6A 47 30 %X FF*6, 1B 6A 47 30 %[1]X 00*6", code))
	}
	b.Send("1B 4A 46 30, 'ABQ")
	b.WantText("0,0:A")
}

func TestStoredGlyphs(t *testing.T) {
	b := newBench(t)
	b.Send("1B 6A 45 32, 1B 6A 47 30 41 FF*6, 1B 6A 45 30, 1B 6A 47 30 41 00*6")
	b.Module.PowerOn()
	b.Send("1B 4A 46 30, 'A")
	b.WantText("0,0:A")
	b.Send(clearDisplay + ", 1B 6A 45 31, 'A")
	b.WantLit(Area(6, 0, 6, 8))
	b.Send("1B 6A 45 32, 'A, 1B 6A 45 31, 'A")
	b.WantText("12,0:AA")
}

func TestAnEmptyFlashTakesGlyphsWithoutAnErase(t *testing.T) {
	b := newBench(t)
	b.Send("1B 6A 45 31, 1B 6A 47 30 41 FF*6, 1B 6A 45 30")
	b.Module.PowerOn()
	b.Send("1B 6A 45 31, 1B 4A 46 30, 'A")
	b.WantLit(Area(0, 0, 6, 8))
}
