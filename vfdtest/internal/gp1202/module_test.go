package gp1202_test

import (
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/vfd/vfd/font"
	. "github.com/vfd/vfd/vfdtest/internal/futaba/futabatest"
	"github.com/vfd/vfd/vfdtest/internal/glass"
	"github.com/vfd/vfd/vfdtest/internal/gp1202"
)

const (
	oneDot     = "1B 2E 00 00 00 00 00 00 80"
	scrollText = "1B 40 00 08 02 00 0F 01, 1B 50 01 'AB" // a box of 16×16 at (8,16)
	enterFlash = "1A A0"
	leaveFlash = "1A A1"
)

func newBench(t testing.TB) *Bench {
	b := New(t)
	b.Module = gp1202.New(b, glass.Readings{})
	return b
}

func TestBitmapGoesByColumnsAndWraps(t *testing.T) {
	b := newBench(t)
	b.Send("1B 2E 00 03 01 00 01 01 80 40 20 01")
	b.WantLit(Dot(3, 8), Dot(3, 17), Dot(4, 10), Dot(4, 23))
	b.Send("1B 0C, 1B 2E 01 FF 07 00 01 01 80 40 20 01, 1B 22 01 FE")
	b.WantLit(Dot(1, 56), Dot(1, 1), Dot(2, 58), Dot(2, 7))
	b.Send("1B 2E 00 00 00 01 FF 07 FF*4096")
	b.WantLit(Area(0, 0, 160, 64))
}

func TestPlainSizes(t *testing.T) {
	b := New(t)
	b.Module = gp1202.New(b, glass.Readings{PlainSizes: true})
	b.Send("1B 2E 00 00 00 00 02 00 80 40, 1B 2F 00 09 00 00 02 00 00 00 00")
	b.WantLit(Dot(0, 0), Dot(1, 1), Area(9, 0, 2, 8))
	b.Send("1B 2E 00 00 00 00 00 00")
	b.WantViolation("width is 0")
}

func TestPlainScroll(t *testing.T) {
	b := New(t)
	b.Module = gp1202.New(b, glass.Readings{PlainScroll: true})
	b.Send("1B 40 00 00 00 00 A0 01, 1B 50 02 'AB, 1B 51")
	b.Wait(16 * 10 * time.Millisecond)
	b.WantText("144,0:AB")
	b.Send("1B 50 01 'AB")
	b.WantViolation("2 commands")
	b.Send("1B 40 00 00 00 00 00 01")
	b.WantViolation("not a box")
}

func TestContinuationMarks(t *testing.T) {
	const first = " 1B 2E 00 00 00 00 37 00 FF*55"
	b := newBench(t)
	b.Report("40"+first, "01 FF")
	b.WantLit(Area(0, 0, 56, 8))
	b.Report("3F"+first, "01 FF")
	b.WantViolation("unfinished")

	b.Module = gp1202.New(b, glass.Readings{Continue3F: true})
	b.Report("40" + first)
	b.WantViolation("length 40")
	b.WantLit()
	b.Report("3F"+first, "01 FF", "3F 1B 2E 00 00 01 00 36 00 FF*55")
	b.WantLit(Area(0, 0, 56, 8), Area(0, 8, 55, 8))
}

func TestBrightness(t *testing.T) {
	b := newBench(t)
	b.WantBrightness(100)
	b.Send("1B 20 01, 1B 21 00")
	b.WantBrightness(0)
	b.Send("1B 21 01")
	b.WantBrightness(25)
	b.WantSetting("brightness", "25%")
}

func TestBlink(t *testing.T) {
	b := newBench(t)
	b.Send(oneDot + ", 1B 23 01 01")
	b.Wait(time.Second - 1)
	b.WantLit(Dot(0, 0))
	b.Wait(1)
	b.WantDots(func(x, y int) bool { return x+y > 0 })
	b.Send("1B 23 02 00")
	b.WantBrightness(100)
	b.Wait(500 * time.Millisecond)
	b.WantBrightness(0)
	b.WantLit(Dot(0, 0))
	b.Send("1B 23 00 00")
	b.Wait(500 * time.Millisecond)
	b.WantBrightness(100)
}

func TestLanguages(t *testing.T) {
	b := newBench(t)
	b.Send("D7 DC BC C6 5C, 1B 32 01, A6 58 AD 70, 1B 32 02, 8D 87 8C 76 5C, 1B 32 03, C7 D5 B0 E8 'A 7F")
	b.WantText("0,0:总计\\合計合計\uFFFD합계A\uFFFD")
	b.WantSetting("language", "KS C 5601")
}

func TestSmallFont(t *testing.T) {
	b := newBench(t)
	b.Send("1B 33 01, 1B 30 00 03 07, 'RR")
	g := b.Glyph(font.Face6x8(), 'R')
	b.WantDots(func(x, y int) bool { return g.Lit(x-3, y-56) || g.Lit(x-9, y-56) })
}

func TestTextOffScreen(t *testing.T) {
	b := newBench(t)
	b.Send("'A, 1B 30 01 F0 02, 'BC")
	b.WantText("0,0:A")
	b.Send("1B 22 01 F4")
	b.WantText("12,0:A", "4,16:C")
}

func TestScrollRunsUntilAnyCommand(t *testing.T) {
	for speed, step := range map[string]time.Duration{"00": 10 * time.Millisecond, "03": 60 * time.Millisecond} {
		b := newBench(t)
		b.Send(scrollText + ", 1B 41 " + speed + ", 1B 51, 00")
		b.Wait(8 * step)
		b.WantText("16,16:A")
		b.Wait((32 + 8) * step)
		b.Send("1B 20 04")
		b.Wait(3 * step)
		b.WantText("8,16:AB")
	}
}

func TestResetRestoresThePowerOnState(t *testing.T) {
	b := newBench(t)
	want := b.Module.Settings()
	b.Send("'A, 1B 20 01, 1B 21 00, 1B 22 00 01, 1B 23 01 00, 1B 32 02, 1B 33 01, 1B 34 01, 1B 41 02, 1B 0B")
	if got := b.Module.Settings(); !maps.Equal(got, want) {
		t.Errorf("settings = %v, want %v", got, want)
	}
	b.WantLit()
	b.Send("'B")
	b.WantText("0,0:B")
}

func TestFlashPictures(t *testing.T) {
	b := newBench(t)
	b.Send("00, " + enterFlash + ", 1A A7 00")
	b.WantBrightness(0)
	b.Wait(10*time.Second - 1)
	b.Send("00, " + leaveFlash)
	b.WantViolation("being erased")
	b.Wait(1)
	b.Send("1A A2 01 FF FF 00*65535 80, 1A A2 02 00 00 40, 1A A7 01")
	b.Wait(10 * time.Second)
	const read = ", 1B 2F 00 05 01 00 02 00 01 FF FF"
	b.Send(leaveFlash + read)
	b.WantBrightness(100)
	b.WantLit(Dot(5, 8), Dot(6, 9), Area(7, 8, 1, 8))

	b.Module.PowerOn()
	b.Send(enterFlash + ", 1A A7 00")
	b.Wait(10 * time.Second)
	b.Send(leaveFlash + read)
	b.WantLit(Area(5, 8, 3, 8))
}

func TestUserFonts(t *testing.T) {
	b := newBench(t)
	b.Send(enterFlash + ", 1A A3 01 00*32 80 40 00*29 01, 1A A4 01 41 00*16 42 00 00 80 00*13, 1A A5 00 41 00 01 00*4")
	b.Module.PowerOn()
	b.Send("FE A2 'B")
	b.WantText("16,0:B")
	b.Send("1B 0B, 1B 34 01, FE A2 'B_, 1B 33 01, 'A")
	b.WantText("24,0: ")
	b.WantLit(Dot(0, 0), Dot(0, 9), Dot(15, 15), Dot(17, 0), Dot(33, 7))
}

var violations = []struct{ want, commands string }{
	{"Unknown command 1B 31", "1B 31"},
	{"Unknown command 0A", "0A"},
	{"D is 05", "1B 20 05"},
	{"BM is 03", "1B 23 03 00"},
	{"pXH is 02", "1B 2E 02 00 00 00 00 00 1B"},
	{"end of the flash", "1B 2F 00 00 00 00 01 00 03 FF FF"},
	{"does not fit", "1B 30 00 00 07, 'A"},
	{"does not fit", "1B 30 01 F8 00, 'AB"},
	{"6x8 font", "1B 33 01, D7 DC"},
	{"not a character of GB2312", "A2 E3"},
	{"not a character of Big5", "1B 32 01, A3 E1"},
	{"not a character of Shift-JIS", "1B 32 02, B1 B2"},
	{"not a character of Shift-JIS", "1B 32 02, 87 40"},
	{"not a character of KS C 5601", "1B 32 03, A2 E6"},
	{"outside the user glyphs", "FE B1"},
	{"FEA1 is not defined", "1B 34 01, FE A1"},
	{"at most 160x16", "1B 40 00 00 00 00 A0 01"},
	{"at most 160x16", "1B 40 00 00 07 00 0F 01"},
	{"65 bytes", "1B 50 40 41*65"},
	{"box is not set", "1B 51"},
	{"no scroll text", "1B 40 00 00 00 00 9F 01, 1B 51"},
	{"and the font 8", scrollText + ", 1B 33 01, 1B 51"},
	{"inside the window", scrollText + ", 1B 22 00 09, 1B 51"},
	{"half of a two-byte", scrollText + ", 1B 50 00 D7, 1B 51"},
	{"first command", "1B 0B," + enterFlash},
	{"first command", enterFlash + "," + leaveFlash + "," + enterFlash},
	{"only in FROM register mode", "1A A2 00 00 00 1B"},
	{"not valid in FROM register mode", enterFlash + ", 'A"},
	{"not erased", enterFlash + ", 1A A2 00 00 00 0F, 1A A2 00 00 00 F0"},
	{"not erased", enterFlash + ", 1A A3 00 FF*32, 1A A3 00 FF*32"},
	{"not erased", enterFlash + ", 1A A5 00 41 FF*6, 1A A5 00 42 FF*6"},
	{"1F is not", enterFlash + ", 1A A4 00 1F FF*16"},
}

func TestViolations(t *testing.T) {
	for _, v := range violations {
		t.Run(v.want, func(t *testing.T) {
			b := newBench(t)
			b.Send(v.commands)
			b.WantViolation(v.want)
		})
	}
}

func TestTrace(t *testing.T) {
	b := newBench(t)
	b.Traces = []string{}
	b.Send("1B 22 01 40, D7 DC")
	if want := []string{"Display position DSAH=01 DSAL=40", "Character lead=D7 trail=DC '总'"}; !slices.Equal(b.Traces, want) {
		t.Errorf("trace = %q, want %q", b.Traces, want)
	}
}

func FuzzModule(f *testing.F) {
	for _, v := range violations {
		f.Add(Script(v.commands), false, false)
	}
	f.Add(Script(scrollText+", 1B 23 01 00, 1B 41 01, 1B 51, 'AB, 1B 22 01 FF"), true, true)
	f.Add(Script(enterFlash+", 1A A7 01, 1A A3 00 FF*32, 1A A4 00 41 FF*16,"+leaveFlash+", 1B 34 01, FE A1 'A"), false, false)
	f.Fuzz(func(t *testing.T, script []byte, plainSizes, continue3F bool) {
		b := New(t)
		b.Module = gp1202.New(b, glass.Readings{PlainSizes: plainSizes, PlainScroll: plainSizes, Continue3F: continue3F})
		b.Fuzz(script)
	})
}
