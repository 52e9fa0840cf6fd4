package gp1212_test

import (
	"fmt"
	"testing"
	"time"

	. "github.com/vfd/vfd/vfdtest/internal/futaba/futabatest"
	"github.com/vfd/vfd/vfdtest/internal/glass"
	"github.com/vfd/vfd/vfdtest/internal/gp1212"
)

const (
	font6x8 = "1B 4A 46 30"
	solidA  = "1B 6A 47 30 41 FF*6"
)

func reading(t *testing.T, r glass.Readings) *Bench {
	b := New(t)
	b.Module = gp1212.New(b, r)
	return b
}

// defineBlanks defines n glyphs of 6×8 from the code of a.
func defineBlanks(b *Bench, n int) {
	for i := range n {
		b.Send(fmt.Sprintf("1B 6A 47 30 %X 00*6", 'a'+i))
	}
}

func TestGlyphsOutlastAllButReset(t *testing.T) {
	b := newBench(t)
	b.Send(solidA + "," + clearDisplay + ", 1B 4A 42 30, 1B 4A 46 33, 1B 6A 64 32")
	for code := 'a'; code <= 'q'; code++ { // another size has its own sixteen
		b.Send(fmt.Sprintf("1B 6A 47 31 %X 00*16", code))
	}
	b.Wait(10 * time.Second)
	b.Send(font6x8 + ", 1B 4A 6D 30 32, 'A")
	b.WantLit(Area(0, 0, 12, 16))
	b.Send(reset + "," + font6x8 + ", 'A")
	b.WantText("0,0:A")
}

func TestARedefinedGlyphKeepsOrRenewsItsAge(t *testing.T) {
	for renew, want := range map[bool]string{false: "0,0:A", true: "6,0:a"} {
		b := reading(t, glass.Readings{RenewGlyphs: renew})
		b.Send(solidA)
		defineBlanks(b, 15)
		b.Send(solidA + ", 1B 6A 47 30 42 00*6," + font6x8 + ", 'Aa")
		b.WantText(want)
	}
}

func TestRedefiningAGlyphThatIsOnScreen(t *testing.T) {
	const script = solidA + "," + font6x8 + ", 1B 4A 6D 30 31, 'A, 1B 6A 47 30 41 80 00*5"
	b := newBench(t)
	b.Send(script)
	b.WantLit(Area(0, 0, 12, 8))

	b = reading(t, glass.Readings{LiveGlyphs: true})
	b.Send(script)
	b.WantLit(Area(0, 0, 2, 1))
	defineBlanks(b, 16)
	b.WantText("0,0:A")
}

func TestStoringOverGlyphsKeepsTheOldOnes(t *testing.T) {
	b := newBench(t)
	b.Send("1B 6A 45 32," + solidA + ", 1B 6A 45 30, 1B 6A 47 30 41 00*6, 1B 6A 45 30")
	b.WantViolation("not erased")
	b.Send("1B 6A 45 31," + font6x8 + ", 'A")
	b.WantLit(Area(0, 0, 6, 8))
}

func TestModulesThatFallShortOfTheSheet(t *testing.T) {
	b := reading(t, glass.Readings{NoRAMGlyphs: true})
	b.Send(solidA + "," + font6x8 + ", 'A")
	b.WantText("0,0:A")

	b = reading(t, glass.Readings{NoMemoryCopies: true})
	b.Send("1B 4A 31 00 00 30 01 00 FF," + bmpBox + ", 1B 5C 44 00 00")
	b.WantLit()
}

func TestFillerIsRefusedWhileAMacroRuns(t *testing.T) {
	b := newBench(t)
	b.Send("1B 6A 6D 30 04 00 1B 6A 77 0A, 1B 6A 64 31, 00*100")
	b.WantViolation("a macro is running")
	b.Send("1B 6A 64 32, 00*100, 1B 6A 64 31")
	b.Wait(time.Second)
	b.Send("00")
}

func TestAScrollSettingRestartsThePass(t *testing.T) {
	b := newBench(t)
	b.Send(scrollText + ", 1B 5D 3E 30 00 30 00")
	b.Wait(16 * 20 * time.Millisecond)
	b.WantText("0,0:AB")
	b.Send("1B 5D 43 01 02 'AB")
	b.WantLit()
}

func TestTheOtherReadingsOfAScroll(t *testing.T) {
	const step = 20 * time.Millisecond
	b := reading(t, glass.Readings{ScrollFromLeft: true, ScrollGapUnit: time.Second})
	b.Send(scrollText + ", 1B 5D 3E 30 00 30 02")
	b.WantText("0,0:AB")
	b.Wait(8 * step)
	b.WantText("0,0:B")
	b.Wait(8*step + 2*time.Second - 1)
	b.WantLit()
	b.Wait(1)
	b.WantText("0,0:AB")
}
