package gp1212_test

import (
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	. "github.com/vfd/vfd/vfdtest/internal/futaba/futabatest"
	"github.com/vfd/vfd/vfdtest/internal/glass"
	"github.com/vfd/vfd/vfdtest/internal/gp1212"
)

const (
	clearDisplay = "1B 4A 43 44"
	reset        = "1B 4A 52 53"
	font8x16     = "1B 4A 46 31"
	oneDot       = "1B 4A 30 00 00 30 01 00 80"
	textBox      = "1B 5B 54 31 42 00 30 31 04 02, 1B 5B 48 31" // 4×2 cells of 8×16 at (8,16)
	bmpBox       = "1B 5C 42 31 11 00 02 02, 1B 5C 48 31"       // 2×16 dots at (2,8)
	noon         = "1B 6B 53 03 0C 22"                          // Wednesday 12:34
	scrollText   = "1B 5D 53 00 00 10 02, 1B 5D 42 31 01, 1B 5D 43 01 02 'AB"
	id           = "\x0200.10\x03"
)

func newBench(t testing.TB) *Bench {
	b := New(t)
	b.Module = gp1212.New(b, glass.Readings{})
	return b
}

func serial(b *Bench, words string) {
	for _, c := range Bytes(words) {
		b.Module.(*gp1212.Module).Receive(c)
	}
}

// The reports are those of Slion/MiniDisplay, which runs on the real module.
func TestReportsOfAPublicDriver(t *testing.T) {
	b := newBench(t)
	b.Report("04 1B 4A 44 31")
	b.WantBrightness(32)
	b.Report("04 1B 4A 44 35", "06 1B 6B 53 03 0C 22", "07 1B 6B 55 00 C2 02 33")
	b.WantBrightness(100)
	b.WantText("88,16:12:34")
	b.Report("04 1B 4A 43 44")
	b.WantLit()

	b.Report("08 1B 5C 42 31 00 00 00 08", "04 1B 5C 48 31", "40 1B 4A 30 00 00 30 00 08 80*55")
	b.Report(slices.Repeat([]string{"40 80*63"}, 31)...)
	b.Report("28 80*40")
	b.WantDots(func(_, y int) bool { return y%8 == 0 })
}

func TestFraming(t *testing.T) {
	for want, reports := range map[string][]string{
		"2 commands":           {"08 1B 4A 43 44 1B 4A 44 35"},
		"3 commands":           {"04 " + font8x16, "06 'A 1B 4A 44 35 'B"},
		"is unfinished":        {"03 1B 4A 43", "01 44"},
		"length 3F does not":   {"3F 1B 4A 30 00 00 30 38 00 FF*55", "01 FF"},
		"length 41 is above":   {"41 1B 4A 43 44"},
		"padding":              {"04 1B 4A 43 44 1B"},
		"command ends with it": {"40 1B 4A 30 00 00 30 37 00 FF*55"},
	} {
		t.Run(want, func(t *testing.T) {
			b := newBench(t)
			b.Report(reports...)
			b.WantViolation(want)
		})
	}
}

func TestZerosBetweenCommandsAreHarmless(t *testing.T) {
	b := newBench(t)
	b.Report("00", "40", "3F", "01", "40", "08 00 00 1B 4A 44 32 00 00")
	b.WantBrightness(45)
	b.Report("40 1B 4A 30 00 00 30 76 00 FF*55", "40", "01") // they end a bitmap with their report
	b.WantLit(Area(0, 0, 6, 64), Area(6, 0, 1, 56))
}

func TestHalfACommandWaitsUntilThePowerGoes(t *testing.T) {
	b := newBench(t)
	serial(b, "1B 4A 30 00 00 30 05 00 FF")
	b.WantLit(Area(0, 0, 1, 8))
	b.Wait(24 * time.Hour)
	serial(b, "1B 4A 44 30")
	b.WantBrightness(100)
	serial(b, "1B 4A 30 00 00 30 05 00")
	b.Module.PowerOn()
	serial(b, "1B 4A 44 30")
	b.WantBrightness(0)
}

var violations = []struct{ want, commands string }{
	{"Unknown command 1B 4A 43 45", "1B 4A 43 45"},
	{"Unknown command 7F", "7F"},
	{"Ps is 36", "1B 4A 44 36"},
	{"Ph is 18", "1B 6B 53 00 18 00"},
	{"address 0800", "1B 4A 30 00 08 30 01 00 1B"},
	{"address 5000", "1B 4A 57 31 00 50"},
	{"0 bytes", "1B 4A 30 00 00 30 00 00"},
	{"no font size", "'A"},
	{"6x8 font", "1B 4A 46 30, 8D 87"},
	{"879E is not", font8x16 + ", 87 9E"},
	{"does not fit", font8x16 + ", 1B 4A 57 30 07 00, 'A"},
	{"does not fit", font8x16 + ", 1B 4A 57 30 C8 07, 'A"},
	{"no text box", "0D"},
	{"text box 2 is not defined", "1B 5B 48 32"},
	{"does not fit", "1B 5B 54 31 D8 07 30 30 01 01"},
	{"does not fit", "1B 5B 54 31 00 00 32 30 01 01"},
	{"smaller than the screen", bmpBox + "," + oneDot},
	{"smaller than the screen", bmpBox + ", 1B 4A 31 00 00 30 01 00 80"},
	{"not erased", "1B 6A 47 30 41 FF*6, 1B 6A 45 30, 1B 6A 45 30"},
	{"7F is not", "1B 6A 47 30 7F FF*6"},
	{"E0 is not", "1B 6A 47 30 E0 FF*6"},
	{"a text box is selected", textBox + ", 1B 4A 57 30 00 00"},
	{"not selected again", textBox + ", 1B 5B 54 31 00 00 30 31 04 02, 'A"},
	{"one or two digits", textBox + ", 1B 5B 31 3B 48"},
	{"one or two digits", textBox + ", 1B 5B 31 3B 31 31 31"},
	{"a BMP box is selected", font8x16 + "," + bmpBox + ", 'A"},
	{"no BMP box", "1B 5C 5D 01 00 1B"},
	{"not selected again", bmpBox + ", 1B 5C 42 31 00 00 01 01, 1B 5C 5D 01 00 FF"},
	{"does not fit", "1B 5C 42 31 08 00 00 08"},
	{"does not fit", bmpBox + ", 1B 5C 44 07 00"},
	{"YS = 1", bmpBox + ", 1B 5C 46 31 00 00 01"},
	{"end of the sector", bmpBox + ", 1B 5C 46 31 FD FF 02"},
	{"does not fit", "1B 6A 55 F8 4F 02 01 31 00 00 01"},
	{"display type 02", noon + ", 1B 6B 55 02 00 00 30"},
	{"running clock", noon + ", 1B 6B 55 00 00 00 30, 1B 4A 30 00 00 31 09 00 FF*9"},
	{"running clock", noon + ", 1B 6B 55 00 00 00 30," + scrollText + ", 1B 5D 3E 30 00 30 00"},
	{"running scroll", scrollText + ", 1B 5D 3E 30 00 30 00," + font8x16 + ", 'A"},
	{"scroll box is not set", "1B 5D 42 31 01"},
	{"do not fit in a box", "1B 5D 53 00 00 10 02, 1B 5D 42 31 02"},
	{"line 2", scrollText + ", 1B 5D 43 02 01 'A"},
	{"Pn is 65", scrollText + ", 1B 5D 43 01 65 41*101"},
	{"half of a two-byte", scrollText + ", 1B 5D 43 01 01 8D"},
	{"0A is not", scrollText + ", 1B 5D 43 01 01 0A"},
	{"no scroll text", scrollText + ", 1B 5D 53 00 00 10 02, 1B 5D 3E 30 00 30 00"},
	{"no scroll picture", scrollText + ", 1B 5D 3E 31 00 30 00"},
	{"do not fit in data memory", "1B 5D 44 08 00 00 0A"},
	{"width 2001", "1B 5D 46 31 00 00 01 01 20"},
	{"not erased", "1B 6A 53 31 01 00 0F, 1B 6A 53 31 01 00 F0"},
	{"1F is not", "1B 6A 47 30 1F FF*6"},
	{"not a Shift-JIS code", "1B 6A 47 34 88 7F FF*32"},
	{"holds RESET", "1B 6A 6D 30 04 00 " + reset},
	{"holds Macro start", "1B 6A 6D 30 04 00 1B 6A 64 32"},
	{"unknown command", "1B 6A 6D 30 01 00 01"},
	{"middle of a command", "1B 6A 6D 30 02 00 1B 4A"},
	{"only in a macro", "1B 6A 77 01"},
}

func TestViolations(t *testing.T) {
	for _, v := range violations {
		t.Run(v.want, func(t *testing.T) {
			b := newBench(t)
			b.Send(v.commands)
			b.WantViolation(v.want)
			b.Send("1B 4A 44 33") // still in step
			b.WantBrightness(54)
		})
	}
}

func TestStoppingWhatIsNotRunningIsHarmless(t *testing.T) {
	b := newBench(t)
	b.Send(oneDot + ", 1B 6B 3D 58, 1B 5D 3D 58, 1B 6A 64 32, 1B 5B 48 30, 1B 5C 48 30")
	b.WantLit(Dot(0, 0))
}

func TestTubePowerNeedsTenSeconds(t *testing.T) {
	b := newBench(t)
	b.Send("1B 4A 42 31, 1B 4A 42 30, 1B 4A 42 30," + oneDot)
	b.WantBrightness(0)
	b.WantLit(Dot(0, 0))
	b.Wait(10 * time.Second)
	b.Send("1B 4A 42 31")
	b.WantBrightness(100)
	b.Wait(10*time.Second - 1)
	b.Send("1B 4A 42 30")
	b.WantViolation("needs 10s")
	b.Send(reset)
	b.WantViolation("RESET: the tube")
	b.WantBrightness(100)
}

func TestResetRestoresThePowerOnState(t *testing.T) {
	b := newBench(t)
	want := b.Module.Settings()
	b.Send("1B 4A 44 31, 1B 4A 46 33, 1B 4A 6D 31 32, 'A, 1B 6A 42 32," + textBox + "," + bmpBox + "," + noon)
	b.WantSetting("font", "16x32")
	b.WantSetting("brightness", "32%")
	b.WantSetting("text box", "1")
	b.Send(reset + ", 1B 6B 55 00 00 00 30") // the clock is no longer set
	if got := b.Module.Settings(); !maps.Equal(got, want) {
		t.Errorf("settings = %v, want %v", got, want)
	}
	b.WantLit()
}

func TestIDCode(t *testing.T) {
	b := newBench(t)
	b.Send("1B 6A 49 44")
	if string(b.Replies) != id {
		t.Errorf("reply = % X", b.Replies)
	}
}

func TestTrace(t *testing.T) {
	b := newBench(t)
	b.Traces = []string{}
	b.Send(font8x16 + ", 'A 8D 87," + oneDot)
	want := []string{
		"Font size select Pf=31",
		"Character code=41 'A'",
		"Character lead=8D trail=87 '合'",
		"BMP data input Pm=30 aL=00 aH=00 Ps=30 nL=01 nH=00 + 1 bytes",
	}
	if !slices.Equal(b.Traces, want) {
		t.Errorf("trace = %q, want %q", b.Traces, want)
	}
}

func FuzzModule(f *testing.F) {
	for _, v := range violations {
		f.Add(Script(v.commands), false)
	}
	f.Add(Script(textBox+", 'ABC, 0A, 0A, 08, 1B 5B 30 4B, 1B 5B 4D 32 31, 1B 5B 32 3B 32 48, 8D 87"), false)
	f.Add(Script(bmpBox+", 1B 5C 5D 04 00 FF*4, 1B 5C 44 00 00, 1B 5D 53 00 00 10 02, 1B 5D 46 31 00 00 02 20 00, 1B 5D 3E 31 02 30 01"), true)
	f.Add(Script(font8x16+", 1B 6A 6D 31 09 00 "+font8x16+" 'A 1B 6A 77 01, 1B 6A 64 31,"+reset+", 1B 6A 64 32"), false)
	f.Fuzz(func(t *testing.T, script []byte, other bool) {
		b := New(t)
		b.Module = gp1212.New(b, glass.Readings{RowWiseBoxes: other, LiveGlyphs: other, RenewGlyphs: other, ScrollFromLeft: other})
		b.Fuzz(script)
	})
}

func BenchmarkReceive(bench *testing.B) {
	for name, words := range map[string]string{
		"frame": "1B 4A 30 00 00 30 00 08 5A*2048",
		"row":   "1B 4A 57 30 00 00 '" + strings.Repeat("Total_12", 4),
	} {
		bench.Run(name, func(bench *testing.B) {
			b := newBench(bench)
			b.Send(font8x16)
			m, stream := b.Module.(*gp1212.Module), Bytes(words)
			bench.ReportAllocs()
			for bench.Loop() {
				for _, c := range stream {
					m.Receive(c)
				}
			}
		})
	}
}
