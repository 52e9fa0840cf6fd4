package gp1212_test

import (
	"testing"
	"time"

	. "github.com/vfd/vfd/vfdtest/internal/futaba/futabatest"
	"github.com/vfd/vfd/vfdtest/internal/glass"
	"github.com/vfd/vfd/vfdtest/internal/gp1212"
)

func TestBitmapDirections(t *testing.T) {
	b := newBench(t)
	b.Send("1B 4A 30 0F 00 30 02 00 01 80, 1B 4A 30 22 00 31 02 00 80 40")
	b.WantLit(Dot(1, 63), Dot(2, 0), Dot(4, 16), Dot(5, 17))
}

func TestOverflowRewritesTheLastAddress(t *testing.T) {
	for _, commands := range []string{
		"1B 4A 30 F8 07 31 02 00 FF 80",
		"1B 5C 42 31 F8 07 01 01, 1B 5C 48 31, 1B 5C 5D 02 00 FF 80",
	} {
		b := newBench(t)
		b.Send(commands)
		b.WantViolation("2 bytes, where 1 to 1 fit")
		b.WantLit(Dot(255, 0))
	}
}

func TestBMPBoxOrder(t *testing.T) {
	const fill = ", 1B 5C 5D 01 00 FF, 1B 5C 5D 02 00 80 40"
	b := newBench(t)
	b.Send(bmpBox + fill)
	b.WantLit(Dot(2, 8), Dot(2, 17))

	b.Module = gp1212.New(b, glass.Readings{RowWiseBoxes: true})
	b.Send(bmpBox + fill)
	b.WantLit(Dot(2, 8), Dot(3, 9))
	b.Send("1B 5C 32 4A, 1B 5C 42 32 00 00 00 08, 1B 5C 48 32" + fill)
	b.WantLit(Dot(0, 0), Dot(0, 9))
}

func TestBMPBoxModify(t *testing.T) {
	b := newBench(t)
	b.Send(bmpBox + ", 1B 5C 4D 31, 1B 5C 5D 01 00 7F, 1B 5C 4D 30")
	b.WantLit(Dot(2, 8))
	b.Send("1B 5C 4D 32, 1B 5C 5D 02 00 80 80, 1B 5C 48 30, 1B 4A 30 12 00 30 01 00 80")
	b.WantLit(Dot(2, 8), Dot(2, 16))
	b.Wait(250 * time.Millisecond)
	b.WantLit(Dot(2, 16)) // the window write does not blink
}

// The addresses are those of the example in 4-3-5.
func TestDataMemoryToBox(t *testing.T) {
	b := newBench(t)
	b.Send("1B 4A 31 15 02 31 09 00 80*9, 1B 4A 31 16 02 30 02 00 01 FF," + clearDisplay)
	b.WantLit()
	b.Send("1B 5C 42 31 11 00 08 02, 1B 5C 48 31, 1B 5C 44 15 02, 1B 5C 48 30, 1B 4A 31 15 02 30 01 00 FF")
	b.WantLit(Area(2, 8, 8, 1), Dot(2, 23))
}

func TestTextInDataMemory(t *testing.T) {
	b := newBench(t)
	b.Send(font8x16 + ", 1B 4A 57 31 02 48, 'ABC")
	b.WantText()
	b.Send("1B 5C 42 31 00 00 14 08, 1B 5C 48 31, 1B 5C 44 00 48")
	b.WantText("0,16:AB")
}

func TestFlashPictures(t *testing.T) {
	b := newBench(t)
	b.Send("1B 6A 41 34, 1B 6A 53 34 06 00 FF 80 40 FF FF 20")
	b.Module.PowerOn()
	b.Send(bmpBox + ", 1B 5C 46 34 01 00 04")
	b.WantLit(Dot(2, 8), Dot(2, 17), Dot(3, 10), Area(3, 16, 1, 8))
	b.Send("1B 6A 55 09 08 02 01 34 01 00 04, 1B 5C 44 09 08")
	b.WantLit(Dot(2, 8), Dot(3, 10))
	b.Send("1B 6A 41 34, 1B 5C 46 34 01 00 04")
	b.WantLit(Area(2, 8, 2, 16))
}

func TestACountOfZeroIsAWholeSector(t *testing.T) {
	b := newBench(t)
	b.Send("1B 6A 53 31 00 00 00*65535 01," + bmpBox + ", 1B 5C 46 31 FC FF 02")
	b.WantLit(Dot(3, 23))
}
